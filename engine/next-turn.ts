/** Yields to the event loop, so that long work does not block other requests. A timer costs a millisecond or more. */
export const nextTurn = (): Promise<void> =>
  new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
