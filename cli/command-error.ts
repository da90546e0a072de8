export const USAGE_ERROR = 2;

/** Ends a command with one line that names the cause and the fix. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status = 1,
  ) {
    super(message);
  }
}
