import { RequestError } from "../request-error";
import { formatDuration, MINUTE_MS } from "../review/schedule";

export interface RateLimit {
  max: number;
  windowMs: number;
  /** What is counted, in the plural. */
  what: string;
}

export const RATE_LIMITS = {
  requests: { max: 1200, windowMs: MINUTE_MS, what: "requests" },
  costly: { max: 60, windowMs: 10 * MINUTE_MS, what: "imports, exports and downloads" },
  /** A whole school may share one IP address. */
  visitors: { max: 6000, windowMs: MINUTE_MS, what: "visits to the sign-in page from this network" },
  guesses: { max: 10, windowMs: 5 * MINUTE_MS, what: "wrong passwords for this username" },
  guessesFromAnywhere: { max: 100, windowMs: 60 * MINUTE_MS, what: "wrong passwords for this username" },
  /** Above this nobody is refused, but each username at that address is limited to `guessesWhenSuspect`. */
  failuresPerAddress: { max: 200, windowMs: 5 * MINUTE_MS, what: "wrong passwords" },
  guessesWhenSuspect: { max: 2, windowMs: 5 * MINUTE_MS, what: "wrong passwords for this username" },
} satisfies Record<string, RateLimit>;

export function limitError({ max, windowMs, what }: RateLimit, endsMs: number): RequestError {
  const wait = formatDuration(Math.max(endsMs - Date.now(), MINUTE_MS));
  return new RequestError(
    `Too many ${what}: the limit is ${max.toLocaleString("en")} in ${formatDuration(windowMs)}. Try again in ${wait}.`,
    429,
  );
}
