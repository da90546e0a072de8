/** A card that exceeds these limits gets a simpler rendering, so that it cannot stall the server or the page. */
export const FACE_LIMITS = {
  /** Field characters on one side, counting each use of a field. The rest is cut, with a notice. */
  sideCharacters: 1_500_000,
  /** Elements on one side. A side with more is shown as plain text. */
  elements: 10_000,
  /** The sum of those elements' depths, since the HTML parser may clone an element's ancestors. */
  summedDepth: 50_000,
  /** Deeper elements lose their tags and keep their content. */
  elementDepth: 40,
  /** A deeper cloze is ordinary text. */
  clozeDepth: 10,
  /** Filters on one field reference. Those furthest from the field's name are ignored. */
  filters: 8,
  /** A Markdown field that exceeds any of these is shown as plain text. */
  markdownCharacters: 50_000,
  markdownLines: 1000,
  markdownDelimiters: 2000,
  markdownDepth: 40,
};
