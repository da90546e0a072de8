/** Without the characters that are misread from a board: 0, O, 1, I and L. */
export const ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ";

export const CODE_LENGTH = 10;

export const formatCode = (code: string): string => `${code.slice(0, CODE_LENGTH / 2)}-${code.slice(CODE_LENGTH / 2)}`;

/** Accepts a code as typed, or a whole pasted join link. */
export const parseCode = (input: string): string =>
  input
    .replace(/^.*join=/s, "")
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, "");

export const joinPath = (code: string): string => `/sign-in?join=${formatCode(parseCode(code))}`;

export const UNKNOWN_CODE =
  "No class has that code, or it has been revoked. Check it, or ask your instructor for a new one.";
