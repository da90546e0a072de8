"use client";

import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Button } from "./button";
import styles from "./dialog.module.css";
import { Icon } from "./icons";

interface Props {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. On closing, the focus returns to the opener, or to the page if that is gone. */
export function Dialog({ title, wide, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const clicked = useRef<Element>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    const first = (selector: string): HTMLElement | null | undefined => element?.querySelector<HTMLElement>(selector);
    (first("[data-autofocus]") ?? first("textarea, select, input:not([type=hidden], [hidden])"))?.focus();
    return () => {
      element?.close();
      // Deferred until React has committed, since it may be about to remove the opener.
      queueMicrotask(() => {
        if (document.activeElement === document.body)
          document.getElementById("content")?.focus({ preventScroll: true });
      });
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      className={styles.dialog}
      data-wide={wide || undefined}
      // The second half of a double click must not press what the first half has put under the pointer.
      onClickCapture={(event) => {
        const control = (event.target as Element).closest("button, a");
        if (event.detail > 1 && control && control !== clicked.current) {
          event.preventDefault();
          event.stopPropagation();
        }
        clicked.current = control;
      }}
      onClose={({ currentTarget }) => currentTarget.open || onClose()}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <Button variant="quiet" aria-label="Close" onClick={onClose}>
          <Icon name="cross" />
        </Button>
      </header>
      {children}
    </dialog>
  );
}
