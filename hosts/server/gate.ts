import type { IncomingMessage } from "node:http";
import { LONE_VIEWER, SENDER_HEADER, type Visit } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { RATES } from "@/prisma/store/accounts/rates";
import type { Store } from "@/prisma/store/store";
import { allows, findRule, type Match } from "./access/decide";
import { clientAddress, isForeign, isFromOwnPage, isOverTls } from "./sender";

export interface GateOptions {
  classroom: boolean;
  behindProxy: boolean;
  /** Called once, when sign-in is found to be needed. */
  onClassroom(): void;
}

export interface Admission {
  outcome: "allowed" | "sign-in" | "closed" | "unknown";
  visit: Visit;
  /** A renewed session. */
  cookies: string[];
}

/** Every request for a page or a route passes here before Next sees it. */
export class Gate {
  private isKnownClassroom = false;

  constructor(
    private readonly store: Store,
    private readonly options: GateOptions,
  ) {}

  /** Accounts can also arrive while it runs, by a restore or through another server. */
  async isClassroom(): Promise<boolean> {
    if (this.isKnownClassroom || !(this.options.classroom || (await this.store.accounts.exist())))
      return this.isKnownClassroom;
    if (!this.isKnownClassroom) this.options.onClassroom();
    this.isKnownClassroom = true;
    return true;
  }

  /** Throws for a request that no page should answer. */
  async admit(request: IncomingMessage, path: string): Promise<Admission> {
    const { method = "GET", headers } = request;
    const isClassroom = await this.isClassroom();
    if (!isClassroom && isForeign(headers))
      throw new RequestError(
        "Eigenclass answers only its own pages on this computer. Open the address that it printed.",
        403,
      );
    if (!["GET", "HEAD"].includes(method) && !isFromOwnPage(headers))
      throw new RequestError(
        "This came from another site's page, and was refused. Upstream a proxy, pass the Host header on.",
        403,
      );

    const { viewer, cookies } = isClassroom
      ? await this.store.sessions.viewerOf(headers.cookie)
      : { viewer: LONE_VIEWER, cookies: [] };
    const address = clientAddress(request, this.options.behindProxy);
    const visit = { viewer, isClassroom, address, isSecure: isOverTls(headers) };
    const rule = findRule(method, path);
    if (isClassroom && path !== "/api/health") await this.count(visit, rule);
    return { outcome: await this.decide(visit, rule, headers[SENDER_HEADER]), visit, cookies };
  }

  private async decide({ viewer }: Visit, rule: Match | null, sender: unknown): Promise<Admission["outcome"]> {
    if (rule?.who === "anyone") return "allowed";
    if (!viewer || (sender !== undefined && sender !== viewer.id)) return "sign-in";
    if (!rule) return "unknown";
    return (await allows(this.store, viewer, rule)) ? "allowed" : "closed";
  }

  private async count({ viewer, address }: Visit, rule: Match | null): Promise<void> {
    const { rates } = this.store;
    if (!viewer)
      return rule?.who === "anyone" ? rates.spendInBatches(`visitors/${address}`, RATES.visitors) : undefined;
    await rates.spendInBatches(`requests/${viewer.id}`, RATES.requests);
    if (rule?.isCostly) await rates.spendIfWritable(`costly/${viewer.id}`, RATES.costly);
  }
}
