import {
  type Ancestor,
  allEntries,
  GRAPH_LIMITS,
  type MethodEntry,
  type ObjectGraph,
  type Subject,
  type Table,
  tableAt,
} from "../../objects/graph";
import { linesAbove, type Program } from "../program";
import { NIL, type Value } from "./c-api";
import type { Vm } from "./vm";

/** Names that stand for any value of a kind, so that the console can complete after a literal. */
const SAMPLES = ['""', "[]", "{}", "0", ":a"];

const DEEPEST_CONSTANT = 3;
const isProgramFile = (file: string): boolean => file !== "" && !/^(\/usr\/|<internal:)/.test(file);

/** Reads the objects of a running VM, through inspect.rb. A name that holds nothing is left out. */
export function inspectObjects(vm: Vm, program: Program, names: string[] | "all"): ObjectGraph {
  return new Inspector(vm, program).read(names);
}

/** The names of the program's top-level variables. */
export function localVariables(vm: Vm): string[] {
  return emitted(vm, () => vm.harness("list_locals")).flat();
}

/** What the harness emits during `ask`. */
function emitted({ machine }: Vm, ask: () => unknown): string[][] {
  const { onEmit } = machine;
  const rows: string[][] = [];
  const decoder = new TextDecoder();
  machine.onEmit = (fields) => rows.push(fields.map((field) => decoder.decode(field)));
  try {
    ask();
    return rows;
  } finally {
    machine.onEmit = onEmit;
  }
}

class Inspector {
  readonly tables: Table[] = [];
  /** An object's address is its identity, because the machine pins whatever it is handed. */
  private readonly positions = new Map<Value, number>();
  private readonly variableNames = new Map<Value, string>();

  constructor(
    private readonly vm: Vm,
    private readonly program: Program,
  ) {}

  read(names: string[] | "all"): ObjectGraph {
    const locals = localVariables(this.vm);
    const wanted =
      names === "all" ? [...locals, ...this.constantsUnder(this.vm.machine.classNamed("Object"), ""), "self"] : names;
    const found = wanted
      .slice(0, GRAPH_LIMITS.subjects)
      .flatMap((name) => this.resolve(name, locals).map((value) => ({ name, value })));
    for (const { name, value } of found.toReversed()) this.variableNames.set(value, name);
    return { subjects: found.map(({ name, value }) => this.subject(name, value)), tables: this.tables };
  }

  private resolve(name: string, locals: string[]): Value[] {
    if (name === "self") return [this.ask("main")];
    if (locals.includes(name)) return [this.ask("local", name)];
    if (SAMPLES.includes(name)) return this.list("samples").filter((_, position) => SAMPLES[position] === name);
    if (!/^\p{Lu}[\p{L}\d_]*(::\p{Lu}[\p{L}\d_]*)*$/u.test(name)) return [];
    return name
      .split("::")
      .reduce(
        (owners, part) => owners.flatMap((owner) => this.list("constant", owner, part)),
        [this.vm.machine.classNamed("Object")],
      );
  }

  private constantsUnder(owner: Value, prefix: string): string[] {
    const names = this.rows("list_constants", owner).flatMap(([name = "", file = "", line]) =>
      isProgramFile(file) && line !== "0" ? [name] : [],
    );
    return names
      .sort()
      .slice(0, GRAPH_LIMITS.subjects)
      .flatMap((name) => {
        const [value] = this.list("constant", owner, name);
        // A constant that only refers to a module from elsewhere is not opened.
        const opens =
          value !== undefined &&
          prefix.split("::").length < DEEPEST_CONSTANT &&
          this.rows("describe_object", value)[0]?.join().startsWith(`module,${prefix}${name},`);
        return [prefix + name, ...(opens ? this.constantsUnder(value, `${prefix}${name}::`) : [])];
      });
  }

  private subject(name: string, value: Value): Subject {
    const [[kind, sketch = "", frozen] = [], ...variables] = this.rows("describe_object", value);
    const isModule = kind === "module";
    const lookup = this.placesFrom(this.vm.machine.c.rb_class_of(value));
    const [first, second] = lookup;
    // Ruby makes singleton classes in passing. One with nothing in it is not the program's doing.
    const table = first?.role === "singleton" ? this.tables[first.table] : undefined;
    const isBare =
      table?.methods.length === 0 && Object.values(table.builtIn).join("") === "" && second?.host !== first?.table;
    const ancestors = isModule ? this.placesFrom(value) : [];
    const isClass = ancestors.some(({ role }) => role === "class");
    return {
      name,
      sketch,
      isFrozen: frozen === "frozen",
      variables: variables.map(([variable = "", held = ""]) => ({ name: variable, sketch: held })),
      lookup: isBare && !isClass ? lookup.slice(1) : lookup,
      table: isModule ? this.tableOf(value) : null,
      ancestors,
    };
  }

  private placesFrom(start: Value): Ancestor[] {
    const ancestors = this.list("ancestors", start);
    const places: Ancestor[] = [];
    for (let owner = start; owner !== NIL; ) {
      const parent = this.ask("superclass_of", owner);
      const inherited = parent === NIL ? 0 : this.ask("size", this.ask("ancestors", parent)) >> 1;
      const own = ancestors.slice(places.length, ancestors.length - inherited);
      const host = this.tableOf(owner);
      const kind = this.tables[host]?.kind ?? "class";
      const at = own.indexOf(owner);
      for (const [position, module] of own.entries()) {
        const mixedIn = position < at ? "prepended" : kind === "singleton" ? "extended" : "included";
        places.push({ table: this.tableOf(module), role: position === at ? kind : mixedIn, host });
      }
      owner = parent;
    }
    this.findVisibilityEntries(start, ancestors, places);
    return places;
  }

  /**
   * `private :name` in a subclass makes an entry with no code of its own. Ruby shows it as the next
   * definition up, and the one sign is that its `super` goes past that definition.
   */
  private findVisibilityEntries(start: Value, ancestors: Value[], places: Ancestor[]): void {
    const entries = places.map(
      ({ table }) => new Map(allEntries(tableAt(this, { table })).map((entry) => [entry.name, entry])),
    );
    for (const [position, place] of places.entries()) {
      for (const entry of tableAt(this, place).methods) {
        const next = entries.findIndex((table, at) => at > position && table.has(entry.name));
        const inherited = entries[next]?.get(entry.name);
        const couldBeSame =
          inherited && inherited !== entry && inherited.visibility !== "undefined" && inherited.line === entry.line;
        if (!couldBeSame || entry.aliasOf) continue;
        const [arrivesAt] = this.list("super_owner", start, ancestors[position] ?? NIL, entry.name);
        entry.onlySetsVisibility ||= arrivesAt !== undefined && arrivesAt !== ancestors[next];
      }
    }
  }

  private tableOf(module: Value): number {
    const known = this.positions.get(module);
    if (known !== undefined) return known;
    const [[kind, name] = [], ...entries] = this.rows("describe_module", module);
    const table: Table = {
      name: name || (this.variableNames.get(module) ?? `anonymous ${kind}`),
      kind: kind === "singleton" || kind === "class" ? kind : "module",
      attachedTo: null,
      methods: [],
      builtIn: { public: "", protected: "", private: "", undefined: "" },
    };
    const position = this.tables.push(table) - 1;
    this.positions.set(module, position);

    for (const row of entries) this.addEntry(table, row);
    table.methods.sort(
      (a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE) || a.name.localeCompare(b.name),
    );
    if (table.kind === "singleton") {
      const attached = this.ask("attached", module);
      const [attachedKind, sketch] = this.rows("describe_object", attached)[0] ?? [];
      table.attachedTo = attachedKind === "module" ? this.tableOf(attached) : null;
      table.name = `#<Class:${this.tables[table.attachedTo ?? -1]?.name ?? this.variableNames.get(attached) ?? sketch}>`;
    }
    return position;
  }

  private addEntry(table: Table, [listed, name = "", core, original = name, file = "", line = "0"]: string[]): void {
    const visibility = listed as MethodEntry["visibility"];
    if (core ? !isProgramFile(file) : file.startsWith("/usr/")) {
      table.builtIn[visibility] += table.builtIn[visibility] ? ` ${name}` : name;
      return;
    }
    const editorLine = file === this.program.path ? Number(line) - linesAbove(this.program) : 0;
    const aliasOf = original === name ? null : original;
    table.methods.push({
      name,
      visibility,
      aliasOf,
      onlySetsVisibility: false,
      origin: file && `${file}:${line}`,
      line: editorLine > 0 ? editorLine : null,
    });
  }

  private ask(question: string, ...values: (string | Value)[]): Value {
    const { value, state } = this.vm.harness(question, ...values);
    if (state !== 0) throw new InspectionFailed(question);
    return value;
  }

  private list(question: string, ...values: (string | Value)[]): Value[] {
    const array = this.ask(question, ...values);
    return Array.from({ length: this.ask("size", array) >> 1 }, (_, index) =>
      this.vm.machine.c.rb_ary_entry(array, index),
    );
  }

  private rows(question: string, ...values: Value[]): string[][] {
    return emitted(this.vm, () => this.ask(question, ...values));
  }
}

/** The program has broken something that even looking needs. */
export class InspectionFailed extends Error {}
