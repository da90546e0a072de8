import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import type { Version } from "@/engine/versions";
import { Listing } from "../code/listing";
import { Button } from "../shell/button";
import { useHydrated } from "../shell/use-hydrated";
import styles from "./other-versions.module.css";

interface Props<Saved extends Version> {
  /** As in "Another version of your answer". */
  of: string;
  versions: Saved[];
  textOf(version: Saved): string;
  onUse(version: Saved): void;
  onDiscard(version: Saved): void;
}

const savedAt = (ms: number): string =>
  `Saved ${new Date(ms).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`;

/** What a clash with another tab or device, or a Reset, has kept beside the version that is shown. */
export function OtherVersions<Saved extends Version>(props: Props<Saved>): ReactNode {
  const { of, versions, textOf, onUse, onDiscard } = props;
  // The server does not know the device's time zone.
  const isHydrated = useHydrated();
  const [discarding, setDiscarding] = useState<string | null>(null);
  if (versions.length === 0) return null;
  return (
    <details className={styles.versions}>
      <summary>
        {versions.length === 1
          ? `Another version of ${of} is kept`
          : `${plural(versions.length, "other version")} of ${of} are kept`}
      </summary>
      {versions.map((version) => (
        <div key={version.editId} className={styles.version}>
          <Listing caption={isHydrated ? savedAt(version.atMs) : null} tokens={[[textOf(version), ""]]} />
          <div className={styles.actions}>
            <Button onClick={() => onUse(version)}>Switch to this one</Button>
            <Button
              variant="quiet"
              onClick={() => setDiscarding(discarding === version.editId ? null : version.editId)}
            >
              {discarding === version.editId ? "Keep it" : "Discard"}
            </Button>
            {discarding === version.editId && <Button onClick={() => onDiscard(version)}>Discard it for good</Button>}
          </div>
        </div>
      ))}
    </details>
  );
}
