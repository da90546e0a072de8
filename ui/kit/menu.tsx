"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { Icon } from "./icons";
import styles from "./menu.module.css";

/** A dropdown of links and buttons. Without `text` it shows only an icon. */
export function Menu({ label, text, children }: { label: string; text?: string; children: ReactNode }): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = (event: Event): void => {
      const element = menu.current;
      const summary = element?.querySelector("summary");
      if (!element?.open || !summary) return;
      const isInside = element.contains(event.target as Node);
      const shouldClose =
        event instanceof KeyboardEvent
          ? event.key === "Escape"
          : event.type === "click"
            ? !summary.contains(event.target as Node)
            : !isInside;
      if (!shouldClose) return;
      if (isInside) summary.focus();
      element.open = false;
    };
    const types = ["click", "focusin", "keydown"];
    // Captured before the item's own handler, so that a dialog that it opens returns the focus to the menu.
    for (const type of types) addEventListener(type, close, true);
    return () => {
      for (const type of types) removeEventListener(type, close, true);
    };
  }, []);
  return (
    <details ref={menu} className={styles.menu}>
      <summary aria-label={label} data-text={text ? "" : undefined}>
        {text} <Icon name={text ? "down" : "more"} />
      </summary>
      <div>{children}</div>
    </details>
  );
}
