import { type Budget, FREE_MARKS, requireWithin } from "./limits";
import type { Construct, Constructs, Extension } from "./syntax";

type Context = ThisParameterType<Construct["tokenize"]>;
type Effects = Parameters<Construct["tokenize"]>[0];
type Token = Context["events"][number][1];
type Observer = (context: Context, effects: Effects) => void;

/** Marks for which the parser searches for a matching one, which is costly. */
const PAIRED_MARKS = "*_~[]";
const CHEAP_MARKS = "`<{\\&!";
const LINK_STARTS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.";
const CONTAINER_STARTS = "-+*>[0123456789";
const DELIMITER_RUN = /\*+|_+|~+/y;
const STEPS_PER_CHARGE = 1000;

/**
 * A parser extension that matches nothing, and aborts the parse as soon as a limit is exceeded. It counts inside the
 * parser, because only the parser knows which text is code, and code is cheap to parse.
 */
export function meter(source: string, budget: Budget): Extension {
  const countSteps = stepCounter(budget);
  const blocks = observing(lineCounter(source.split("\n"), budget), containerCounter(budget));
  const marks = observing(countSteps, markCounter(source, budget));
  return {
    document: { ...forCharacters(CONTAINER_STARTS, blocks), null: blocks },
    flowInitial: { null: observing(countSteps) },
    // Runs only where the parser already tries a construct, because extra attempts would change the parse.
    text: forCharacters(PAIRED_MARKS + CHEAP_MARKS + LINK_STARTS, { ...marks, previous: () => false }),
  };
}

function observing(...observers: Observer[]): Construct {
  return {
    partial: true,
    tokenize(effects, _ok, nok) {
      for (const observe of observers) observe(this, effects);
      return nok;
    },
  };
}

const forCharacters = (characters: string, construct: Construct): Constructs =>
  Object.fromEntries([...characters].map((character) => [character.charCodeAt(0), construct]));

/** Counts every character that the parser consumes, again each time that it backtracks. */
function stepCounter(budget: Budget): Observer {
  const lineByTokenizer = new WeakMap<Effects, number>();
  let steps = 0;
  return (context, effects) => {
    if (!lineByTokenizer.has(effects)) {
      const { consume } = effects;
      effects.consume = (code) => {
        if (++steps % STEPS_PER_CHARGE === 0)
          budget.spend("steps", STEPS_PER_CHARGE, lineByTokenizer.get(effects) ?? 1);
        return consume(code);
      };
    }
    lineByTokenizer.set(effects, context.now().line);
  };
}

/** Runs once for each line outside a fence, since the parser looks for containers on all of them. */
function lineCounter(lines: string[], budget: Budget): Observer {
  let lastLine = 0;
  let unbroken = 0;
  return (context) => {
    const { line } = context.now();
    if (line === lastLine) return;
    const text = (lines[line - 1] ?? "").replace(/^[\s>]+/, "");
    unbroken = text && line === lastLine + 1 ? unbroken + 1 : Number(text !== "");
    lastLine = line;
    if (/^([-+*]|\d+[.)])\s/.test(text)) unbroken = 1;
    requireWithin("unbrokenLines", unbroken, line);
    // At each bullet the parser scans the rest of the line, in case it is a thematic break.
    const [bullets = ""] = /^[-*\s]*/.exec(text) ?? [];
    if (bullets !== text) requireWithin("listDepth", bullets.match(/(?<!\S)[-*]\s/g)?.length ?? 0, line);
    if (context.parser.lazy[line - 1] && context.parser.lazy[line - 2]) budget.spend("lazyLines", 1, line);
    if (unbroken > 1 && /^(=+|-+)\s*$/.test(text)) budget.spend("items", 1, line);
    if (/^\[[^\]]+\]:/.test(text)) budget.spend("definitions", 1, line);
    budget.spend("cells", text.match(/(?!^)\|/g)?.length ?? 0, line);
  };
}

function containerCounter(budget: Budget): Observer {
  const seen = new WeakSet<Token>();
  let open: Token[] = [];
  return (context) => {
    const { line } = context.now();
    for (let index = context.events.length - 1; index >= 0; index--) {
      const [kind, token] = context.events[index] ?? [];
      if (token?.start.line !== line) break;
      if (kind === "exit" || seen.has(token)) continue;
      seen.add(token);
      if (token._container) open.push(token);
      if (token.type === "listItemPrefix" || token.type === "blockQuote") budget.spend("items", 1, line);
    }
    open = open.filter((token) => !token.end);
    requireWithin("listDepth", open.length, line);
  };
}

function markCounter(source: string, budget: Budget): Observer {
  const paragraphs = new WeakMap<Effects, { marks: number; costly: number; brackets: number }>();
  return (context, effects) => {
    const { line, offset } = context.now();
    const paragraph = paragraphs.get(effects) ?? { marks: 0, costly: 0, brackets: 0 };
    paragraphs.set(effects, paragraph);
    const mark = source.startsWith("![", offset) ? "[" : source.charAt(offset);
    DELIMITER_RUN.lastIndex = offset;
    const length = DELIMITER_RUN.exec(source)?.[0].length ?? 1;
    if (!CHEAP_MARKS.includes(mark)) {
      paragraph.costly += length;
      budget.spend("crowdedMarks", Math.max(Math.min(paragraph.costly - FREE_MARKS, length), 0), line);
    }
    if (mark === "[") requireWithin("depth", ++paragraph.brackets, line);
    if (mark === "]" && paragraph.brackets > 0) paragraph.brackets--;
    paragraph.marks += length;
    requireWithin("paragraphMarks", paragraph.marks, line);
    budget.spend("marks", length, line);
  };
}
