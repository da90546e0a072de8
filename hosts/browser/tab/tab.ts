import type { BrowserHost, HostRequest, OpenBrowserHost } from "@/engine/page-config";
import type { Owner, TabMessage } from "../protocol";
import { Calls, UNANSWERED } from "./calls";
import { DatabaseWorker } from "./database-worker";
import { SiteLocks } from "./locks";
import { SILENCE_MS, Term } from "./term";

const TICK_MS = 1000;
/** How long a tab leaves the database to a tab of a newer version that does not take it. */
const DEFERENCE_MS = 3000;

/** Finds the tab that owns the site's database, or makes this one the owner. */
export class Tab implements BrowserHost {
  private readonly calls = new Calls((message) => this.post(message));
  private readonly site: string;
  private readonly locks: SiteLocks;
  private worker: DatabaseWorker | undefined;
  /** Null while the page is frozen or in the back/forward cache, and once its database is in memory. */
  private link: { channel: BroadcastChannel; left: AbortController; presence?: AbortController } | null = null;
  private isAlone = false;
  private owner: Owner | null = null;
  /** Set while this tab waits for the database's lock, or holds it. */
  private claim: AbortController | null = null;
  private term: Term | null = null;
  /** When the owner last spoke, or else when this tab last had nothing to ask. */
  private heardMs = Date.now();

  constructor(private readonly config: Parameters<OpenBrowserHost>[0]) {
    this.site = `eigenclass ${config.base}`;
    this.locks = new SiteLocks(this.site);
    void this.locks.areAvailable().then((areAvailable) => {
      this.isAlone = !areAvailable;
      for (const type of ["pagehide", "freeze"]) addEventListener(type, () => this.leave(), true);
      for (const type of ["pageshow", "resume"]) addEventListener(type, () => this.join(), true);
      setInterval(() => this.tick(), TICK_MS);
      this.join();
    });
  }

  async fetch(url: string, init: HostRequest = {}): Promise<Response> {
    // A hidden or sleeping tab misses its ticks, and that time is not the owner's silence.
    if (this.calls.isEmpty) this.heardMs = Date.now();
    const response = this.calls.add(url, init);
    this.dispatch();
    return response;
  }

  private join(): void {
    if (!this.link && !this.isAlone) {
      this.link = { channel: new BroadcastChannel(this.site), left: new AbortController() };
      this.link.channel.onmessage = ({ data }) => this.receive(data);
    }
    this.heardMs = Date.now();
    this.dispatch();
  }

  /** A page that is leaving has no time to close the database. SQLite recovers from that as from a crash. */
  private leave(): void {
    if (!this.link) return;
    if (this.term && !this.isAlone) this.dropWorker();
    this.withdraw();
    this.link.presence?.abort();
    this.link.left.abort();
    const { channel } = this.link;
    this.link = null;
    if (this.owner) this.ownerEnded(this.owner.term);
    channel.close();
  }

  private dispatch(): void {
    if (this.calls.isEmpty) return;
    if (this.isAlone) {
      this.calls.sendTo((this.term ?? this.startTerm()).id);
      return;
    }
    if (!this.link) return;
    if (!this.link.presence) {
      this.link.presence = new AbortController();
      void this.locks.hold(`version ${this.config.writtenMs}`, this.link.presence.signal, "shared");
    }
    if (this.owner && this.owner.writtenMs >= this.config.writtenMs) this.calls.sendTo(this.owner.term);
    else void this.seek();
  }

  private tick(): void {
    // A phone may suspend a hidden tab without notice, so such a tab holds the database only while it is in use.
    if (this.link && document.hidden && this.term?.isIdle) void this.term.resign();
    if (this.calls.isEmpty || this.term || !this.link) this.heardMs = Date.now();
    else if (Date.now() - this.heardMs > SILENCE_MS) this.calls.failAll(UNANSWERED);
    else {
      this.post({ kind: "who", writtenMs: this.config.writtenMs });
      this.dispatch();
    }
  }

  /** Asks for the owner, and queues for the database in case there is none. */
  private async seek(): Promise<void> {
    const { writtenMs } = this.config;
    if (this.claim) return;
    const claim = new AbortController();
    this.claim = claim;
    this.post({ kind: "who", writtenMs });
    const hasNewerTab = (await this.locks.held("version")).some((other) => Number(other) > writtenMs);
    const mayClaim = !hasNewerTab || Date.now() - this.heardMs > DEFERENCE_MS;
    if (mayClaim && (await this.locks.hold("database", claim.signal))) this.startTerm();
    else if (this.claim === claim) this.claim = null;
  }

  private startTerm(): Term {
    const term = new Term(this.loadWorker(), (message) => this.post(message));
    this.term = term;
    const { claim, link } = this;
    if (claim && link) {
      // The lock outlives the term a little, so that the tabs hear of a resignation before they suspect a crash.
      const ended = new AbortController();
      claim.signal.addEventListener("abort", () => setTimeout(() => ended.abort(), TICK_MS));
      link.left.signal.addEventListener("abort", () => ended.abort(), { signal: ended.signal });
      void this.locks.hold(`term ${term.id}`, ended.signal).then(() => this.term === term && this.announce());
    }
    term.opened.then(
      (isTemporary) => (isTemporary && !this.isAlone ? this.goAlone(term) : term.serve()),
      () => {},
    );
    return term;
  }

  /** A database in memory belongs to one tab, and must outlast a freeze. */
  private goAlone(term: Term): void {
    this.isAlone = true;
    term.end();
    this.leave();
  }

  private loadWorker(): DatabaseWorker {
    if (this.worker) return this.worker;
    const { base, courses } = this.config;
    const worker = new DatabaseWorker({
      coursesUrl: new URL(base + courses, location.href).href,
      directory: this.isAlone ? null : `eigenclass${encodeURIComponent(base)}`,
    });
    worker.loaded.catch((error: unknown) => {
      if (this.worker !== worker) return;
      this.calls.rejectAll(error);
      // Older tabs must not wait for this one, until it has cause to try again.
      this.link?.presence?.abort();
      delete this.link?.presence;
      this.dropWorker();
    });
    this.worker = worker;
    return worker;
  }

  private dropWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.term?.end();
    this.withdraw();
  }

  private withdraw(): void {
    this.claim?.abort();
    this.claim = null;
  }

  private announce(): void {
    if (this.term) this.post({ kind: "owner", term: this.term.id, writtenMs: this.config.writtenMs });
  }

  /** Delivers to this tab too. Its calls to itself, and their replies, go no further. */
  private post(message: TabMessage): void {
    if (message.kind === "reply" && this.calls.receive(message.reply)) return;
    if (message.kind !== "call" || message.term !== this.term?.id) this.link?.channel.postMessage(message);
    this.receive(message);
  }

  private receive(message: TabMessage): void {
    const { writtenMs } = this.config;
    switch (message.kind) {
      case "who":
        // The owner's own lock must be held before anyone waits for it to be freed.
        if (this.term && this.owner?.term === this.term.id) this.announce();
        else if (message.writtenMs < writtenMs && this.link?.presence) void this.seek();
        break;
      case "owner":
        this.follow(message);
        break;
      case "yield":
        if (message.writtenMs > writtenMs) void this.term?.resign();
        break;
      case "resigned":
        if (message.term === this.term?.id) {
          this.term = null;
          this.withdraw();
        }
        this.ownerEnded(message.term, message.interrupted);
        break;
      case "call":
        if (message.term === this.term?.id) this.term.accept(message.call, message.sentMs);
        break;
      case "cancel":
        this.term?.cancel(message.id);
        break;
      case "reply":
        this.calls.receive(message.reply);
    }
  }

  private follow({ term, writtenMs }: Owner): void {
    if (!this.link || (this.term && term !== this.term.id)) return;
    this.heardMs = Date.now();
    if (!this.term && term !== this.owner?.term)
      this.locks.onFreed(`term ${term}`, this.link.left.signal, () => this.ownerEnded(term));
    this.owner = { term, writtenMs };
    if (writtenMs >= this.config.writtenMs) {
      if (!this.term) this.withdraw();
    } else if (this.claim) {
      // The old owner goes on until this tab is sure to be able to replace it.
      const takeOver = (): void => this.post({ kind: "yield", writtenMs: this.config.writtenMs });
      this.loadWorker().loaded.then(takeOver, () => {});
    }
    this.dispatch();
  }

  private ownerEnded(term: string, interrupted?: string[]): void {
    if (this.owner?.term === term) {
      this.owner = null;
      this.heardMs = Date.now();
    }
    this.calls.takeBack(term, interrupted);
    this.dispatch();
  }
}
