import type { TracedCall } from "../../../trace/model";
import { NIL, type Pointer, type Value } from "../c-api";
import { messageIn, nameErrorMessage } from "../heap/errors";
import { FRAME, TYPE } from "../heap/layout";
import type { RawLocal } from "../heap/locals";
import type { ObjectReader } from "../heap/object-reader";
import type { CallStack, RunningMethod } from "./call-stack";

/** Not "for class", which is about a name given to `instance_method` or `alias`, nor a `super` that finds nothing. */
const FAILED_CALL = /^(undefined|private|protected) .*method '%1\$s' (called )?for %3/;

/** Works out how the calls of a trace found their methods. */
export class Calls {
  constructor(
    private readonly objects: ObjectReader,
    private readonly stack: CallStack,
  ) {}

  /**
   * The module whose method made this call with `super`. No event says so, but a method that calls its own name on
   * `self` in any other way cannot end up further along the ancestors.
   */
  superCaller(caller: Pointer, self: Value, { calledAs, owner }: RunningMethod): Value | null {
    const { heap } = this.objects;
    if (!this.stack.iseqOf(caller) || heap.word(caller + FRAME.self) !== self) return null;
    const calling = this.stack.methodAt(caller);
    if (calling?.name !== calledAs) return null;
    const ancestors = heap.ancestors(heap.lookupStart(self));
    return ancestors.indexOf(calling.owner) < ancestors.indexOf(owner) ? calling.owner : null;
  }

  /** A call that has found `method`. `locals` are its parameters. */
  found(caller: Pointer, self: Value, method: RunningMethod, locals: RawLocal[]): TracedCall {
    const { objects } = this;
    const from = this.superCaller(caller, self, method);
    const missing = from === null && method.calledAs === "method_missing" ? this.missingName(locals) : null;
    return {
      receiver: objects.read(self),
      name: missing ?? method.calledAs,
      via: from !== null ? "super" : missing !== null ? "method_missing" : "lookup",
      owner: objects.modules.indexOf(method.owner),
      from: from && objects.modules.indexOf(from),
    };
  }

  /** The call that an error is about, if it says that there is no such method. */
  failed(error: Value): TracedCall | null {
    const { objects } = this;
    const { heap } = objects;
    const message = nameErrorMessage(heap, messageIn(heap.fields(error)));
    if (!message || !FAILED_CALL.test(message.template) || !heap.isObject(message.receiver)) return null;
    return { receiver: objects.read(message.receiver), name: message.name, via: "failed", owner: null, from: null };
  }

  /** The first argument, which `def method_missing(*args)` has in an array. */
  private missingName([first]: RawLocal[]): string | null {
    const { heap } = this.objects;
    const value = first?.value ?? NIL;
    const [name = NIL] = heap.typeOf(value) === TYPE.array ? heap.elements(value, 1) : [value];
    return heap.typeOf(name) === TYPE.symbol ? heap.symbolName(name) : null;
  }
}
