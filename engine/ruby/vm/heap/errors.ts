import { NIL, type Value } from "../c-api";
import type { Heap } from "./heap";
import { NAME_ERROR_MESSAGE, TYPE } from "./layout";

/** The message among an error's fields. It is nil for any other object. */
export function messageIn(fields: [string, Value][]): Value {
  return fields.find(([name]) => name === "mesg")?.[1] ?? NIL;
}

/** When Ruby raises a NameError, its message is a template, which is filled in each time that it is read. */
export function nameErrorMessage(
  heap: Heap,
  message: Value,
): { template: string; receiver: Value; name: string } | null {
  if (heap.cTypeOf(message) !== "name_err_mesg") return null;
  const part = (offset: number): Value => heap.word(heap.typedData(message) + offset);
  const name = part(NAME_ERROR_MESSAGE.name);
  const type = heap.typeOf(name);
  return {
    template: heap.text(part(NAME_ERROR_MESSAGE.template)),
    receiver: part(NAME_ERROR_MESSAGE.receiver),
    name: type === TYPE.symbol ? heap.symbolName(name) : type === TYPE.string ? heap.text(name) : "",
  };
}
