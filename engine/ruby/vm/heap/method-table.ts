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

/** A module's own methods. The entries of `earlier` that still hold are reused, so that `!==` finds what changed. */
export function readMethodTable(heap: Heap, snapshot: Snapshot, module: Value, earlier?: MethodTable): MethodTable {
  const table: MethodTable = new Map();
  for (const [id, listed] of heap.methodEntries(module)) {
    const entry = withoutRefinement(heap, listed);
    const name = heap.name(id);
    if (!entry || !name) continue;
    const definition = heap.word(entry + METHOD.definition);
    const isUndefined = definitionType(heap, definition) === METHOD_TYPE.undefined;
    const visibility = VISIBILITIES[isUndefined ? 0 : visibilityIn(heap.word(entry))] ?? "public";
    const known = earlier?.get(name);
    if (known?.definition === definition && known.visibility === visibility) {
      table.set(name, known);
      continue;
    }
    const isFromBoot =
      wordIn(snapshot, entry + METHOD.definition) === definition &&
      wordIn(snapshot, entry + METHOD.name) === heap.word(entry + METHOD.name) &&
      visibilityIn(wordIn(snapshot, entry)) === visibilityIn(heap.word(entry));
    table.set(name, readMethod(heap, { name, visibility, definition }, isFromBoot));
  }
  return table;
}

const visibilityIn = (flags: number): number => (flags >> METHOD.visibilityShift) & 3;

/** A refinement marks the method in the refined class, which may have had none. */
function withoutRefinement(heap: Heap, entry: Pointer): Pointer {
  const definition = heap.word(entry + METHOD.definition);
  return definitionType(heap, definition) === METHOD_TYPE.refined ? heap.word(definition + DEFINITION.body) : entry;
}

function readMethod(
  heap: Heap,
  listed: Pick<RawMethod, "name" | "visibility" | "definition">,
  isFromBoot: boolean,
): RawMethod {
  let { definition } = listed;
  while (definitionType(heap, definition) === METHOD_TYPE.alias)
    definition = heap.word(heap.word(definition + DEFINITION.body) + METHOD.definition);
  const type = definitionType(heap, definition);
  const original = heap.name(heap.word(definition + DEFINITION.originalName));
  const aliasOf = original === listed.name ? null : original;
  const location = isFromBoot ? NOWHERE : locationOf(heap, definition);
  return {
    ...listed,
    ...location,
    aliasOf,
    onlySetsVisibility: type === METHOD_TYPE.visibilityOnly,
    isBuiltIn: isFromBoot || isLibraryPath(location.file) || (type === METHOD_TYPE.c && !aliasOf),
  };
}

const NOWHERE = { iseq: 0, file: "", line: 0 };

export function locationOf(heap: Heap, definition: Pointer): Pick<RawMethod, "iseq" | "file" | "line"> {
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
