import { sha1 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { toUtf8 } from "./bytes";

export const sha1Hex = (text: string): string => bytesToHex(sha1(toUtf8(text)));

export const sha256Hex = (content: Uint8Array | string): string =>
  bytesToHex(sha256(typeof content === "string" ? toUtf8(content) : content));

/** Several times faster than `sha256Hex` on a large file. A page served over plain HTTP has no `crypto.subtle`. */
export const sha256HexAsync = async (bytes: Uint8Array): Promise<string> =>
  crypto.subtle
    ? bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>)))
    : sha256Hex(bytes);
