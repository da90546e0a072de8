import type { NoteType } from "../note";
import { FACE_LIMITS } from "./limits";

export interface FieldReference {
  kind: "field";
  name: string;
  /** In the order they apply: the one next to the name first. */
  filters: string[];
  source: string;
}

interface Section {
  kind: "section";
  name: string;
  isNegated: boolean;
  /** The index of the first step after the section. */
  end: number;
}

export type TemplatePart = { kind: "literal"; html: string } | FieldReference;

/** Steps form a flat list with jumps, so that deeply nested sections cannot overflow the stack. */
type Step = TemplatePart | Section;

interface ParsedTemplate {
  steps: Step[];
  /** The fields that pass through a cloze filter. */
  clozeFields: Set<string>;
}

const MAX_CACHED = 500;
const cache = new Map<string, ParsedTemplate>();

export function parseTemplate(source: string): ParsedTemplate {
  const cached = cache.get(source);
  if (cached) return cached;
  const steps = parseSteps(source);
  const references = steps.filter((step) => step.kind === "field");
  const parsed = { steps, clozeFields: new Set(references.filter(isCloze).map(({ name }) => name)) };
  if (cache.size === MAX_CACHED) cache.clear();
  cache.set(source, parsed);
  return parsed;
}

export const isCloze = ({ filters }: FieldReference): boolean =>
  filters.includes("cloze") || filters.includes("cloze-only");

/** The fields whose clozes generate cards. */
export function clozeFieldsOf(type: NoteType): Set<string> {
  return parseTemplate(type.templates[0]?.question ?? "").clozeFields;
}

/** Never throws: an unclosed section runs to the end, and a stray closing tag is ignored. */
function parseSteps(source: string): Step[] {
  const steps: Step[] = [];
  const open: Section[] = [];
  const openCounts = new Map<string, number>();
  const count = (name: string, change: number) => openCounts.set(name, (openCounts.get(name) ?? 0) + change);
  let offset = 0;
  for (const match of source.matchAll(/\{\{([^{}]*)\}\}/g)) {
    if (match.index > offset) steps.push({ kind: "literal", html: source.slice(offset, match.index) });
    offset = match.index + match[0].length;
    const inside = (match[1] ?? "").trim();
    const name = inside.slice(1).trim();
    if (inside.startsWith("#") || inside.startsWith("^")) {
      const section: Section = { kind: "section", name, isNegated: inside.startsWith("^"), end: Infinity };
      steps.push(section);
      open.push(section);
      count(name, 1);
    } else if (inside.startsWith("/")) {
      for (let section = openCounts.get(name) ? open.pop() : undefined; section; section = open.pop()) {
        section.end = steps.length;
        count(section.name, -1);
        if (section.name === name) break;
      }
    } else if (!inside.startsWith("!")) {
      const [field = "", ...filters] = inside
        .split(":")
        .map((segment) => segment.trim())
        .reverse();
      steps.push({ kind: "field", name: field, filters: filters.slice(0, FACE_LIMITS.filters), source: match[0] });
    }
  }
  if (offset < source.length) steps.push({ kind: "literal", html: source.slice(offset) });
  return steps;
}

/** Evaluates a template's conditional sections, and returns the parts that remain. */
export function evaluateSections(template: string, isFilled: (name: string) => boolean): TemplatePart[] {
  const { steps } = parseTemplate(template);
  const parts: TemplatePart[] = [];
  let index = 0;
  for (let step = steps[index]; step; step = steps[index]) {
    index += 1;
    if (step.kind !== "section") parts.push(step);
    else if (isFilled(step.name) === step.isNegated) index = step.end;
  }
  return parts;
}
