"use client";

import type { ReactNode } from "react";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";

const YEAR_SECONDS = 31_536_000;

/** A cookie, so that the server's first paint is already right. Going back to the system's theme forgets it. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  dataset.theme = next;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing over plain HTTP
  document.cookie = `theme=${next}; path=/; samesite=lax; max-age=${next === system ? 0 : YEAR_SECONDS}`;
}

export function ThemeButton(): ReactNode {
  return (
    <Button
      variant="quiet"
      aria-label="Switch between light and dark"
      title="Switch between light and dark"
      onClick={switchTheme}
    >
      <Icon name="theme" />
    </Button>
  );
}
