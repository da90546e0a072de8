import { headers } from "next/headers";
import type { ReactNode } from "react";
import { VIEWER_COOKIE } from "@/engine/accounts/viewer";
import { rubyUrl } from "@/engine/ruby/hosts/files";
import { startRubyEarly } from "@/engine/ruby/hosts/start-early";
import { pageConfig } from "@/ui/client/config";
import { type BootOptions, boot } from "./boot";
import { BootIfSkipped } from "./boot-if-skipped";

/** A page's HTML is the same for everyone. This marks the root element with what differs: the theme and the viewer. */
export async function BootScript(): Promise<ReactNode> {
  const { site, ruby, isClassroom } = pageConfig();
  const options: BootOptions = { isSite: site !== null, viewerCookie: isClassroom ? VIEWER_COOKIE : null };
  // A shared page has no nonce: its policy names its scripts by their hashes.
  const [, nonce] = /'nonce-([\w+/=]+)'/.exec((await headers()).get("content-security-policy") ?? "") ?? [];
  const workerPath = rubyUrl({ base: "", ruby, site }, ruby.worker);
  const startRuby = `(${startRubyEarly})(${JSON.stringify(workerPath)})`;
  const script = `<script${nonce ? ` nonce="${nonce}"` : ""}>(${boot})(${JSON.stringify(options)});${startRuby}</script>`;
  return (
    <>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: React objects to a script element when it renders an error page */}
      <div hidden suppressHydrationWarning dangerouslySetInnerHTML={{ __html: script }} />
      <BootIfSkipped {...options} />
    </>
  );
}
