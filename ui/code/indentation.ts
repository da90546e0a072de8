const OPENER =
  /^(?:(?:private|protected|public|module_function)\s+)?(class|module|def|if|unless|while|until|case|for|begin)\b(?![?!:])/;
const ASSIGNED_OPENER = /[=(]\s*(if|unless|case|begin)\b/;
const ENDLESS_DEF = /\bdef\s+[^\s(]+(\(.*\)\s*|\s+)=\s*\S/;
const BRANCH = /^(else|elsif|when|in|rescue|ensure)\b/;
const CLOSER = /^(end\b|[}\])])/;

const codeOf = (line: string): string =>
  line
    .replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '""')
    .replace(/#.*/, "")
    .trim();

function opensBlock(code: string): boolean {
  if (/(\bdo|\{)\s*(\|[^|]*\|)?$|[[(]$/.test(code)) return true;
  if (/[;\s]end$/.test(code) || ENDLESS_DEF.test(code)) return false;
  return OPENER.test(code) || ASSIGNED_OPENER.test(code) || (BRANCH.test(code) && !/\bthen\s+\S/.test(code));
}

/** How many columns a line of Ruby is indented, given the last line above it that is not blank. */
export function indentationAfter(previous: string, line: string): number {
  const above = codeOf(previous);
  const code = codeOf(line);
  const inside = previous.search(/\S|$/) + (opensBlock(above) ? 2 : 0);
  const followsOneLineBranch = BRANCH.test(above) && !opensBlock(above);
  const stepsOut = (CLOSER.test(code) || BRANCH.test(code)) && !followsOneLineBranch;
  return Math.max(0, inside - (stepsOut ? 2 : 0));
}
