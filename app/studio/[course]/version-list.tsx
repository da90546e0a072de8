import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { ResultOf } from "@/operations/types";
import { DateTime } from "@/ui/classes/date-time";
import { Aside, Badge, Section } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { changesUrl } from "../urls";
import styles from "./course.module.css";
import { RestoreButton } from "./course-buttons";

const SHOWN_AT_FIRST = 5;

type Props = Pick<ResultOf<"GET /studio/[course]">, "versions" | "published"> & { courseId: string };

export function VersionList({ courseId, versions, published }: Props): ReactNode {
  const list = (shown: Props["versions"]): ReactNode => (
    <ol className={styles.files}>
      {shown.map(({ number, note, atMs }) => (
        <li key={number} className={styles.row}>
          <div>
            <strong>Version {number}</strong> {number === published && <Badge tone="good">Published</Badge>}
            <Aside>
              <DateTime ms={atMs} />
              {note && ` · ${note}`}
            </Aside>
          </div>
          <ButtonLink
            variant="quiet"
            aria-label={`Compare version ${number}`}
            href={changesUrl(courseId, number > 1 ? { from: number - 1, to: number } : { from: number })}
          >
            Compare
          </ButtonLink>
          <RestoreButton version={number} />
        </li>
      ))}
    </ol>
  );
  const earlier = versions.slice(SHOWN_AT_FIRST);
  return (
    <Section
      title="Versions"
      lead={versions.length === 0 && "None yet. Each time you publish, a version is kept here to compare and restore."}
    >
      {versions.length > 0 && list(versions.slice(0, SHOWN_AT_FIRST))}
      {earlier.length > 0 && (
        <details>
          <summary>{plural(earlier.length, "earlier version")}</summary>
          {list(earlier)}
        </details>
      )}
    </Section>
  );
}
