"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useEffect, useRef } from "react";

const content = (): HTMLElement | null => document.getElementById("content");

function moveFocusTo(element: HTMLElement | null): void {
  if (element && !element.hasAttribute("tabindex") && element.tabIndex < 0) {
    element.tabIndex = -1;
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element?.focus({ preventScroll: true });
}

/**
 * When the focused control is removed, as Stop is, the focus moves to its nearest visible ancestor. After a navigation,
 * it moves to the URL's target. A browser would drop it, and a screen reader would start again from the top.
 */
export function FocusKeeper(): null {
  useEffect(() => {
    /** The focused element, and then its ancestors. */
    let path: HTMLElement[] = [];
    const remember = (event: FocusEvent): void => {
      path = event.composedPath().filter((node): node is HTMLElement => node instanceof HTMLElement);
    };
    const observer = new MutationObserver(() => {
      if (path[0]?.isConnected !== false) return;
      const ancestor = path.find((element) => element.offsetHeight > 0);
      path = [];
      if (document.activeElement === document.body)
        moveFocusTo(ancestor && ancestor !== document.body ? ancestor : content());
    });
    addEventListener("focusin", remember);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      removeEventListener("focusin", remember);
      observer.disconnect();
    };
  }, []);

  const url = `${usePathname()}?${useSearchParams()}`;
  const lastUrl = useRef(url);
  useEffect(() => {
    if (lastUrl.current === url) return;
    lastUrl.current = url;
    if (document.activeElement === document.body || document.activeElement === content())
      moveFocusTo(document.getElementById(location.hash.slice(1)) ?? content());
  }, [url]);
  return null;
}
