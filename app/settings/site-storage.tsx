"use client";

import { type ReactNode, useEffect, useState } from "react";
import { formatSize } from "@/engine/format-size";
import type { StorageStatus } from "@/engine/storage-status";
import { DownloadButton } from "@/ui/actions/download-button";
import { apiOrNull, apiUrl } from "@/ui/client/api";
import { pageConfig } from "@/ui/client/config";
import { askToPersist } from "@/ui/client/site-storage";
import { useSiteStorage } from "@/ui/client/use-site-storage";
import { Actions, Aside, Badge, Rows, Section, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { useHydrated } from "@/ui/kit/use-hydrated";

type Persistence = "unknown" | "unsupported" | "granted" | "not-granted" | "denied";

const PERSISTENCE_LABELS: Record<Persistence, string> = {
  unknown: "…",
  unsupported: "This browser cannot say",
  granted: "Yes",
  "not-granted": "No",
  denied: "No",
};
const DENIED =
  "The browser said no. Some decide by themselves: bookmark this site or add it to your home screen, then ask again.";

async function readUsage(): Promise<string> {
  const { usage, quota } = (await navigator.storage?.estimate?.().catch(() => null)) ?? {};
  if (usage === undefined) return PERSISTENCE_LABELS.unsupported;
  return quota ? `${formatSize(usage)} of ${formatSize(quota)}` : formatSize(usage);
}

async function readPersistence(): Promise<Persistence> {
  const isPersisted = await navigator.storage?.persisted?.().catch(() => undefined);
  if (isPersisted === undefined) return "unsupported";
  return isPersisted ? "granted" : "not-granted";
}

/** Renders nothing on the server, where the data is not the browser's to lose. */
export function SiteStorage(): ReactNode {
  return pageConfig().site && <StorageSection />;
}

function StorageSection(): ReactNode {
  const { temporary, backup } = useSiteStorage();
  const isHydrated = useHydrated();
  const [usage, setUsage] = useState("…");
  const [persistence, setPersistence] = useState<Persistence>("unknown");
  useEffect(() => {
    void readUsage().then(setUsage);
    void readPersistence().then(setPersistence);
  }, []);
  const isPromised = persistence === "granted" && !temporary;
  const lastBackup = backup.backedUpMs
    ? new Date(backup.backedUpMs).toLocaleDateString("en", { dateStyle: "medium" })
    : "Never";
  return (
    <Section
      title="Where your data is"
      lead="Your progress, cards and reviews are in this browser, on this device, and nowhere else. Nothing is sent to a server."
    >
      <StatusMessage tone="caution">
        {temporary && `${temporary.reason ?? ""} Your work ends with this tab. Download a backup before you close it.`}
      </StatusMessage>
      <Rows label="Storage">
        <li>
          <span>Room used</span> <span>{usage}</span>
        </li>
        <li>
          <span>The browser has promised to keep it</span>
          <Badge tone={isPromised ? "good" : "caution"}>{temporary ? "No" : PERSISTENCE_LABELS[persistence]}</Badge>
        </li>
        <li>
          <span>Last backup from this browser</span> <span>{isHydrated ? lastBackup : "…"}</span>
        </li>
      </Rows>
      <Aside>
        Without that promise, the browser may delete your data when the device runs short of room. Even with it, your
        data is deleted when you clear this site's data or cookies, or close a private window. Safari deletes it after
        seven days of use without a visit here, unless the site is on your home screen. Only a backup survives all of
        these.
      </Aside>
      <Actions>
        {!temporary && (persistence === "not-granted" || persistence === "denied") && (
          <Button onClick={async () => setPersistence((await askToPersist()) ? "granted" : "denied")}>
            Ask the browser to keep it
          </Button>
        )}
      </Actions>
      <StatusMessage error={persistence === "denied" ? DENIED : ""} />
      <Copies />
    </Section>
  );
}

function Copies(): ReactNode {
  const [copies, setCopies] = useState<StorageStatus["copies"]>();
  useEffect(() => void apiOrNull("GET /api/storage", {}).then((status) => setCopies(status?.copies)), []);
  if (!copies?.length) return null;
  return (
    <>
      <Aside>
        These copies were made before an upgrade or a restore. They are in this browser too, and each is a backup that
        you can restore.
      </Aside>
      <Rows label="Copies">
        {copies.map(({ name, bytes, madeMs }) => (
          <li key={name}>
            <span>
              {new Date(madeMs).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" })}, {formatSize(bytes)}
            </span>
            <DownloadButton url={apiUrl("GET /api/storage/copies/[name]", { params: { name } })}>
              Download
            </DownloadButton>
          </li>
        ))}
      </Rows>
    </>
  );
}
