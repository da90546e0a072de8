"use client";

import type { ReactNode } from "react";
import { setCookie } from "@/ui/client/storage";
import { Button } from "@/ui/kit/button";
import { Icon } from "@/ui/kit/icons";

/** Stored in a cookie, so that the first paint is right. Switching back to the system's theme deletes it. */
function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  dataset.theme = next;
  setCookie("theme", next === system ? null : next);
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
