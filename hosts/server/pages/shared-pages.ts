import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Course } from "@/engine/course/model";
import { sha256Hex } from "@/engine/hash";
import type { Library } from "@/engine/library/library";
import { LruCache } from "@/engine/lru-cache";
import { acceptsGzip } from "../headers";
import type { Match } from "../router";
import { contentSecurityPolicy, inlineScriptHashes } from "./content-security-policy";
import type { NextHandler } from "./next";
import { pathOf } from "./paths";
import { htmlOf, renderPage } from "./render";

interface SharedPage {
  /** Both are gzipped. */
  html: Buffer;
  payload: Buffer;
  policy: string;
  hash: string;
  expiresMs: number;
}

/** A lesson takes about 70 kB. */
const MAX_PAGES = 1000;
/** A diagram may be missing only because the machine was busy. */
const INCOMPLETE_PAGE_MS = 60_000;

/** Renders each shared page once for each version of its course, and then serves the same bytes to everyone. */
export class SharedPages {
  private readonly cache = new LruCache<{ version: string; page: Promise<SharedPage | null> }>(MAX_PAGES);
  /** The library makes a new object for each version of a course. */
  private readonly versions = new WeakMap<Course, number>();
  private lastVersion = 0;

  constructor(
    private readonly next: NextHandler,
    private readonly library: Library,
  ) {}

  /** False if there is no such page, or it failed. Next then explains that to this request. */
  async serve(
    match: Match,
    isClassroom: boolean,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<boolean> {
    const page = await this.find(match, isClassroom);
    if (!page) return false;
    const { headers } = request;
    const etag = `W/"${page.hash}${headers.rsc ? "-rsc" : ""}"`;
    response.setHeader("ETag", etag).setHeader("Cache-Control", "private, no-cache");
    response.setHeader("Vary", "RSC, Accept-Encoding").setHeader("Content-Security-Policy", page.policy);
    if (headers["if-none-match"] === etag) {
      response.writeHead(304).end();
      return true;
    }
    const gzipped = headers.rsc ? page.payload : page.html;
    if (acceptsGzip(headers)) response.setHeader("Content-Encoding", "gzip");
    response.setHeader("Content-Type", headers.rsc ? "text/x-component" : "text/html; charset=utf-8");
    response.end(acceptsGzip(headers) ? gzipped : await promisify(gunzip)(gzipped));
    return true;
  }

  private async find(match: Match, isClassroom: boolean): Promise<SharedPage | null> {
    const path = pathOf(match.operation.route, match.params);
    const version = `${isClassroom} ${await this.versionOf(match)}`;
    const cached = this.cache.get(path);
    if (cached?.version === version) {
      const page = await cached.page;
      if (!page || page.expiresMs > Date.now()) return page;
    }
    const page = this.render(path, isClassroom).catch(() => null);
    this.cache.set(path, { version, page });
    const rendered = await page;
    if (!rendered) this.cache.delete(path);
    return rendered;
  }

  private async versionOf({ params }: Match): Promise<string> {
    const { courses, unserved } = await this.library.load();
    const shown = courses.filter(({ id }) => !params.course || id === params.course);
    for (const course of shown) if (!this.versions.has(course)) this.versions.set(course, ++this.lastVersion);
    return JSON.stringify([shown.map((course) => this.versions.get(course)), params.course ?? unserved]);
  }

  private async render(path: string, isClassroom: boolean): Promise<SharedPage | null> {
    const failedBefore = this.library.failedRuns;
    const rendered = await renderPage(this.next, path, isClassroom);
    if (rendered.status !== 200) return null;
    const html = htmlOf(rendered);
    return {
      html: await promisify(gzip)(html),
      payload: await promisify(gzip)(rendered.payload),
      policy: contentSecurityPolicy(inlineScriptHashes(html)),
      hash: sha256Hex(html).slice(0, 24),
      expiresMs: this.library.failedRuns > failedBefore ? Date.now() + INCOMPLETE_PAGE_MS : Infinity,
    };
  }
}
