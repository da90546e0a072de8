import { BUILD_HEADER } from "./inventory";

/** `foreign`: something other than Eigenclass answers at its origin. */
type Health = "up" | "down" | "foreign";

const WAITS = { slowMs: 2000, healthMs: 3000, whileHungMs: 300 };

/** What a proxy says when the server behind it is gone. Cloudflare uses 520 to 530. */
const isGatewayError = ({ status, headers }: Response): boolean =>
  !headers.has(BUILD_HEADER) && ([502, 503, 504].includes(status) || (status >= 520 && status <= 530));

/** Tells a server that is slow from one that is gone, so that the offline copy never stands in for a live one. */
export class Connection {
  private isHung = false;
  private checking: Promise<Health> | undefined;

  constructor(
    private readonly origin: string,
    private readonly waits = WAITS,
  ) {}

  /** Null if offline. A slow request is waited for as long as the server answers its health check. */
  async responseTo(request: Promise<Response>): Promise<Response | null> {
    const answer = request.then(
      (response) => (isGatewayError(response) ? null : response),
      () => null,
    );
    for (;;) {
      const { isHung } = this;
      if (isHung) void this.check();
      const slow = new Promise<"slow">((expire) =>
        setTimeout(expire, isHung ? this.waits.whileHungMs : this.waits.slowMs, "slow"),
      );
      const first = await Promise.race([answer, slow]);
      if (first !== "slow") {
        this.isHung = false;
        return first;
      }
      if (isHung && this.isHung) return null;
      const second = await Promise.race([answer, this.check()]);
      if (second === "down") return null;
      if (typeof second !== "string") return second;
    }
  }

  check(): Promise<Health> {
    const signal = AbortSignal.timeout(this.waits.healthMs);
    this.checking ??= fetch(`${this.origin}/api/health`, { cache: "no-store", redirect: "manual", signal })
      .then(
        (response): Health => {
          if (isGatewayError(response)) return "down";
          return response.headers.has(BUILD_HEADER) ? "up" : "foreign";
        },
        (): Health => "down",
      )
      .then((health) => {
        this.isHung = health === "down";
        this.checking = undefined;
        return health;
      });
    return this.checking;
  }
}
