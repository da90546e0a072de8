import type { MethodEntry } from "../../../objects/graph";
import type { Pointer, Value } from "../c-api";
import { type Snapshot, wordIn } from "../snapshot";
import type { Heap } from "./heap";
import { DEFINITION, ID_TABLE, ISEQ, METHOD, METHOD_TYPE, MODULE, TYPE } from "./layout";

/** An entry of a method table, as the VM has it. */
export interface RawMethod extends Pick<MethodEntry, "name" | "visibility" | "aliasOf" | "onlySetsVisibility"> {
  /** The id of its name. */
  id: number;
  /** Its rb_method_definition_t, which is another once the method has been redefined. */
  definition: Pointer;
  /** Its code, if that is Ruby. */
  iseq: Pointer;
  /** Empty for code written in C. */
  file: string;
  line: number;
  /** Ruby or a library defined it, and the program has not changed it. */
  isBuiltIn: boolean;
}

export interface MethodChange {
  before: RawMethod | undefined;
  after: RawMethod | undefined;
}

const VISIBILITIES = ["undefined", "public", "private", "protected"] as const;

export const isLibraryPath = (path: string): boolean => /^(\(eval at )*\/usr\//.test(path);

export const definitionType = (heap: Heap, definition: Pointer): number => heap.word(definition) & DEFINITION.typeMask;

/** The thousands of methods that every VM starts with are read once, by the address of their entry. */
const bootMethods = new WeakMap<Snapshot, Map<Pointer, RawMethod>>();

/** A module's own methods, kept in step with the VM's hash table slot by slot, so that an update allocates little. */
export class MethodTable {
  readonly byName = new Map<string, RawMethod>();
  private readonly slots: (RawMethod | undefined)[] = [];
  private readonly fromBoot: Map<Pointer, RawMethod>;

  constructor(
    private readonly heap: Heap,
    private readonly snapshot: Snapshot,
    private readonly module: Value,
  ) {
    this.fromBoot = bootMethods.get(snapshot) ?? new Map();
    bootMethods.set(snapshot, this.fromBoot);
  }

  /** Returns the methods that differ since the last update. At the first, those are all. */
  update(): MethodChange[] {
    const { heap, slots, byName } = this;
    const table = heap.word(heap.word(this.module + MODULE.origin) + MODULE.methods);
    const capacity = table && heap.word(table + ID_TABLE.capacity);
    const items = table && heap.word(table + ID_TABLE.items);
    const end = Math.max(capacity, slots.length);
    while (slots.length < end) slots.push(undefined);
    // A method that leaves its slot may only have moved, as the table grew.
    const changed = new Map<string, RawMethod | undefined>();
    for (let slot = 0; slot < end; slot++) {
      const listed = slot < capacity ? heap.word(items + slot * ID_TABLE.itemSize + ID_TABLE.itemValue) : 0;
      const known = slots[slot];
      if (listed ? this.describes(known, listed) : !known) continue;
      const entry = listed && withoutRefinement(heap, listed);
      const method = entry ? this.read(entry) : undefined;
      slots[slot] = method;
      if (known && !changed.has(known.name)) changed.set(known.name, undefined);
      if (method) changed.set(method.name, method);
    }

    const changes: MethodChange[] = [];
    for (const [name, after] of changed) {
      const before = byName.get(name);
      if (!name || before === after) continue;
      changes.push({ before, after });
      if (after) byName.set(name, after);
      else byName.delete(name);
    }
    return changes;
  }

  private describes(method: RawMethod | undefined, entry: Pointer): boolean {
    const { heap } = this;
    return (
      method?.definition === heap.word(entry + METHOD.definition) &&
      method.id === heap.word(entry + METHOD.name) &&
      (method.visibility === VISIBILITIES[visibilityIn(heap.word(entry))] || method.visibility === "undefined")
    );
  }

  private read(entry: Pointer): RawMethod {
    const { heap, fromBoot } = this;
    const cached = fromBoot.get(entry);
    if (cached && this.describes(cached, entry)) return cached;
    const moved = this.byName.get(heap.name(heap.word(entry + METHOD.name)));
    if (moved && this.describes(moved, entry)) return moved;
    const isFromBoot = isAsInSnapshot(heap, this.snapshot, entry);
    const method = readMethod(heap, entry, isFromBoot);
    if (isFromBoot) fromBoot.set(entry, method);
    return method;
  }
}

function isAsInSnapshot(heap: Heap, snapshot: Snapshot, entry: Pointer): boolean {
  const isSame = (offset: number): boolean => wordIn(snapshot, entry + offset) === heap.word(entry + offset);
  const hasSameVisibility = visibilityIn(wordIn(snapshot, entry)) === visibilityIn(heap.word(entry));
  return isSame(METHOD.definition) && isSame(METHOD.name) && hasSameVisibility;
}

const visibilityIn = (flags: number): number => (flags >> METHOD.visibilityShift) & 3;

/** A refinement marks the method in the refined class, which may have had none. */
function withoutRefinement(heap: Heap, entry: Pointer): Pointer {
  const definition = heap.word(entry + METHOD.definition);
  return definitionType(heap, definition) === METHOD_TYPE.refined ? heap.word(definition + DEFINITION.body) : entry;
}

function readMethod(heap: Heap, entry: Pointer, isFromBoot: boolean): RawMethod {
  const id = heap.word(entry + METHOD.name);
  const name = heap.name(id);
  const listed = heap.word(entry + METHOD.definition);
  const isUndefined = definitionType(heap, listed) === METHOD_TYPE.undefined;
  const visibility = VISIBILITIES[isUndefined ? 0 : visibilityIn(heap.word(entry))] ?? "public";
  let definition = listed;
  while (definitionType(heap, definition) === METHOD_TYPE.alias)
    definition = heap.word(heap.word(definition + DEFINITION.body) + METHOD.definition);
  const type = definitionType(heap, definition);
  const original = heap.name(heap.word(definition + DEFINITION.originalName));
  const aliasOf = original === name ? null : original;
  const { iseq, file, line } = isFromBoot ? NOWHERE : locationOf(heap, definition);
  const onlySetsVisibility = type === METHOD_TYPE.visibilityOnly;
  const isBuiltIn = isFromBoot || isLibraryPath(file) || (type === METHOD_TYPE.c && !aliasOf);
  return { id, name, visibility, definition: listed, iseq, file, line, aliasOf, onlySetsVisibility, isBuiltIn };
}

const NOWHERE = { iseq: 0, file: "", line: 0 };

function locationOf(heap: Heap, definition: Pointer): Pick<RawMethod, "iseq" | "file" | "line"> {
  const type = definitionType(heap, definition);
  const body = heap.word(definition + DEFINITION.body);
  if (type === METHOD_TYPE.reader || type === METHOD_TYPE.writer) {
    const location = heap.word(definition + DEFINITION.attributeLocation);
    const [file, line = 1] = heap.typeOf(location) === TYPE.array ? heap.elements(location, 2) : [];
    return file ? { iseq: 0, file: heap.text(file), line: line >> 1 } : NOWHERE;
  }
  const iseq = type === METHOD_TYPE.ruby ? body : type === METHOD_TYPE.block ? heap.c.rb_proc_get_iseq(body, 0) : 0;
  return iseq ? { iseq, file: heap.iseqPath(iseq), line: heap.iseqField(iseq, ISEQ.firstLine) } : NOWHERE;
}
