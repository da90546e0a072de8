import type { Pointer, Value } from "../c-api";
import type { Heap } from "./heap";
import { BLOCK, ENVIRONMENT, ISEQ, ISEQ_TYPE, TYPE } from "./layout";

export interface RawLocal {
  name: string;
  value: Value;
  /** Set for a `&block` that has no Proc yet: the block's code, or 0 for one written in C. */
  block?: Pointer;
  isCaptured: boolean;
  /** The code that it belongs to. Zero for a parameter, which exists from the start. */
  scope: Pointer;
}

const IMPLICIT_IT = "<it>";
const VARIABLE_NAME = /^[\w\P{ASCII}]+$/u;

/** The variables that code can see, the innermost first. `iseq` may be 0 if its environment is on the heap. */
export function readLocals(heap: Heap, innermost: Pointer, innermostIseq: Pointer, limit: number): RawLocal[] {
  const locals = new Map<string, RawLocal>();
  let isCaptured = false;
  let environment = innermost;
  let iseq = innermostIseq;
  for (;;) {
    const flags = heap.word(environment);
    if (flags & ENVIRONMENT.isOnHeap)
      iseq = heap.word(heap.word(environment + ENVIRONMENT.object) + ENVIRONMENT.objectIseq);
    if (!iseq) break;
    const count = heap.iseqField(iseq, ISEQ.localCount);
    const lazyBlock = flags & ENVIRONMENT.hasBlockObject ? -1 : blockParameterOf(heap, iseq);
    for (let index = 0; index < count && locals.size < limit; index++) {
      const name = heap.name(heap.word(heap.iseqField(iseq, ISEQ.localNames) + 4 * index)).replace(IMPLICIT_IT, "it");
      if (!VARIABLE_NAME.test(name) || locals.has(name)) continue;
      const value = heap.word(environment + ENVIRONMENT.lastLocal - 4 * (count - 1 - index));
      const scope = index < heap.iseqField(iseq, ISEQ.parameterCount) ? 0 : iseq;
      locals.set(name, { name, value, isCaptured, scope, ...(index === lazyBlock && givenBlock(heap, environment)) });
    }
    if (flags & ENVIRONMENT.isOutermost) break;
    isCaptured ||= heap.iseqField(iseq, ISEQ.type) === ISEQ_TYPE.block;
    environment = heap.word(environment + ENVIRONMENT.outer) & ~BLOCK.tagMask;
    iseq = heap.iseqField(iseq, ISEQ.parent);
  }
  return [...locals.values()].filter(({ value }) => heap.isObject(value));
}

export function bindingLocals(heap: Heap, binding: Value, limit = Number.POSITIVE_INFINITY): RawLocal[] {
  return readLocals(heap, heap.word(heap.typedData(binding) + BLOCK.environment), 0, limit);
}

function blockParameterOf(heap: Heap, iseq: Pointer): number {
  const isMethod = heap.iseqField(iseq, ISEQ.type) === ISEQ_TYPE.method;
  const hasOne = isMethod && heap.iseqField(iseq, ISEQ.parameterFlags) & ISEQ.hasBlockParameter;
  return hasOne ? heap.iseqField(iseq, ISEQ.blockParameter) : -1;
}

/** Ruby makes a Proc of a method's block only when `&block` is read. Until then, it is where an outer environment would be. */
function givenBlock(heap: Heap, environment: Pointer): Partial<RawLocal> {
  const handler = heap.word(environment + ENVIRONMENT.outer);
  if (!handler) return {};
  if (heap.typeOf(handler) === TYPE.data) return { value: handler };
  const isRuby = (handler & BLOCK.tagMask) === BLOCK.iseqTag;
  return { block: isRuby ? heap.word((handler & ~BLOCK.tagMask) + BLOCK.iseq) : 0 };
}
