import { ERASED_BLOCK_BYTES } from "../vm/c-api";
import {
  argument,
  constant64,
  doWhile,
  functionBody,
  isBelow,
  isNonZero64,
  load64,
  or64,
  plus,
  setArgument,
  store64,
  when,
} from "./instructions";

/** The body of `erase` in ../vm/c-api.ts. The same scan in JavaScript takes as long as grading an answer. */
export function eraseFunction(): Uint8Array {
  const block = argument(0);
  const offsets = Array.from({ length: ERASED_BLOCK_BYTES / 8 }, (_, index) => index * 8);
  const hasData = isNonZero64(offsets.map((offset) => load64(block, offset)).reduce(or64));
  return functionBody(
    doWhile(
      isBelow(block, argument(1)),
      when(hasData, ...offsets.map((offset) => store64(block, offset, constant64(0)))),
      setArgument(0, plus(block, ERASED_BLOCK_BYTES)),
    ),
  );
}
