/** A request that cannot be carried out. The message names the cause and the fix. */
export class RequestError extends Error {
  // Next bundles its own copy of this class, so pages cannot use `instanceof`.
  override readonly name = "RequestError";

  constructor(
    message: string,
    /** The HTTP status. */
    readonly status = 400,
    /** More keys for the JSON reply. */
    readonly details: object = {},
  ) {
    super(message);
  }
}

export const isRequestError = (error: unknown): error is RequestError =>
  error instanceof Error && error.name === "RequestError";

export function notFound(message: string): never {
  throw new RequestError(message, 404);
}
