import { pageConfig } from "@/ui/client/config";
import { currentVisit } from "@/ui/client/load";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/code.css";
import type { Metadata } from "next";
import localFont from "next/font/local";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { FocusKeeper } from "./shell/focus-keeper";
import { HideIfStale } from "./shell/hide-if-stale";
import { RefreshOnBack } from "./shell/refresh-on-back";
import { SaveStatus } from "./shell/save-status";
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
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { viewer, isClassroom } = await currentVisit();
  const theme = (await cookies()).get("theme")?.value;
  return (
    <html
      lang="en"
      data-theme={theme}
      data-user={viewer?.id}
      data-config={JSON.stringify(pageConfig())}
      className={`${proseFont.variable} ${interfaceFont.variable} ${codeFont.variable}`}
    >
      <head>
        {/* Blocks rendering until the page is parsed, since a partial page shifts as the rest arrives. */}
        <link rel="expect" href="#page-end" blocking="render" />
      </head>
      <body>
        <SiteHeader viewer={viewer} isClassroom={isClassroom} />
        {children}
        <SaveStatus />
        <HideIfStale />
        <FocusKeeper />
        <RefreshOnBack />
        <div id="page-end" hidden />
      </body>
    </html>
  );
}
