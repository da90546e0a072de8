import { PbfReader } from "pbf";
import { fromUtf8 } from "../../bytes";
import { damaged } from "./errors";

type Value = number | Uint8Array;

const VARINT = 0;
const BYTES = 2;

/** The numbers and byte strings of a message, in order, each with its field number. */
export function* fieldsOf(message: Uint8Array, part: string): Generator<[number, Value]> {
  const reader = new PbfReader(message);
  while (reader.pos < reader.length) {
    let field: [number, Value] | undefined;
    try {
      const key = reader.readVarint();
      if ((key & 7) === VARINT) field = [key >> 3, reader.readVarint()];
      else if ((key & 7) === BYTES) field = [key >> 3, reader.readBytes()];
      else reader.skip(key);
    } catch (error) {
      throw damaged(part, error);
    }
    if (!(reader.pos <= reader.length)) throw damaged(part);
    if (field) yield field;
  }
}

/** A message without repeated fields. An absent field is protobuf's way to write 0 or "". */
export function messageOf(message: Uint8Array, part: string) {
  const fields = new Map(fieldsOf(message, part));
  return {
    number(field: number): number | undefined {
      const value = fields.get(field);
      return typeof value === "number" ? value : undefined;
    },
    text(field: number): string {
      const value = fields.get(field);
      return value instanceof Uint8Array ? fromUtf8(value) : "";
    },
  };
}
