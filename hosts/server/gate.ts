import type { IncomingMessage } from "node:http";
import { RATE_LIMITS } from "@/engine/accounts/rate-limits";
import { LOCAL_VIEWER, SENDER_HEADER, type Visit } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { allows } from "@/operations/access";
import type { Store } from "@/prisma/store/store";
import { clientAddress, deviceZoneOf, isNonLocal, isOverTls, isSameOrigin } from "./headers";
import { findOperation, type Match } from "./router";

export interface GateOptions {
  classroom: boolean;
  behindProxy: boolean;
  /** Called once, when sign-in is found to be needed. */
  onClassroom(): void;
}

export interface Admission {
  outcome: "allowed" | "sign-in" | "closed" | "unknown";
  visit: Visit;
  match: Match | null;
  /** The cookies of a renewed session. */
  cookies: string[];
}

/** Every request for a page or the API passes here first. */
export class Gate {
  private isKnownClassroom = false;

  constructor(
    private readonly store: Store,
    private readonly options: GateOptions,
  ) {}

  /** Accounts can also appear at run time, by a restore or through another server. */
  async isClassroom(): Promise<boolean> {
    if (this.isKnownClassroom || !(this.options.classroom || (await this.store.accounts.exist())))
      return this.isKnownClassroom;
    if (!this.isKnownClassroom) this.options.onClassroom();
    this.isKnownClassroom = true;
    return true;
  }

  /** Throws for a request that is cross-origin or over its rate limit. */
  async admit(request: IncomingMessage): Promise<Admission> {
    const { method = "GET", url = "", headers } = request;
    const isClassroom = await this.isClassroom();
    if (!isClassroom && isNonLocal(headers))
      throw new RequestError(
        "Eigenclass answers only its own pages on this computer. Open the URL that it printed.",
        403,
      );
    if (!["GET", "HEAD"].includes(method) && !isSameOrigin(headers))
      throw new RequestError(
        "This came from another site's page, and was refused. Behind a proxy, pass the Host header on.",
        403,
      );

    const { viewer, cookies } = isClassroom
      ? await this.store.sessions.viewerOf(headers.cookie)
      : { viewer: LOCAL_VIEWER, cookies: [] };
    const address = clientAddress(request, this.options.behindProxy);
    const visit = { viewer, isClassroom, address, isSecure: isOverTls(headers), deviceZone: deviceZoneOf(headers) };
    const match = findOperation(method, url);
    if (isClassroom && match?.operation.route !== "GET /api/health") await this.limitRate(visit, match);
    return { outcome: await this.decide(visit, match, headers[SENDER_HEADER]), visit, match, cookies };
  }

  private async decide({ viewer }: Visit, match: Match | null, sender: unknown): Promise<Admission["outcome"]> {
    if (match?.operation.access === "anyone") return "allowed";
    if (!viewer || (sender !== undefined && sender !== viewer.id)) return "sign-in";
    if (!match) return "unknown";
    return (await allows(this.store, viewer, match.operation.access, match.params)) ? "allowed" : "closed";
  }

  private async limitRate({ viewer, address }: Visit, match: Match | null): Promise<void> {
    const { rates } = this.store;
    if (!viewer)
      return match?.operation.access === "anyone"
        ? rates.consumeInBatches(`visitors/${address}`, RATE_LIMITS.visitors)
        : undefined;
    await rates.consumeInBatches(`requests/${viewer.id}`, RATE_LIMITS.requests);
    if (match?.operation.isCostly) await rates.consumeIfWritable(`costly/${viewer.id}`, RATE_LIMITS.costly);
  }
}
