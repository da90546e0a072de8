import type { IncomingMessage, ServerResponse } from "node:http";
import { readManifest } from "@/engine/ruby/hosts/node";
import type { Host } from "@/operations/run";
import { serveApi } from "./api";
import { readBuildId } from "./app-files";
import { isApi } from "./errors";
import type { Admission } from "./gate";
import { servedApp } from "./pages/app-inventory";
import { contentSecurityPolicy, newNonce } from "./pages/content-security-policy";
import { startNext } from "./pages/next";
import { SharedPages } from "./pages/shared-pages";
import { RUBY_IMAGE } from "./paths";
import { serveScripts } from "./scripts";
import { formatVisit, VISIT_HEADER } from "./visit";

/** What serves a request after the gate. Scripts, styles and fonts skip the gate, and so have no admission. */
export type Upstream = (
  request: IncomingMessage,
  response: ServerResponse,
  admission?: Pick<Admission, "visit" | "match">,
) => Promise<void>;

/** Serves the API and the pages. It checks no session, so every request must come through `requestListener`. */
export async function startUpstream(services: Host, dev: boolean): Promise<Upstream> {
  const build = readBuildId(dev);
  const config = { build, base: "/", isClassroom: false, ruby: readManifest(RUBY_IMAGE), site: null };
  const host = { ...services, app: dev ? undefined : servedApp(config, build) };
  const next = await startNext(host, config, dev);
  const serveScript = dev ? undefined : serveScripts();
  const sharedPages = new SharedPages(next, host.library);

  return async (request, response, admission) => {
    if (!admission) return (await serveScript?.(request, response)) ? undefined : next(request, response);
    const { visit, match } = admission;
    const { url = "", headers } = request;
    if (match && isApi(url)) return serveApi(host, match, visit, request, response);

    // Accounts can appear while the server runs, and never go away.
    config.isClassroom ||= visit.isClassroom;
    const isShared = match?.operation.access === "reader" && !dev;
    if (isShared && (await sharedPages.serve(match, config.isClassroom, request, response))) return;
    headers[VISIT_HEADER] = formatVisit(visit);
    headers["content-security-policy"] = contentSecurityPolicy([newNonce(), ...(dev ? ["'unsafe-eval'"] : [])]);
    response.setHeader("Content-Security-Policy", headers["content-security-policy"]);
    return next(request, response);
  };
}
