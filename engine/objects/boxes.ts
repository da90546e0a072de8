import {
  type Ancestor,
  builtInCount,
  GRAPH_LIMITS,
  type MethodEntry,
  type ObjectGraph,
  ROLE_LABELS,
  type Role,
  type Subject,
  tableAt,
} from "./graph";

export interface BoxLine {
  /** The same from one run to the next, so that changes can be found. */
  key: string;
  text: string;
  tag: string;
  method: MethodEntry | null;
}

/** A box's content, before it has a size or a position. */
export interface Box {
  id: string;
  key: string;
  role: Role | "object" | "folded";
  title: string;
  caption: string;
  lines: BoxLine[];
  /** A count of the lines that are not listed. */
  footer: string;
  /** An empty singleton class, drawn only because every class has one. */
  isImplied: boolean;
}

const MAX_VALUE_LENGTH = 24;
const shorten = (text: string): string =>
  [...text].length > MAX_VALUE_LENGTH ? `${[...text].slice(0, MAX_VALUE_LENGTH - 1).join("")}…` : text;

export function methodTag({ visibility, aliasOf, onlySetsVisibility }: MethodEntry): string {
  const shown = onlySetsVisibility ? `made ${visibility}` : visibility === "public" ? "" : visibility;
  return [shown, aliasOf && `alias of ${aliasOf}`].filter(Boolean).join(" ");
}

const variableLines = ({ variables }: Subject): BoxLine[] =>
  variables.map(({ name, sketch }) => ({ key: name, text: `${name} = ${shorten(sketch)}`, tag: "", method: null }));

function limitLines(lines: BoxLine[], builtIn = 0): Pick<Box, "lines" | "footer"> {
  const more = lines.length - GRAPH_LIMITS.linesPerBox;
  return {
    lines: lines.slice(0, GRAPH_LIMITS.linesPerBox),
    footer: [more > 0 && `${more} more`, builtIn > 0 && `${builtIn} built-in`].filter(Boolean).join(", "),
  };
}

export function objectBox(subject: Subject): Box {
  const { name, sketch, isFrozen } = subject;
  const value = sketch.startsWith("#<") ? [] : [{ key: "value", text: shorten(sketch), tag: "", method: null }];
  const caption = isFrozen ? "frozen object" : "object";
  return {
    id: `object ${name}`,
    key: name,
    role: "object",
    title: name,
    caption,
    isImplied: false,
    ...limitLines([...value, ...variableLines(subject)]),
  };
}

export function ancestorBox(graph: ObjectGraph, ancestor: Ancestor, id: string, subjects: Subject[]): Box {
  const table = tableAt(graph, ancestor);
  const methods = table.methods.map((method) => ({
    key: method.name,
    text: method.name,
    tag: methodTag(method),
    method,
  }));
  const variables = subjects
    .filter((subject) => subject.table === ancestor.table)
    .slice(0, 1)
    .flatMap(variableLines);
  const hasModules = subjects.some(({ lookup }) =>
    lookup.some(({ host, table: other }) => host === ancestor.table && other !== host),
  );
  const builtIn = builtInCount(table);
  const isImplied = ancestor.role === "singleton" && methods.length + builtIn === 0 && !hasModules;
  const caption = isImplied ? "empty singleton class" : ROLE_LABELS[ancestor.role];
  return {
    id,
    key: table.name,
    role: ancestor.role,
    title: table.name,
    caption,
    isImplied,
    ...limitLines([...variables, ...methods], builtIn),
  };
}

export function foldedBox(id: string, count: number): Box {
  return {
    id,
    key: id,
    role: "folded",
    title: `${count} more`,
    caption: "ancestors",
    lines: [],
    footer: "",
    isImplied: true,
  };
}

export interface Changes {
  /** Keys of boxes, and `box key/line key` for lines. */
  marked: Set<string>;
  sentences: string[];
}

export function changesBetween(before: Box[], after: Box[]): Changes {
  const changes: Changes = { marked: new Set(), sentences: [] };
  const old = new Map(before.map((box) => [box.key, box]));
  const current = new Map(after.map((box) => [box.key, box]));
  for (const box of current.values()) {
    const oldBox = old.get(box.key);
    if (!oldBox) {
      changes.marked.add(box.key);
      changes.sentences.push(`${box.title} is new`);
      continue;
    }
    for (const { key, text, tag } of box.lines) {
      const line = oldBox.lines.find((other) => other.key === key);
      if (line?.text === text && line.tag === tag) continue;
      changes.marked.add(`${box.key}/${key}`);
      changes.sentences.push(`${key} ${line ? "changed" : "is new"} in ${box.title}`);
    }
    for (const { key } of oldBox.lines)
      if (!box.lines.some((line) => line.key === key)) changes.sentences.push(`${key} is gone from ${box.title}`);
  }
  for (const { key, title } of old.values()) if (!current.has(key)) changes.sentences.push(`${title} is gone`);
  return changes;
}
