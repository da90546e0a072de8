/** What was asked cannot be done as it is. The message says why and what to do. */
export class RequestError extends Error {
  // Next bundles its own copy of this class, so `instanceof` would not know the server's.
  override readonly name = "RequestError";

  constructor(
    message: string,
    /** The HTTP status that fits. */
    readonly status = 400,
  ) {
    super(message);
  }
}

export const isRequestError = (error: unknown): error is RequestError =>
  error instanceof Error && error.name === "RequestError";
