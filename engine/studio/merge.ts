import { diffArrays } from "diff";

/** Lines `from` up to `to` of the older text became `lines`. */
interface Edit {
  from: number;
  to: number;
  lines: string[];
}

interface Merge {
  /** Where both sides changed the same lines, their lines come first and mine follow. */
  text: string;
  hasConflict: boolean;
}

/** Beyond this many changed lines a diff would freeze the page, so the whole text counts as changed. */
const MAX_CHANGED_LINES = 2000;

function editsOf(before: string[], after: string[]): Edit[] {
  const parts = diffArrays(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [{ from: 0, to: before.length, lines: after }];
  const edits: Edit[] = [];
  let line = 0;
  for (const { added, removed, value } of parts) {
    const to = added ? line : line + value.length;
    if (added || removed) {
      const last = edits.at(-1);
      const lines = added ? value : [];
      if (last?.to === line) Object.assign(last, { to, lines: last.lines.concat(lines) });
      else edits.push({ from: line, to, lines });
    }
    line = to;
  }
  return edits;
}

function apply(base: string[], from: number, to: number, edits: Edit[]): string[] {
  const chunks = edits.flatMap((edit, index) => [base.slice(edits[index - 1]?.to ?? from, edit.from), edit.lines]);
  return [...chunks, base.slice(edits.at(-1)?.to ?? from, to)].flat();
}

/** Every line of both, with those that they share only once. */
function union(theirs: string[], mine: string[]): string[] {
  const edits = editsOf(theirs, mine).map(({ to, lines }) => ({ from: to, to, lines }));
  return apply(theirs, 0, theirs.length, edits);
}

/** A three-way merge by line. With no base, any difference is a conflict. */
export function mergeTexts(base: string | null, mine: string, theirs: string): Merge {
  if (base === null)
    return { text: union(theirs.split("\n"), mine.split("\n")).join("\n"), hasConflict: mine !== theirs };
  const lines = base.split("\n");
  const myEdits = editsOf(lines, mine.split("\n"));
  const theirEdits = editsOf(lines, theirs.split("\n"));

  // Edits that overlap or touch are merged as one region.
  const regions: { from: number; to: number }[] = [];
  for (const { from, to } of [...myEdits, ...theirEdits].sort((a, b) => a.from - b.from)) {
    const last = regions.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else regions.push({ from, to });
  }

  let hasConflict = false;
  const merged = regions.map(({ from, to }): Edit => {
    const [my, their] = [myEdits, theirEdits].map((edits) => {
      const inside = edits.filter((edit) => from <= edit.from && edit.to <= to);
      return inside.length > 0 ? apply(lines, from, to, inside) : null;
    });
    if (!my || !their) return { from, to, lines: my ?? their ?? [] };
    hasConflict ||= my.join("\n") !== their.join("\n") || my.length !== their.length;
    return { from, to, lines: union(their, my) };
  });
  return { text: apply(lines, 0, lines.length, merged).join("\n"), hasConflict };
}
