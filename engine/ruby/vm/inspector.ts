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

const MAX_CONSTANT_DEPTH = 3;
const isProgramFile = (file: string): boolean => file !== "" && !/^(\/usr\/|<internal:)/.test(file);

/** Reads the objects of a running VM, through inspect.rb. An undefined name is skipped. */
export function inspectObjects(vm: Vm, program: Program, names: string[] | "all"): ObjectGraph {
  return new Inspector(vm, program).read(names);
}

/** The names of the program's top-level variables. */
export function localVariables(vm: Vm): string[] {
  return emitted(vm, () => vm.harness("list_locals")).flat();
}

/** What the harness emits during `work`. */
function emitted({ machine }: Vm, work: () => unknown): string[][] {
  const { onEmit } = machine;
  const rows: string[][] = [];
  const decoder = new TextDecoder();
  machine.onEmit = (fields) => rows.push(fields.map((field) => decoder.decode(field)));
  try {
    work();
    return rows;
  } finally {
    machine.onEmit = onEmit;
  }
}

class Inspector {
  readonly tables: Table[] = [];
  /** An object's address is its identity, because the machine pins every value that it returns. */
  private readonly tableIndices = new Map<Value, number>();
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
    if (name === "self") return [this.call("main")];
    if (locals.includes(name)) return [this.call("local", name)];
    if (SAMPLES.includes(name)) return this.list("samples").filter((_, index) => SAMPLES[index] === name);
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
        // A constant that only refers to a module from elsewhere is not expanded.
        const expands =
          value !== undefined &&
          prefix.split("::").length < MAX_CONSTANT_DEPTH &&
          this.rows("describe_object", value)[0]?.join().startsWith(`module,${prefix}${name},`);
        return [prefix + name, ...(expands ? this.constantsUnder(value, `${prefix}${name}::`) : [])];
      });
  }

  private subject(name: string, value: Value): Subject {
    const [[kind, sketch = "", frozen] = [], ...variables] = this.rows("describe_object", value);
    const isModule = kind === "module";
    const lookup = this.ancestorChain(this.vm.machine.c.rb_class_of(value));
    const [first, second] = lookup;
    // Ruby creates some singleton classes by itself, so an empty one is hidden.
    const table = first?.role === "singleton" ? this.tables[first.table] : undefined;
    const isBare =
      table?.methods.length === 0 && Object.values(table.builtIn).join("") === "" && second?.host !== first?.table;
    const ancestors = isModule ? this.ancestorChain(value) : [];
    const isClass = ancestors.some(({ role }) => role === "class");
    return {
      name,
      sketch,
      isFrozen: frozen === "frozen",
      variables: variables.map(([variable = "", text = ""]) => ({ name: variable, sketch: text })),
      lookup: isBare && !isClass ? lookup.slice(1) : lookup,
      table: isModule ? this.tableOf(value) : null,
      ancestors,
    };
  }

  private ancestorChain(start: Value): Ancestor[] {
    const ancestors = this.list("ancestors", start);
    const chain: Ancestor[] = [];
    for (let owner = start; owner !== NIL; ) {
      const parent = this.call("superclass_of", owner);
      const inherited = parent === NIL ? 0 : this.call("size", this.call("ancestors", parent)) >> 1;
      const own = ancestors.slice(chain.length, ancestors.length - inherited);
      const host = this.tableOf(owner);
      const kind = this.tables[host]?.kind ?? "class";
      const ownerIndex = own.indexOf(owner);
      for (const [index, module] of own.entries()) {
        const mixedIn = index < ownerIndex ? "prepended" : kind === "singleton" ? "extended" : "included";
        chain.push({ table: this.tableOf(module), role: index === ownerIndex ? kind : mixedIn, host });
      }
      owner = parent;
    }
    this.findVisibilityEntries(start, ancestors, chain);
    return chain;
  }

  /**
   * `private :name` in a subclass makes an entry with no code of its own. Ruby shows it as the next
   * definition up, and the one sign is that its `super` goes past that definition.
   */
  private findVisibilityEntries(start: Value, ancestors: Value[], chain: Ancestor[]): void {
    const entries = chain.map(
      ({ table }) => new Map(allEntries(tableAt(this, { table })).map((entry) => [entry.name, entry])),
    );
    for (const [index, ancestor] of chain.entries()) {
      for (const entry of tableAt(this, ancestor).methods) {
        const next = entries.findIndex((table, other) => other > index && table.has(entry.name));
        const inherited = entries[next]?.get(entry.name);
        const couldBeSame =
          inherited && inherited !== entry && inherited.visibility !== "undefined" && inherited.line === entry.line;
        if (!couldBeSame || entry.aliasOf) continue;
        const [superOwner] = this.list("super_owner", start, ancestors[index] ?? NIL, entry.name);
        entry.onlySetsVisibility ||= superOwner !== undefined && superOwner !== ancestors[next];
      }
    }
  }

  private tableOf(module: Value): number {
    const cached = this.tableIndices.get(module);
    if (cached !== undefined) return cached;
    const [[kind, name] = [], ...entries] = this.rows("describe_module", module);
    const table: Table = {
      name: name || (this.variableNames.get(module) ?? `anonymous ${kind}`),
      kind: kind === "singleton" || kind === "class" ? kind : "module",
      attachedTo: null,
      methods: [],
      builtIn: { public: "", protected: "", private: "", undefined: "" },
    };
    const index = this.tables.push(table) - 1;
    this.tableIndices.set(module, index);

    for (const row of entries) this.addEntry(table, row);
    table.methods.sort(
      (a, b) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE) || a.name.localeCompare(b.name),
    );
    if (table.kind === "singleton") {
      const attached = this.call("attached", module);
      const [attachedKind, sketch] = this.rows("describe_object", attached)[0] ?? [];
      table.attachedTo = attachedKind === "module" ? this.tableOf(attached) : null;
      table.name = `#<Class:${this.tables[table.attachedTo ?? -1]?.name ?? this.variableNames.get(attached) ?? sketch}>`;
    }
    return index;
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

  private call(method: string, ...values: (string | Value)[]): Value {
    const { value, state } = this.vm.harness(method, ...values);
    if (state !== 0) throw new InspectionFailed(method);
    return value;
  }

  private list(method: string, ...values: (string | Value)[]): Value[] {
    const array = this.call(method, ...values);
    return Array.from({ length: this.call("size", array) >> 1 }, (_, index) =>
      this.vm.machine.c.rb_ary_entry(array, index),
    );
  }

  private rows(method: string, ...values: Value[]): string[][] {
    return emitted(this.vm, () => this.call(method, ...values));
  }
}

/** The program has broken a core method that the inspection needs. */
export class InspectionFailed extends Error {}
