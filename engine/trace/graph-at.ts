import type { Ancestor, MethodEntry, ObjectGraph, Subject, Table } from "../objects/graph";
import { GRAPH_LIMITS } from "../objects/graph";
import type { ModuleVersion, Trace, TracedValue } from "./model";

export interface NamedValue {
  name: string;
  value: TracedValue;
}

export interface StepGraph extends ObjectGraph {
  /** The index in `tables` of each module of `Trace.modules` that is there. */
  tableIndexes: Map<number, number>;
}

function versionAt(versions: ModuleVersion[] | undefined, stepIndex: number): ModuleVersion | undefined {
  return versions?.findLast(({ fromStep }) => fromStep <= stepIndex);
}

/** In the order of their lines. */
function methodsAt(versions: ModuleVersion[], stepIndex: number): Pick<Table, "methods" | "builtIn"> {
  const entries = new Map<string, MethodEntry | null>();
  let builtIn = { public: "", protected: "", private: "", undefined: "" };
  for (const version of versions) {
    if (version.fromStep > stepIndex) break;
    for (const [name, entry] of version.changedMethods) entries.set(name, entry);
    builtIn = version.builtIn ?? builtIn;
  }
  const methods = [...entries.values()].filter((entry) => entry !== null);
  methods.sort((a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE) || a.name.localeCompare(b.name));
  return { methods, builtIn };
}

/** What can be drawn at a step: `self`, the locals, and the classes and modules that the program has named. */
export function namedValuesAt({ steps, modules }: Trace, stepIndex: number): NamedValue[] {
  const step = steps[stepIndex];
  if (!step) return [];
  const constants = modules.flatMap((versions) => versionAt(versions, stepIndex)?.constant ?? []);
  return [
    { name: "self", value: step.self },
    ...step.locals,
    ...constants.map((value) => ({ name: value.text, value })),
  ].slice(0, GRAPH_LIMITS.subjects);
}

/** The diagram's data for some values, with their modules as they were at a step. */
export function graphAt({ modules }: Pick<Trace, "modules">, stepIndex: number, values: NamedValue[]): StepGraph {
  const tables: Table[] = [];
  const tableIndexes = new Map<number, number>();
  const version = (module: number): ModuleVersion => {
    const found = versionAt(modules[module], stepIndex);
    if (!found) throw new Error(`The trace has no module ${module} at step ${stepIndex}`);
    return found;
  };
  /** A variable's name stands in for an address. */
  const nameOf = (module: number): string => {
    const { name, kind, attachedTo } = version(module);
    if (kind !== "singleton") {
      const variable = values.find(({ value }) => value.module === module)?.name;
      return name.includes(":0x") ? (variable ?? `anonymous ${kind}`) : name;
    }
    if (attachedTo !== null) return `#<Class:${nameOf(attachedTo)}>`;
    const object = values.find(({ value }) => value.lookupStart === module);
    const variable = object?.value.text === "main" ? "main" : object?.name;
    return variable ? `#<Class:${variable}>` : name.replace(/:0x\w+/g, "");
  };
  const tableOf = (module: number): number => {
    const known = tableIndexes.get(module);
    if (known !== undefined) return known;
    const { kind, attachedTo } = version(module);
    const table = { name: nameOf(module), kind, ...methodsAt(modules[module] ?? [], stepIndex) };
    const index = tables.push({ ...table, attachedTo: attachedTo === null ? null : tableOf(attachedTo) }) - 1;
    tableIndexes.set(module, index);
    return index;
  };
  const chainFrom = (start: number | null): Ancestor[] => {
    const chain: Ancestor[] = [];
    for (let host = start; host !== null; host = version(host).superclass) {
      const { ownAncestors, kind } = version(host);
      const own = ownAncestors.indexOf(host);
      for (const [index, module] of ownAncestors.entries())
        chain.push({ table: tableOf(module), role: roleIn(kind, index - own), host: tableOf(host) });
    }
    return chain;
  };
  const subjects = values.map(({ name, value }): Subject => {
    const ancestors = chainFrom(value.module);
    const { text: sketch, isFrozen, module } = value;
    const variables = value.variables.map(({ name, sketch }) => ({ name, sketch }));
    const subject = { name, sketch, isFrozen, variables, ancestors, table: module === null ? null : tableOf(module) };
    return { ...subject, lookup: withoutBareSingleton(tables, chainFrom(value.lookupStart), ancestors) };
  });
  return { subjects, tables, tableIndexes };
}

/** `offset` is the position in a module's own ancestors, counted from the module itself. */
function roleIn(kind: Table["kind"], offset: number): Ancestor["role"] {
  if (offset === 0) return kind;
  if (offset < 0) return "prepended";
  return kind === "singleton" ? "extended" : "included";
}

/** Ruby creates some singleton classes by itself, so an empty one is hidden, unless it is a class's. */
function withoutBareSingleton(tables: Table[], lookup: Ancestor[], ancestors: Ancestor[]): Ancestor[] {
  const [first, second] = lookup;
  const table = first?.role === "singleton" ? tables[first.table] : undefined;
  const isBare =
    table?.methods.length === 0 && Object.values(table.builtIn).join("") === "" && second?.host !== first?.table;
  return isBare && !ancestors.some(({ role }) => role === "class") ? lookup.slice(1) : lookup;
}
