import { NIL, type Pointer } from "../c-api";
import type { Heap } from "../heap/heap";
import { EVENT, EVENT_KIND, FIBER, HOOK, TYPE } from "../heap/layout";
import type { Machine } from "../machine";

const { freed: FREED, ...OTHERS } = EVENT_KIND;
const ALL_OTHERS = Object.values(OTHERS).reduce((all, kind) => all | kind);

/** Has `handle` called with each rb_trace_arg_t. Returns a function that ends this, which `handle` may call. */
export function addEventHook(machine: Machine, heap: Heap, handle: (event: Pointer) => void): () => void {
  const { c, eventHook } = machine;
  const isOnlyOurs = (list: Pointer): boolean => {
    for (let hook = heap.word(list + HOOK.first); hook; hook = heap.word(hook + HOOK.next))
      if (heap.word(hook + HOOK.function) !== eventHook) return false;
    return true;
  };
  machine.onEvent = handle;
  // CRuby guards each call of a hook with setjmp, which here unwinds and rewinds the whole stack. Ours never raises,
  // so unless the program has a TracePoint of its own, it takes the event before that.
  machine.interceptEvent = (event, list) => {
    const kind = heap.word(event + EVENT.kind);
    if (kind === FREED || !(kind & ALL_OTHERS) || !isOnlyOurs(list)) return false;
    // As CRuby does, skip what a TracePoint's block does, and the VM's own helper object.
    const isInHook = heap.word(heap.word(event + EVENT.fiber) + FIBER.currentEvent) !== 0;
    if (!isInHook && heap.typeOf(heap.word(event + EVENT.self)) !== TYPE.includedModule) handle(event);
    return true;
  };
  // An internal event needs a hook of its own.
  for (const kinds of [ALL_OTHERS, FREED]) machine.call(() => c.rb_add_event_hook2(eventHook, kinds, NIL, HOOK.flags));
  return () => {
    machine.interceptEvent = null;
    c.rb_remove_event_hook(eventHook);
  };
}
