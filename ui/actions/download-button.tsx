"use client";

import { type ReactNode, useState } from "react";
import { download } from "../client/api";
import { StatusMessage } from "../kit/blocks";
import { Button, type ButtonVariant } from "../kit/button";

interface Props {
  url: string;
  variant?: ButtonVariant;
  children: string;
}

export function DownloadButton({ url, variant, children }: Props): ReactNode {
  const [{ isBusy, error }, setState] = useState({ isBusy: false, error: "" });
  const start = async (): Promise<void> => {
    setState({ isBusy: true, error: "" });
    setState({ isBusy: false, error: await download(url) });
  };
  return (
    <>
      <Button variant={variant} unavailable={isBusy} onClick={start}>
        {isBusy ? "Preparing…" : children}
      </Button>
      <StatusMessage error={error} />
    </>
  );
}
