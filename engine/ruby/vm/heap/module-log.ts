import type { MethodEntry } from "../../../objects/graph";
import type { ModuleVersion, TracedValue } from "../../../trace/model";
import type { NewVersion } from "../../../trace/transfer";
import { linesAbove, type Program } from "../../program";
import type { Value } from "../c-api";
import type { Snapshot } from "../snapshot";
import type { Heap } from "./heap";
import { MODULE, TYPE } from "./layout";
import { type MethodChange, MethodTable, type RawMethod } from "./method-table";
import type { Sketcher } from "./sketch";

export interface ModuleState {
  methods: MethodTable;
  ownAncestors: Value[];
}

interface Entry {
  index: number;
  /** Undefined until it has been read. */
  state?: ModuleState;
  nameString: Value;
  constant: TracedValue | null;
}

/** Numbers the modules that are met, and writes a version of each when it is first met and when it has changed. */
export class ModuleLog {
  private readonly entries = new Map<Value, Entry>();
  private readonly unread: Value[] = [];
  private versions: NewVersion[] = [];
  private count = 0;

  constructor(
    private readonly heap: Heap,
    private readonly sketcher: Sketcher,
    private readonly snapshot: Snapshot,
    private readonly program: Program,
  ) {}

  indexOf(module: Value): number {
    return this.entryOf(module).index;
  }

  stateOf(module: Value): ModuleState | undefined {
    return this.entries.get(module)?.state;
  }

  /** The modules met so far that have this one among their own ancestors. */
  hostsOf(module: Value): Value[] {
    return [...this.entries].flatMap(([host, { state }]) => (state?.ownAncestors.includes(module) ? [host] : []));
  }

  /** The garbage collector has freed an object, so its address may come back as another. */
  forget(object: Value): void {
    this.entries.delete(object);
  }

  /** Reads a module again, and returns the methods that differ. If it is new, those are all. */
  refresh(module: Value): MethodChange[] {
    const { heap } = this;
    const entry = this.entryOf(module);
    const methods = entry.state?.methods ?? new MethodTable(heap, this.snapshot, module);
    const changes = methods.update();
    entry.state = { methods, ownAncestors: heap.ancestry(module).own };
    this.write(module, entry, changes);
    return changes;
  }

  /** Lets the module be drawn by its name from now on. */
  setConstant(module: Value, constant: TracedValue): void {
    const entry = this.entryOf(module);
    if (entry.constant === constant) return;
    entry.constant = constant;
    if (entry.state) this.write(module, entry, []);
  }

  isConstant(module: Value): boolean {
    return Boolean(this.entries.get(module)?.constant);
  }

  /** Reads the modules that have been met. They must be read before Ruby runs again. */
  readNew(): void {
    for (let module = this.unread.pop(); module; module = this.unread.pop())
      if (!this.stateOf(module)) this.refresh(module);
  }

  /** The versions written since the last call. */
  take(): NewVersion[] {
    this.readNew();
    const { versions } = this;
    this.versions = [];
    return versions;
  }

  private entryOf(module: Value): Entry {
    const nameString = this.heap.word(module + MODULE.name);
    let entry = this.entries.get(module);
    if (!entry) {
      entry = { index: this.count++, nameString, constant: null };
      this.entries.set(module, entry);
      this.unread.push(module);
    } else if (entry.nameString !== nameString) {
      entry.nameString = nameString;
      if (entry.state) this.write(module, entry, []);
    }
    return entry;
  }

  private write(module: Value, { index, state, constant }: Entry, changes: MethodChange[]): void {
    const { heap } = this;
    const { superclass } = heap.ancestry(module);
    const attached = heap.isSingleton(module) ? heap.attachedObject(module) : null;
    const changedMethods = changes.flatMap(({ before, after }): ModuleVersion["changedMethods"] => {
      if (after && !after.isBuiltIn) return [[after.name, this.methodEntry(after)]];
      return before && !before.isBuiltIn ? [[before.name, null]] : [];
    });
    const hasNewBuiltIn = changes.some(({ before, after }) => before?.isBuiltIn || after?.isBuiltIn);
    this.versions.push([
      index,
      {
        name: this.sketcher.moduleName(module),
        kind: attached !== null ? "singleton" : heap.typeOf(module) === TYPE.class ? "class" : "module",
        changedMethods,
        builtIn: state && hasNewBuiltIn ? builtInNames(state.methods) : null,
        attachedTo: attached !== null && heap.isModule(attached) ? this.indexOf(attached) : null,
        superclass: superclass && this.indexOf(superclass),
        ownAncestors: state?.ownAncestors.map((ancestor) => this.indexOf(ancestor)) ?? [],
        constant,
      },
    ]);
  }

  private methodEntry({ name, visibility, aliasOf, onlySetsVisibility, file, line }: RawMethod): MethodEntry {
    const editorLine = file === this.program.path ? line - linesAbove(this.program) : 0;
    const origin = file && `${file}:${line}`;
    return { name, visibility, aliasOf, onlySetsVisibility, origin, line: editorLine > 0 ? editorLine : null };
  }
}

function builtInNames(methods: MethodTable): NonNullable<ModuleVersion["builtIn"]> {
  const names = { public: "", protected: "", private: "", undefined: "" };
  for (const { name, visibility, isBuiltIn } of methods.byName.values())
    if (isBuiltIn) names[visibility] += names[visibility] ? ` ${name}` : name;
  return names;
}
