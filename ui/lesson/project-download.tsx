"use client";

import { type MouseEvent, type ReactNode, useState } from "react";
import { OFFLINE, saveFile } from "../client/api";
import { fetchFile } from "../client/transport";
import { StatusMessage } from "../kit/blocks";
import buttons from "../kit/button.module.css";
import { isKeptOffline } from "../offline/choice";

/** A plain link, which needs no script. Chromium sends a download past the service worker, so a kept one is fetched. */
export function ProjectDownload({ url, name }: { url: string; name: string }): ReactNode {
  const [error, setError] = useState("");
  const download = async (event: MouseEvent): Promise<void> => {
    if (!isKeptOffline()) return;
    event.preventDefault();
    const file = await fetchFile(url)
      .then((response) => (response.ok ? response.blob() : null))
      .catch(() => null);
    setError(file ? "" : OFFLINE);
    if (file) saveFile(file, name);
  };
  return (
    <>
      <a className={`${buttons.button} ${buttons.primary}`} href={url} download={name} onClick={download}>
        {`Download ${name}`}
      </a>
      {error && <StatusMessage error={error} />}
    </>
  );
}
