import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import type { Version } from "@/engine/progress/versions";
import { Button } from "../kit/button";
import { useHydrated } from "../kit/use-hydrated";
import { Listing } from "./listing";
import styles from "./other-versions.module.css";

type VersionInfo = Pick<Version, "editId" | "atMs">;

interface Props<Saved extends VersionInfo> {
  /** As in "Another version of your answer". */
  of: string;
  /** Where such versions come from. */
  origin: string;
  versions: Saved[];
  titleOf?(version: Saved): string;
  textOf(version: Saved): string;
  onUse(version: Saved): void;
  onDiscard(version: Saved): void;
}

const captionOf = (ms: number, title = ""): string =>
  `${title ? `“${title}”, saved` : "Saved"} ${new Date(ms).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`;

/** Lists the versions that were kept after a Reset, or after a conflict with another tab or device. */
export function OtherVersions<Saved extends VersionInfo>(props: Props<Saved>): ReactNode {
  const { of, origin, versions, titleOf, textOf, onUse, onDiscard } = props;
  // The server does not know the device's time zone.
  const isHydrated = useHydrated();
  const [confirmingId, setConfirmingId] = useState<string | null>(null);
  if (versions.length === 0) return null;
  return (
    <details className={styles.versions}>
      <summary>
        {versions.length === 1
          ? `Another version of ${of} is kept`
          : `${plural(versions.length, "other version")} of ${of} are kept`}
      </summary>
      <p>{origin}</p>
      {versions.map((version) => (
        <div key={version.editId} className={styles.version}>
          <Listing
            caption={isHydrated ? captionOf(version.atMs, titleOf?.(version)) : null}
            tokens={[[textOf(version), ""]]}
          />
          <div className={styles.actions}>
            <Button onClick={() => onUse(version)}>Switch to this one</Button>
            <Button
              variant="quiet"
              onClick={() => setConfirmingId(confirmingId === version.editId ? null : version.editId)}
            >
              {confirmingId === version.editId ? "Keep it" : "Discard"}
            </Button>
            {confirmingId === version.editId && <Button onClick={() => onDiscard(version)}>Discard it for good</Button>}
          </div>
        </div>
      ))}
    </details>
  );
}
