import type { MethodEntry } from "../../../objects/graph";
import type { Pointer, Value } from "../c-api";
import { type Snapshot, wordIn } from "../snapshot";
import type { Heap } from "./heap";
import { DEFINITION, ISEQ, METHOD, METHOD_TYPE, TYPE } from "./layout";

/** An entry of a method table, as the VM has it. */
export interface RawMethod extends Pick<MethodEntry, "name" | "visibility" | "aliasOf" | "onlySetsVisibility"> {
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

export type MethodTable = Map<string, RawMethod>;

const VISIBILITIES = ["undefined", "public", "private", "protected"] as const;

export const isLibraryPath = (path: string): boolean => /^(\(eval at )*\/usr\//.test(path);

export const definitionType = (heap: Heap, definition: Pointer): number => heap.word(definition) & DEFINITION.typeMask;

/** The thousands of methods that every VM starts with are read once, by the address of their entry. */
const bootMethods = new WeakMap<Snapshot, Map<Pointer, { id: number; method: RawMethod }>>();

/** A module's own methods. The entries of `earlier` that still hold are reused, so that `!==` finds what changed. */
export function readMethodTable(heap: Heap, snapshot: Snapshot, module: Value, earlier?: MethodTable): MethodTable {
  const fromBoot = bootMethods.get(snapshot) ?? new Map<Pointer, { id: number; method: RawMethod }>();
  bootMethods.set(snapshot, fromBoot);
  const table: MethodTable = new Map();
  for (const [id, listed] of heap.methodEntries(module)) {
    const entry = withoutRefinement(heap, listed);
    if (!entry) continue;
    const definition = heap.word(entry + METHOD.definition);
    const isUndefined = definitionType(heap, definition) === METHOD_TYPE.undefined;
    const visibility = VISIBILITIES[isUndefined ? 0 : visibilityIn(heap.word(entry))] ?? "public";
    const cached = fromBoot.get(entry);
    const name = cached?.id === id ? cached.method.name : heap.name(id);
    const holds = (known?: RawMethod): boolean => known?.definition === definition && known.visibility === visibility;
    let method = earlier?.get(name);
    if (!holds(method) && cached?.id === id) method = cached.method;
    if (!method || !holds(method)) {
      const isFromBoot = isAsInSnapshot(heap, snapshot, entry);
      method = readMethod(heap, { name, visibility, definition }, isFromBoot);
      if (isFromBoot) fromBoot.set(entry, { id, method });
    }
    if (name) table.set(name, method);
  }
  return table;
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

function readMethod(
  heap: Heap,
  { name, visibility, definition: listed }: Pick<RawMethod, "name" | "visibility" | "definition">,
  isFromBoot: boolean,
): RawMethod {
  let definition = listed;
  while (definitionType(heap, definition) === METHOD_TYPE.alias)
    definition = heap.word(heap.word(definition + DEFINITION.body) + METHOD.definition);
  const type = definitionType(heap, definition);
  const original = heap.name(heap.word(definition + DEFINITION.originalName));
  const aliasOf = original === name ? null : original;
  const { iseq, file, line } = isFromBoot ? NOWHERE : locationOf(heap, definition);
  const onlySetsVisibility = type === METHOD_TYPE.visibilityOnly;
  const isBuiltIn = isFromBoot || isLibraryPath(file) || (type === METHOD_TYPE.c && !aliasOf);
  return { name, visibility, definition: listed, iseq, file, line, aliasOf, onlySetsVisibility, isBuiltIn };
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
