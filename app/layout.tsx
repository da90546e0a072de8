import { pageConfig, withBase } from "@/ui/client/config";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/code.css";
import type { Metadata } from "next";
import localFont from "next/font/local";
import type { ReactNode } from "react";
import { LOCAL_VIEWER } from "@/engine/accounts/viewer";
import { APP_MANIFEST_FILE, APPLE_ICON_FILE } from "@/engine/offline/inventory";
import { BootScript } from "./shell/boot-script";
import { FocusKeeper } from "./shell/focus-keeper";
import { KeepCurrent } from "./shell/keep-current";
import { NewVersion } from "./shell/new-version";
import { SiteHeader } from "./shell/site-header";

// With `display: "optional"`, a late font is used only on the next visit, so the layout never shifts.
// Each constant names its family. A name that systems know, such as serif, would swap in their font of that name.
const proseFont = localFont({
  src: [
    {
      path: "../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2",
      style: "normal",
      weight: "200 900",
    },
    {
      path: "../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-italic.woff2",
      style: "italic",
      weight: "200 900",
    },
  ],
  variable: "--font-serif",
  display: "optional",
  adjustFontFallback: "Times New Roman",
});
const interfaceFont = localFont({
  src: "../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  weight: "100 900",
  variable: "--font-sans",
  display: "optional",
});
const codeFont = localFont({
  src: "../node_modules/@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2",
  weight: "100 800",
  variable: "--font-mono",
  display: "optional",
  adjustFontFallback: false,
});

export const metadata: Metadata = {
  title: { default: "Eigenclass: learn Ruby metaprogramming", template: "%s · Eigenclass" },
  description: "An interactive course and flashcards for Ruby metaprogramming, with real Ruby running in the page.",
  // For the preview of a link that is passed on. Next adds each page's title and description.
  openGraph: { siteName: "Eigenclass" },
};

/** The pages depend on the courses, which are not known when the app is built. */
export const dynamic = "force-dynamic";

/** It must not depend on the viewer, since a shared page is rendered once for everyone. */
export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  const config = pageConfig();
  const { isClassroom, site, base } = config;
  return (
    <html
      lang="en"
      suppressHydrationWarning
      data-user={isClassroom ? undefined : site ? `site:${base}` : LOCAL_VIEWER.id}
      data-role={isClassroom ? undefined : LOCAL_VIEWER.role}
      data-config={JSON.stringify(config)}
      className={`${proseFont.variable} ${interfaceFont.variable} ${codeFont.variable}`}
    >
      <head>
        {/* Blocks rendering until the page is parsed, since a partial page shifts as the rest arrives. */}
        <link rel="expect" href="#page-end" blocking="render" />
        <link rel="manifest" href={withBase(APP_MANIFEST_FILE)} />
        <link rel="apple-touch-icon" href={withBase(APPLE_ICON_FILE)} />
        <meta name="theme-color" media="(prefers-color-scheme: light)" content="#fcfaf6" />
        <meta name="theme-color" media="(prefers-color-scheme: dark)" content="#171514" />
      </head>
      <body>
        <BootScript />
        <SiteHeader />
        {children}
        <NewVersion />
        <FocusKeeper />
        <KeepCurrent />
        <div id="page-end" hidden />
      </body>
    </html>
  );
}
