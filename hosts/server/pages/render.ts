import { once } from "node:events";
import { createServer, get, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { duplexPair } from "node:stream";
import { text } from "node:stream/consumers";
import { formatVisit, VISIT_HEADER } from "../visit";
import type { NextHandler } from "./next";

export interface RenderedPage {
  status: number;
  /** Without the payload. */
  markup: string;
  /** React's description of the page. It hydrates the markup, and it is all that Next's router needs to navigate. */
  payload: string;
}

const PAYLOAD_SCRIPT = /<script>self\.__next_f\.push\((\[1,.*?\])\)<\/script>/gs;

/** Has Next render a shared page, for nobody in particular, over a connection in memory. */
export async function renderPage(next: NextHandler, path: string, isClassroom: boolean): Promise<RenderedPage> {
  const [client, server] = duplexPair();
  createServer((request, response) => next(request, response).catch((error) => client.destroy(error))).emit(
    "connection",
    server,
  );
  const viewer = { id: "", name: "", role: "learner" as const, username: null };
  const visit = formatVisit({ viewer, isClassroom, address: "", isSecure: false, deviceZone: "UTC" });
  const request = get({ path, headers: { [VISIT_HEADER]: visit }, createConnection: () => client as Socket });
  const [response] = (await once(request, "response")) as [IncomingMessage];
  let payload = "";
  const markup = (await text(response)).replace(PAYLOAD_SCRIPT, (_, chunk) => {
    payload += JSON.parse(chunk)[1];
    return "";
  });
  return { status: response.statusCode ?? 500, markup, payload };
}

/** Next streams the payload in dozens of scripts. As one, it takes one hash in the policy. */
export function htmlOf({ markup, payload }: Omit<RenderedPage, "status">): string {
  const chunk = JSON.stringify([1, payload]).replaceAll("<", "\\u003c");
  return markup.replace(/<\/body><\/html>\s*$/, (end) => `<script>self.__next_f.push(${chunk})</script>${end}`);
}
