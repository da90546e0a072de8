import { ancestorBox, type Box, foldedBox, objectBox } from "./boxes";
import { type Ancestor, GRAPH_LIMITS, type ObjectGraph, type Subject, tableAt } from "./graph";

export interface Cell extends Box {
  column: number;
  /** From the bottom. */
  row: number;
}

export interface Link {
  from: string;
  to: string;
  /** One step to the right, or one step up. */
  kind: "class" | "ancestor";
}

export interface Arrangement {
  cells: Cell[];
  links: Link[];
  /** For each subject: the id of its own box, and those of the boxes on its lookup path. */
  routes: { start: string; boxIds: string[] }[];
}

interface Column {
  /** From the bottom up. */
  entries: { box: Box; ancestor: Ancestor | null }[];
  /** For each chain, the box id of each ancestor. */
  chains: string[][];
}

/** How many ancestors stay visible at the top when the middle of a long column is folded. */
const VISIBLE_AT_TOP = 4;

/**
 * Arranges boxes in up to three columns: plain objects, then classes with their ancestors, then the singleton classes
 * of those classes. A box goes in the same row as the box that points at it from the left.
 */
export function arrange(graph: ObjectGraph, subjects: Subject[]): Arrangement {
  const isModule = ({ table }: Subject): boolean => table !== null;
  const classChains = subjects.map((subject) => (isModule(subject) ? subject.ancestors : subject.lookup));
  const singletonChains = subjects.map((subject) => (isModule(subject) ? subject.lookup : []));
  const classes = buildColumn(graph, subjects, "middle", classChains);
  const singletons = buildColumn(graph, subjects, "right", singletonChains);
  const links = new Map<string, Link>();
  const link = (from: string | undefined, to: string | undefined, kind: Link["kind"]): void => {
    if (from && to && from !== to) links.set(`${from} ${to}`, { from, to, kind });
  };
  for (const chain of [...classes.chains, ...singletons.chains])
    for (const [index, id] of chain.entries()) link(id, chain[index + 1], "ancestor");

  const cells: Cell[] = [];
  let leftRow = 0;
  let rightRow = 0;
  let placed = 0;
  const placeRight = (until: number): void => {
    for (const { box } of singletons.entries.slice(placed, until)) cells.push({ ...box, column: 2, row: rightRow++ });
    placed = Math.max(placed, until);
  };
  const starts = subjects.map((subject, index) =>
    isModule(subject)
      ? classes.chains[index]?.[subject.ancestors.findIndex(({ table }) => table === subject.table)]
      : objectBox(subject).id,
  );
  for (const { box, ancestor } of classes.entries) {
    const isItsSingleton = ({ ancestor: other }: Column["entries"][number]): boolean =>
      other?.role === "singleton" && tableAt(graph, other).attachedTo === ancestor?.table;
    const firstLookupId = singletons.chains[starts.indexOf(box.id)]?.[0];
    const partner = singletons.entries.findIndex((entry) =>
      firstLookupId ? entry.box.id === firstLookupId : isItsSingleton(entry),
    );
    if (partner >= placed) {
      placeRight(partner);
      leftRow = rightRow = Math.max(leftRow, rightRow);
    }
    if (partner >= placed || firstLookupId) link(box.id, singletons.entries[partner]?.box.id, "class");
    cells.push({ ...box, column: 1, row: leftRow++ });
    placeRight(partner + 1);
  }
  placeRight(singletons.entries.length);

  for (const [index, subject] of subjects.entries()) {
    if (isModule(subject)) continue;
    const target = classes.chains[index]?.[0];
    let row = cells.find(({ id }) => id === target)?.row ?? 0;
    while (cells.some((cell) => cell.column === 0 && cell.row === row)) row++;
    cells.push({ ...objectBox(subject), column: 0, row });
    link(starts[index], target, "class");
  }
  const routes = subjects.map((subject, index) => ({
    start: starts[index] ?? "",
    boxIds: (isModule(subject) ? singletons : classes).chains[index] ?? [],
  }));
  return { cells, links: [...links.values()], routes };
}

/** Merges ancestor chains into one column. A tail that several chains share appears once. */
function buildColumn(graph: ObjectGraph, subjects: Subject[], name: string, chains: Ancestor[][]): Column {
  const entries: Column["entries"] = [];
  const idsByPath = new Map<string, string>();
  const ids = chains.map((chain) => {
    let above = "";
    return chain
      .toReversed()
      .map((ancestor) => {
        const path = `${above}<${ancestor.table}`;
        const id = idsByPath.get(path) ?? `${name} ${idsByPath.size}`;
        if (!idsByPath.has(path)) {
          const aboveIndex = entries.findIndex(({ box }) => box.id === above);
          entries.splice(Math.max(aboveIndex, 0), 0, { ancestor, box: ancestorBox(graph, ancestor, id, subjects) });
        }
        idsByPath.set(path, id);
        above = id;
        return id;
      })
      .reverse();
  });

  const excess = entries.length - GRAPH_LIMITS.boxesPerColumn;
  if (excess <= 0) return { entries, chains: ids };
  const fold = foldedBox(`${name} fold`, excess + 1);
  const hidden = new Set(
    entries.splice(-VISIBLE_AT_TOP - excess - 1, excess + 1, { box: fold, ancestor: null }).map(({ box }) => box.id),
  );
  return { entries, chains: ids.map((chain) => chain.map((id) => (hidden.has(id) ? fold.id : id))) };
}
