import { z } from "zod";
import { RequestError } from "./request-error";

/** Neither database can hold a NUL or a lone surrogate, and SQLite would silently cut the text at a NUL. */
export const storable = (input: string): string => input.toWellFormed().replaceAll("\0", "␀");

export const text = (maxLength: number, what = "It"): z.ZodType<string, string> =>
  z
    .string()
    .max(maxLength, `${what} is longer than ${maxLength.toLocaleString("en")} characters, the limit. Make it shorter.`)
    .transform(storable);

/** Two names must fit into one entry of a PostgreSQL index. */
const NAME_BYTES = 1200;

/** An id or a key. */
export const name = z
  .string()
  .min(1)
  .max(500)
  .transform(storable)
  .refine(
    (input) => input.length * 3 <= NAME_BYTES || new TextEncoder().encode(input).length <= NAME_BYTES,
    `A name has at most ${NAME_BYTES} bytes.`,
  );

export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { message = "", path = [] } = result.error.issues[0] ?? {};
  // Our own messages are whole sentences. Zod's are prefixed with the path of the field.
  throw new RequestError(message.endsWith(".") ? message : `${path.join(".") || "The body"}: ${message}.`);
}
