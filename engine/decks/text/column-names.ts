export type ColumnRole = "front" | "back" | "subject" | "extra" | "deck" | "tags" | "guid" | "type" | "format";

/** In English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish, Czech and Russian. */
const NAMES: Record<ColumnRole, string> = {
  front: `front, question, q, term, word, prompt, text, side 1, side a, field 1, text 1, column 1, q text,
    phrase, expression, vocabulary, concept,
    vorderseite, vorne, frage, begriff, wort, vokabel, recto, terme, mot, anverso, frente, pregunta, término, palabra,
    fronte, domanda, termine, parola, pergunta, termo, palavra, voorkant, vraag, begrip, woord, framsida, fråga, ord,
    forside, spørgsmål, spørsmål, kysymys, przód, pytanie, pojęcie, słowo, termin, přední, líc, otázka, pojem, slovo,
    kérdés, вопрос, термин, слово, лицевая сторона, питання`,
  back: `back, answer, a, definition, meaning, translation, response, side 2, side b, field 2, text 2, column 2, a text,
    solution,
    rückseite, rueckseite, hinten, antwort, bedeutung, übersetzung, verso, réponse, traduction, signification, reverso,
    dorso, respuesta, definición, traducción, significado, retro, risposta, definizione, traduzione, significato,
    resposta, definição, tradução, achterkant, antwoord, definitie, vertaling, betekenis, baksida, svar, översättning,
    bagside, bakside, vastaus, tył, odpowiedź, definicja, tłumaczenie, zadní, rub, odpověď, definice, překlad, význam,
    válasz, ответ, определение, перевод, значение, оборотная сторона, відповідь`,
  subject: "method, command, keyword, code, name, kanji, hanzi, country",
  extra: `extra, output, result, back extra, notes, note, hint, example, explanation, description, comment, id,
    reading, kana, romaji, pinyin, pronunciation, part of speech, category, topic, capital,
    notizen, beispiel, erklärung, exemple, ejemplo, notas, esempio, exemplo`,
  deck: "deck, deck name, stapel, paquet, mazo, baraja, mazzo, baralho, kortlek, talia, balíček, колода",
  tags: `tags, tag, labels, schlagwörter, schlagworte, étiquettes, mots clés, etiquetas, etichette, taggar, tagi,
    štítky, метки, теги`,
  guid: "guid",
  type: "type, note type, notetype, card type, typ, notiztyp, type de note, tipo, tipo de nota",
  format: "format",
};

const LANGUAGES = "en de fr es it pt nl sv da no fi pl cs hu ru uk el tr la ja zh ko ar he".split(" ");

function normalizeName(name: string): string {
  const letters = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return letters.replace(/^#(?=\S)|[:*]$/g, "").replace(/[\s_\uFEFF]|(?<=\p{L})-(?=\p{L})/gu, "");
}

const ROLES = new Map<string, ColumnRole>(
  (Object.keys(NAMES) as ColumnRole[]).flatMap((role) =>
    NAMES[role].split(",").map((name) => [normalizeName(name), role] as const),
  ),
);

export function roleOf(cell: string): ColumnRole | undefined {
  if (cell.length > 40) return undefined;
  const name = normalizeName(cell);
  return (
    ROLES.get(name) ?? ROLES.get(name.replace(/^card(?=front|back)|(?<=.{4})(s|side|text)$/, "")) ?? qualifiedRole(cell)
  );
}

/** The parts of a side that Brainscape puts in separate columns. */
const PARTS = /^(prompt|body|clarifier|footnote)$/;
const QUALIFIERS = /^(card|flashcard|note|of|the|side|text|content|field|html|markdown|correct|right|your|[12])$/;

/** Splits `Q. Body`, `correct_answer` or `frontHTML` into words, ignoring a trailing remark in brackets. */
function splitWords(cell: string): string[] {
  const spaced = cell.replace(/(?<=.)[([].*[)\]]\W*$/, "").replace(/(?<=\p{Ll})(?=[\p{Lu}\d])/gu, " ");
  return /^[\p{L}\p{M}\d\s._:/*-]+$/u.test(spaced)
    ? spaced
        .split(/[\s._:/*-]+/)
        .map(normalizeName)
        .filter(Boolean)
    : [];
}

/** The role of a known name with qualifiers around it, such as `Correct answer` or `Front (English)`. */
function qualifiedRole(cell: string): ColumnRole | undefined {
  const words = splitWords(cell);
  if (partOf(cell)) return ROLES.get(words[0] ?? "");
  const isQualifier = (word: string): boolean => QUALIFIERS.test(word) || languageOf(word) !== undefined;
  const names = words.filter((word) => !isQualifier(word));
  // In `a card`, the `a` does not mean "answer".
  if (names.some((name) => name.length === 1)) return undefined;
  const [role, other] = new Set(names.map((name) => ROLES.get(name) ?? "unknown"));
  return other === undefined && role !== "unknown" && !/^(the|your|of)$/.test(words[0] ?? "") ? role : undefined;
}

/** The `body` of `Q. Body`. */
export function partOf(cell: string): string | undefined {
  const [side = "", part = "", extraWord] = splitWords(cell);
  return /^(q|a|question|answer|front|back)$/.test(side) && PARTS.test(part) && extraWord === undefined
    ? part
    : undefined;
}

let languageCodes: Map<string, string> | undefined;

/** The ISO code of the language that a cell names, in any of the first 15 `LANGUAGES`. */
export function languageOf(cell: string): string | undefined {
  languageCodes ??= new Map(
    LANGUAGES.slice(0, 15).flatMap((locale) => {
      const names = new Intl.DisplayNames(locale, { type: "language" });
      return LANGUAGES.map((code) => [normalizeName(names.of(code) ?? code), code] as const);
    }),
  );
  return cell.length > 40 ? undefined : languageCodes.get(normalizeName(cell));
}
