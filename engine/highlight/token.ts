/** A run of code and its class. The class is empty for plain text, and `mark` for a cloze's blank. */
export type Token = [text: string, kind: string];

export const textOf = (tokens: Token[]): string => tokens.map(([text]) => text).join("");
