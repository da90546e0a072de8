import type { IncomingMessage, ServerResponse } from "node:http";
import { readManifest } from "@/engine/ruby/hosts/node";
import type { Host } from "@/operations/run";
import { serveApi } from "./api";
import { readBuildId } from "./app-files";
import { isApi, sendError } from "./errors";
import { servedApp } from "./pages/app-inventory";
import { contentSecurityPolicy, newNonce } from "./pages/content-security-policy";
import { startNext } from "./pages/next";
import { SharedPages } from "./pages/shared-pages";
import { RUBY_IMAGE } from "./paths";
import { findOperation } from "./router";
import { parseVisit, VISIT_HEADER } from "./visit";

/** What serves a request once the gate has admitted it. */
export type Upstream = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Serves the API and the pages. It trusts the gate's header, so nothing else may reach it. */
export async function startUpstream(services: Host, dev: boolean): Promise<Upstream> {
  const build = readBuildId(dev);
  const config = { build, base: "/", isClassroom: false, ruby: readManifest(RUBY_IMAGE), site: null };
  const host = { ...services, app: dev ? undefined : servedApp(config, build) };
  const next = await startNext(host, config, dev);
  const sharedPages = new SharedPages(next, host.library);

  const serve: Upstream = async (request, response) => {
    const { method = "GET", url = "", headers } = request;
    // Scripts, styles and fonts skip the gate.
    if (!headers[VISIT_HEADER]) return next(request, response);
    const visit = parseVisit(headers[VISIT_HEADER]);
    const match = findOperation(method, url);
    if (match && isApi(url)) return serveApi(host, match, visit, request, response);

    // Accounts can appear while the server runs, and never go away.
    config.isClassroom ||= visit.isClassroom;
    const isShared = match?.operation.access === "reader" && !dev;
    if (isShared && (await sharedPages.serve(match, config.isClassroom, request, response))) return;
    headers["content-security-policy"] = contentSecurityPolicy([newNonce(), ...(dev ? ["'unsafe-eval'"] : [])]);
    response.setHeader("Content-Security-Policy", headers["content-security-policy"]);
    return next(request, response);
  };
  return (request, response) => serve(request, response).catch((error: unknown) => sendError(request, response, error));
}
