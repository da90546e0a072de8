import { createHash, randomBytes } from "node:crypto";

/** `scripts` are the sources that may run besides our own files. */
export function contentSecurityPolicy(scripts: string[], { inMetaTag = false } = {}): string {
  return [
    "default-src 'self'",
    `script-src 'self' ${scripts.join(" ")} 'wasm-unsafe-eval'`,
    "worker-src 'self' blob:",
    // CodeMirror, the charts and imported cards set styles inline.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "media-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    // Browsers accept this only in a header.
    ...(inMetaTag ? [] : ["frame-ancestors 'self'"]),
  ].join("; ");
}

/** For a page that is rendered for one request. Next finds it in the request's policy, and puts it on its scripts. */
export const newNonce = (): string => `'nonce-${randomBytes(16).toString("base64")}'`;

/** For a shared page. A lesson's text is escaped, so every script element in its HTML is our own. */
export function inlineScriptHashes(html: string): string[] {
  const scripts = [...html.matchAll(/<script(?: id="\w+")?>(.*?)<\/script>/gs)];
  return [...new Set(scripts.map(([, text = ""]) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`))];
}
