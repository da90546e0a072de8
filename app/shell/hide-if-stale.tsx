import { headers } from "next/headers";
import type { ReactNode } from "react";
import { currentVisit } from "@/ui/client/load";
import { userKey } from "@/ui/client/storage";
import { ShowWhenCurrent } from "./show-when-current";

const VEIL_ID = "veil";
/** The pages that count days or show times. */
const ZONED_PAGES = "^/(decks|stats|review|classes.*|people|)$";

interface Known {
  veilId: string;
  keyPrefix: string;
  zone: string;
  zonedPages: string;
}

/** Runs in the browser before any other script, from its own text, so it can use nothing from outside itself. */
function veilIfOutdated({ veilId, keyPrefix, zone, zonedPages }: Known): void {
  const GIVE_UP_MS = 5000;
  const waits = (kind: RegExp): boolean => {
    try {
      return Object.keys(localStorage).some(
        (key) => key.startsWith(keyPrefix) && kind.test(key.slice(keyPrefix.length)),
      );
    } catch {
      return false;
    }
  };
  const isOutdated =
    waits(/^unsent:(?!position\/)/) ||
    (/^\/(decks\/edit|studio\/.*\/lessons\/)/.test(location.pathname) && waits(/^unsaved/)) ||
    (new RegExp(zonedPages).test(location.pathname) && Intl.DateTimeFormat().resolvedOptions().timeZone !== zone);
  if (!isOutdated) return;
  const veil = document
    .querySelector("main")
    ?.animate({ opacity: [0, 0] }, { id: veilId, iterations: Infinity, duration: 1000 });
  addEventListener("load", () => setTimeout(() => veil?.cancel(), GIVE_UP_MS));
}

/**
 * The server knows nothing of work that waits in the browser, or of a new time zone.
 * A page that is about to change for either reason is first shown once it has, so that nothing on it moves.
 */
export async function HideIfStale(): Promise<ReactNode> {
  const [{ viewer, deviceZone: zone }, sent] = await Promise.all([currentVisit(), headers()]);
  const [, nonce] = /'nonce-([\w+/=]+)'/.exec(sent.get("content-security-policy") ?? "") ?? [];
  const known: Known = { veilId: VEIL_ID, keyPrefix: userKey(viewer?.id ?? "", ""), zone, zonedPages: ZONED_PAGES };
  // The zone comes from a cookie, and must not be able to end the script.
  const script = `<script nonce="${nonce}">(${veilIfOutdated})(${JSON.stringify(known).replaceAll("<", "\\u003c")})</script>`;
  return (
    <>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: React objects to a script element when it draws an error page */}
      <div hidden suppressHydrationWarning dangerouslySetInnerHTML={{ __html: script }} />
      <ShowWhenCurrent veilId={VEIL_ID} assumedZone={zone} zonedPages={ZONED_PAGES} />
    </>
  );
}
