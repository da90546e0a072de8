import type { IncomingMessage, ServerResponse } from "node:http";
import { RequestError } from "@/engine/request-error";
import { explainFailure } from "@/prisma/store/failures";

export const isApi = (path: string): boolean => path.startsWith("/api/");

/** Self-contained, because the same failure could stop its assets from loading. */
const errorPage = (message: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>Eigenclass</title>
<main style="max-width: 32rem; margin: 15vh auto; padding: 1rem; font: 1.0625rem/1.5 system-ui, sans-serif">
<h1 style="font: 600 1.75rem/1.2 Georgia, serif">This page could not be shown</h1>
<p>${message.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</p>
<p><a href="">Try again</a></p>
</main>
</html>
`;

/** Sends an error: as JSON to the API and to Next's router, and otherwise as a page. */
export function sendError({ url = "", headers }: IncomingMessage, response: ServerResponse, error: unknown): void {
  const known = explainFailure(error);
  if (!known) console.error(error);
  if (response.headersSent) return void response.destroy();
  response.removeHeader("Content-Disposition");
  const advice = isApi(url)
    ? "The server could not do that, and changed nothing. Try again; its log says what went wrong."
    : "The server could not answer. Try again; its log says what went wrong.";
  const { status, message, details } = known ?? new RequestError(advice, 500);
  const [type, body] =
    isApi(url) || headers.rsc
      ? ["application/json", JSON.stringify({ ...details, error: message })]
      : ["text/html; charset=utf-8", errorPage(message)];
  response.setHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src data:");
  response.writeHead(status, { "Content-Type": type, "Cache-Control": "no-store" }).end(body);
}
