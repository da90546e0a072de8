"use client";

import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { useHydrated } from "./use-hydrated";

export type ButtonVariant = "primary" | "plain" | "quiet";

interface Props extends ComponentProps<"button"> {
  variant?: ButtonVariant;
  /** Unlike `disabled`, this lets the button keep the focus. */
  unavailable?: boolean;
}

export function Button({ variant = "plain", unavailable, onClick, className = "", ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`${styles.button} ${styles[variant]} ${className}`}
      disabled={!useHydrated()}
      aria-disabled={unavailable || undefined}
      onClick={unavailable ? undefined : onClick}
      {...rest}
    />
  );
}
