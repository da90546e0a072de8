import { useEffectEvent, useLayoutEffect } from "react";

/** Single-key shortcuts, ignored while the learner is typing or stepping. So is auto-repeat. Ctrl+Z arrives as `u`. */
export function useKeys(
  actionFor: (event: Pick<KeyboardEvent, "key" | "target">) => (() => void) | null | undefined,
): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    // AltGr, which many keyboards need for @, arrives as Ctrl with Alt.
    const hasModifier = (event.ctrlKey || event.metaKey || event.altKey) && event.key !== "@";
    const isTyping = (event.target as Element).closest(
      "textarea, [contenteditable], dialog, select, input:not([type]), [data-own-keys]",
    );
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
    const pressed = { key: isUndo ? "u" : event.key, target: event.target };
    const action = (isUndo || !hasModifier) && !isTyping && !event.defaultPrevented && actionFor(pressed);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat) action();
  });
  // Before paint, so that a key pressed as the card appears is not missed.
  useLayoutEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
