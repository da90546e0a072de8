"use client";

import { type ReactNode, useRef, useState } from "react";
import styles from "./blocks.module.css";
import { Button } from "./button";
import { Input } from "./form";
import { useHydrated } from "./use-hydrated";

interface Props {
  label: string;
  path: string;
  likelyHost?: string;
}

/** A link to copy and share. Only the browser knows the server's origin, so it is filled in after hydration. */
export function LinkField({ label, path, likelyHost = "" }: Props): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState("");
  const isHydrated = useHydrated();
  const copy = (): void => {
    field.current?.select();
    // Unlike the Clipboard API, this works over plain HTTP.
    if (document.execCommand("copy")) setCopied(path);
  };
  return (
    <div className={styles.inline}>
      <Input
        ref={field}
        label={label}
        readOnly
        value={isHydrated ? location.origin + path : ""}
        onFocus={({ target }) => target.select()}
      />
      <Button aria-live="polite" onClick={copy}>
        {copied === path ? "Copied" : "Copy"}
      </Button>
      {/^(localhost|127\.|\[::1)/.test(isHydrated ? location.host : likelyHost) && (
        <p className={styles.aside}>
          This link works only on this computer. For others, open this page at the network URL that the server printed.
        </p>
      )}
    </div>
  );
}
