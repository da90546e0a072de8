import { z } from "zod";
import { storable } from "../input";

export const ACCOUNT_LIMITS = { name: 100, username: 100, minPassword: 8, maxPassword: 256 };

export const normalizeUsername = (input: string): string => storable(input).trim().normalize("NFKC").toLowerCase();

export interface Profile {
  name: string;
  username: string;
  password: string;
}

/** One line of text that names a person or a class. */
export const displayName = z
  .string()
  .max(ACCOUNT_LIMITS.name, `A name has at most ${ACCOUNT_LIMITS.name} characters. Make it shorter.`)
  .transform((input) => storable(input).replace(/\s+/g, " ").trim())
  .pipe(z.string().min(1, "Give a name."));
