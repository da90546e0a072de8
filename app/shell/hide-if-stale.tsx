import { headers } from "next/headers";
import type { ReactNode } from "react";
import { currentVisit } from "@/ui/client/load";
import { userKey } from "@/ui/client/storage";
import { ShowWhenCurrent } from "./show-when-current";

const ANIMATION_ID = "hide-stale-page";
/** The pages that count days or show times. */
const ZONED_PAGES = "^/(decks|stats|review|classes.*|people|)$";

interface ScriptOptions {
  animationId: string;
  keyPrefix: string;
  zone: string;
  zonedPages: string;
}

/** Inlined as source text to run before any other script, so it cannot refer to anything outside itself. */
function hideIfStale({ animationId, keyPrefix, zone, zonedPages }: ScriptOptions): void {
  const TIMEOUT_MS = 5000;
  const hasStored = (kind: RegExp): boolean => {
    try {
      return Object.keys(localStorage).some(
        (key) => key.startsWith(keyPrefix) && kind.test(key.slice(keyPrefix.length)),
      );
    } catch {
      return false;
    }
  };
  const isStale =
    hasStored(/^unsent:(?!position\/)/) ||
    (/^\/(decks\/edit|studio\/.*\/lessons\/)/.test(location.pathname) && hasStored(/^unsaved/)) ||
    (new RegExp(zonedPages).test(location.pathname) && Intl.DateTimeFormat().resolvedOptions().timeZone !== zone);
  if (!isStale) return;
  const hiding = document
    .querySelector("main")
    ?.animate({ opacity: [0, 0] }, { id: animationId, iterations: Infinity, duration: 1000 });
  addEventListener("load", () => setTimeout(() => hiding?.cancel(), TIMEOUT_MS));
}

/**
 * The server knows nothing of unsent changes in the browser, or of a new time zone.
 * A page that is about to change for either reason stays hidden until it has, so that its layout does not shift.
 */
export async function HideIfStale(): Promise<ReactNode> {
  const [{ viewer, deviceZone: zone }, requestHeaders] = await Promise.all([currentVisit(), headers()]);
  const [, nonce] = /'nonce-([\w+/=]+)'/.exec(requestHeaders.get("content-security-policy") ?? "") ?? [];
  const options: ScriptOptions = {
    animationId: ANIMATION_ID,
    keyPrefix: userKey(viewer?.id ?? "", ""),
    zone,
    zonedPages: ZONED_PAGES,
  };
  // The zone comes from a cookie, and must not be able to end the script.
  const script = `<script nonce="${nonce}">(${hideIfStale})(${JSON.stringify(options).replaceAll("<", "\\u003c")})</script>`;
  return (
    <>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: React objects to a script element when it renders an error page */}
      <div hidden suppressHydrationWarning dangerouslySetInnerHTML={{ __html: script }} />
      <ShowWhenCurrent animationId={ANIMATION_ID} assumedZone={zone} zonedPages={ZONED_PAGES} />
    </>
  );
}
