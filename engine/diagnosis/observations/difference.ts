import { show } from "./episode";

/** The elements of an inspected array, or the pairs of a hash. Null for any other value. */
export function elementsOf(text: string): string[] | null {
  if (!/^(\[.*\]|\{.*\})$/s.test(text) || text.length > 5000) return null;
  const elements = [""];
  let depth = 0;
  for (const token of text.slice(1, -1).match(/"(?:\\.|[^"\\])*"|#<|=>|./gs) ?? []) {
    if (/^([[{]|#<)$/.test(token)) depth++;
    if (/^[\]}>]$/.test(token) && depth > 0) depth--;
    if (token === "," && depth === 0) elements.push("");
    else elements[elements.length - 1] += token;
  }
  return elements.map((element) => element.trim()).filter(Boolean);
}

function without(all: string[], taken: string[]): string[] {
  const left = [...taken];
  return all.filter((element) => !left.includes(element) || !left.splice(left.indexOf(element), 1));
}

const list = (elements: string[]): string =>
  elements.slice(0, 2).map(show).join(" and ") + (elements.length > 2 ? ", among others" : "");

/**
 * How two inspected values differ, if there is more to say than that they do. A value that is not the answer's own
 * result may be a list that the check built, whose order says nothing about the answer.
 */
export function describeDifference(expected: string, actual: string, { isResult = true } = {}): string | null {
  const subject = isResult ? "The result" : "The value that the check looks at";
  if (actual === `[${expected}]`) return `${subject} is wrapped in one array too many.`;
  if (actual === `"${expected}"`) return `${subject} is a string, and not the value that it spells.`;
  const object = /^#<([A-Z][\w:]*\w)/.exec(actual)?.[1];
  if (object && expected.startsWith('"')) return `That is an instance of ${show(object)}, where a string is expected.`;
  const wanted = elementsOf(expected);
  const got = elementsOf(actual);
  if (!wanted || !got || expected[0] !== actual[0]) return null;
  const extra = without(got, wanted);
  const missing = without(wanted, got);
  if (extra.length === 0 && missing.length === 0)
    return isResult ? "The result has the right elements in the wrong order." : null;
  if (missing.length === 0) return `${subject} also has ${list(extra)}, which should not be there.`;
  return extra.length === 0 && got.length > 0 ? `${subject} lacks ${list(missing)}.` : null;
}
