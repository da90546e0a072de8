"use client";

import { type ReactNode, useState } from "react";
import type { CardSearch } from "@/engine/decks/actions";
import { plural } from "@/engine/plural";
import type { CardRow } from "@/operations/cards/card-rows";
import { HistoryDialog } from "@/ui/cards/history";
import { useRouter } from "@/ui/client/navigation";
import { Badge, Table } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { useHydrated } from "@/ui/kit/use-hydrated";
import { EditDialog } from "@/ui/note-editor/edit-dialog";
import { useUndoable } from "../use-undoable";
import styles from "./browser.module.css";
import { BulkMenu } from "./bulk-menu";

interface Props {
  rows: CardRow[];
  total: number;
  search: CardSearch;
  deckNames: string[];
}

export function CardTable({ rows, total, search, deckNames }: Props): ReactNode {
  const router = useRouter();
  const undoable = useUndoable();
  const isHydrated = useHydrated();
  /** "all" is every card that matches, on this page and the others. */
  const [selected, setSelected] = useState<string[] | "all">([]);
  const [dialog, setDialog] = useState<{ noteId: string } | { historyOf: string } | null>(null);
  const keys = rows.map(({ key }) => key);
  const checkedKeys = selected === "all" ? keys : selected.filter((key) => keys.includes(key));
  const count = selected === "all" ? total : checkedKeys.length;
  const close = (): void => setDialog(null);

  return (
    <>
      {undoable.toast}
      {total === 0 ? (
        <Notice
          title="No cards here"
          actions={
            <>
              <ButtonLink href="/decks/edit">Add a card</ButtonLink>
              <ButtonLink href="/decks/import">Import</ButtonLink>
            </>
          }
        >
          {(search.q || search.tag || search.show) && "Try fewer words, or another filter. "}
          Cards that you write or import are listed here, and a course's once they have joined your schedule.
        </Notice>
      ) : (
        <div>
          <div className={styles.bulk}>
            <p aria-live="polite">
              {count > 0
                ? `${count.toLocaleString("en")} of ${total.toLocaleString("en")} selected`
                : plural(total, "card")}
            </p>
            {count === rows.length && count < total && (
              <Button onClick={() => setSelected("all")}>{`Select all ${total.toLocaleString("en")}`}</Button>
            )}
            <div>
              <BulkMenu
                cards={selected === "all" ? search : checkedKeys}
                count={count}
                areDeleted={search.show === "deleted"}
                deckNames={deckNames}
                undoable={undoable}
                onDone={() => setSelected([])}
              />
            </div>
          </div>
          <Table label="Cards">
            <thead>
              <tr>
                <th scope="col" className={styles.checkbox}>
                  <input
                    type="checkbox"
                    aria-label="Select this page"
                    disabled={!isHydrated}
                    checked={checkedKeys.length === rows.length}
                    onChange={({ target }) => setSelected(target.checked ? keys : [])}
                  />
                </th>
                <th scope="col">Card</th>
                <th scope="col" className={styles.deck}>
                  Deck
                </th>
                <th scope="col" className={styles.due}>
                  Due
                </th>
              </tr>
            </thead>
            <tbody>
              {rows.map(({ key, front, back, deck, tags, due, flags, link }) => (
                <tr key={key}>
                  <td>
                    <input
                      type="checkbox"
                      aria-label={`Select ${front}`}
                      disabled={!isHydrated}
                      checked={checkedKeys.includes(key)}
                      onChange={({ target }) =>
                        setSelected(
                          target.checked ? [...checkedKeys, key] : checkedKeys.filter((other) => other !== key),
                        )
                      }
                    />
                  </td>
                  <td className={styles.text}>
                    {!link && <span>{front}</span>}
                    {link && "url" in link && <Link href={link.url}>{front}</Link>}
                    {link && "noteId" in link && (
                      <button type="button" title="Edit" disabled={!isHydrated} onClick={() => setDialog(link)}>
                        {front || "(No text)"}
                      </button>
                    )}
                    <small>{back}</small>
                  </td>
                  <td className={`${styles.text} ${styles.deck}`}>
                    <span>{deck}</span>
                    <small>{tags.join(" ")}</small>
                  </td>
                  <td className={styles.due}>
                    <Button
                      variant="quiet"
                      title="History"
                      aria-label={`${due}. History of ${front}`}
                      onClick={() => setDialog({ historyOf: key })}
                    >
                      {due}
                    </Button>
                    {flags.map((flag) => (
                      <Badge key={flag} tone="caution">
                        {flag}
                      </Badge>
                    ))}
                  </td>
                </tr>
              ))}
            </tbody>
          </Table>
        </div>
      )}
      {dialog && "historyOf" in dialog && (
        <HistoryDialog cardKey={dialog.historyOf} onClose={close} onChanged={() => router.refresh()} />
      )}
      {dialog && "noteId" in dialog && (
        <EditDialog noteId={dialog.noteId} onClose={close} onSaved={() => router.refresh()} />
      )}
    </>
  );
}
