import type { ReactNode } from "react";
import type { ImportWarning, Skipped } from "@/engine/decks/deck-file";
import { groupBy } from "@/engine/group";
import { plural } from "@/engine/plural";
import type { JobResults } from "@/operations/jobs";
import { Aside, Section, Table, TableHead } from "@/ui/kit/blocks";
import styles from "./import.module.css";
import { OPTION_LABELS } from "./options-form";

type Report = JobResults["import"];

export function ImportSummary({ report }: { report: Report }): ReactNode {
  const { notes, cards, reviews, media, added, updated, decks, preview } = report;
  if (cards === 0) return "It holds no cards that can be imported. Export a deck that has some, and choose that file.";
  const more = [reviews > 0 && plural(reviews, "review"), media > 0 && plural(media, "media file")].filter(Boolean);
  const contents = `${plural(cards, "card")}${decks.length > 1 ? ` in ${decks.length} decks` : ""}${more.length > 0 ? `, with ${more.join(" and ")}` : ""}`;
  const outcomes = Object.entries({ new: added, changed: updated, "here already": notes - added - updated })
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => `${count.toLocaleString("en")} ${outcome}`);
  return `${preview ? "It holds" : "Imported"} ${contents}. Notes: ${outcomes.join(", ")}.`;
}

export function PreviewTable({ report: { preview = [], cards } }: { report: Report }): ReactNode {
  if (preview.length === 0) return null;
  return (
    <>
      <div className={styles.cards}>
        <Table label="The first cards">
          <TableHead names={["Front", "Back"]} />
          <tbody>
            {preview.map(({ front, back }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the rows never move
              <tr key={index}>
                <td>{front.slice(0, 300)}</td>
                <td>{back.slice(0, 300)}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {cards > preview.length && <Aside>{`The list shows the first ${preview.length}.`}</Aside>}
    </>
  );
}

export function WarningList({ warnings }: { warnings: ImportWarning[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Section title="Worth checking">
      <dl className={styles.warnings}>
        {[...groupBy(warnings, adviceFor)].map(([advice, group]) => (
          <div key={advice}>
            <dt>{group.map(({ where }) => where).join(", ")}</dt>
            <dd>{advice}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

const adviceFor = ({ reason, option }: ImportWarning): string =>
  option ? `${reason} If that is wrong, change “${OPTION_LABELS[option]}” before you import.` : reason;

export function SkippedList({ skipped }: { skipped: Skipped[] }): ReactNode {
  if (skipped.length === 0) return null;
  return (
    <Section title={`Left out: ${skipped.length.toLocaleString("en")}`}>
      <div className={`${styles.cards} ${styles.skipped}`}>
        <Table label="What is left out, and why">
          <TableHead names={["Where", "Why"]} />
          <tbody>
            {[...groupBy(skipped, ({ reason }) => reason)].map(([reason, group]) => (
              <tr key={reason}>
                <td>{group.map(({ where }) => where).join("\n")}</td>
                <td>{reason}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
    </Section>
  );
}
