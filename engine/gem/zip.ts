import { strToU8, zipSync } from "fflate";
import type { GemFile } from "./lay-out";

/** A ZIP that unpacks into one folder. */
export const zipFolder = (name: string, files: GemFile[]): Uint8Array =>
  zipSync(Object.fromEntries(files.map(({ path, content }) => [`${name}/${path}`, strToU8(content)])));
