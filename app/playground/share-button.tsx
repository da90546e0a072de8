import { type ReactNode, useState } from "react";
import { pageUrl } from "@/ui/client/navigation";
import { Button } from "@/ui/kit/button";
import styles from "./playground.module.css";

/** The link is shown as well as copied, because plain HTTP has no clipboard. */
export function ShareButton({ getPath }: { getPath(): string }): ReactNode {
  const [shared, setShared] = useState<{ link: string; isCopied: boolean } | null>(null);
  const link = (): string => location.origin + pageUrl(getPath());
  const share = async (): Promise<void> => {
    const isCopied = await navigator.clipboard?.writeText(link()).then(
      () => true,
      () => false,
    );
    setShared({ link: link(), isCopied: isCopied ?? false });
  };
  return (
    <>
      <Button variant="quiet" onClick={share}>
        Copy link
      </Button>
      {shared && shared.link === link() && (
        <label className={styles.shared}>
          <span role="alert">{shared.isCopied ? "Copied." : "Copy this:"}</span>
          <input aria-label="Link" readOnly value={shared.link} onFocus={({ target }) => target.select()} />
        </label>
      )}
    </>
  );
}
