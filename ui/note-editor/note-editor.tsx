"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { asPath, tidyDeckName } from "@/engine/decks/names";
import { NOTE_LIMITS, type NoteFormat } from "@/engine/decks/note";
import { plural } from "@/engine/plural";
import { editNoteUrl } from "@/engine/urls";
import type { EditorData, SavedNote } from "@/operations/cards/editor";
import { api, apiOrNull } from "../client/api";
import { Actions, Columns, StatusMessage } from "../kit/blocks";
import { Button } from "../kit/button";
import { Form, Input, Select, TextArea } from "../kit/form";
import { FormDialog } from "../kit/form-dialog";
import { Link } from "../kit/link";
import { RubyActivity } from "../ruby/activity";
import { useRuby } from "../ruby/use-ruby";
import styles from "./editor.module.css";
import { FieldEditor } from "./field-editor";
import { NotePreview } from "./preview";
import { printedBy } from "./printed";
import type { Draft } from "./stored-draft";
import { useDraft } from "./use-draft";

const FORMATS: Record<NoteFormat, string> = { markdown: "Markdown", text: "Plain text", html: "HTML" };
const [CODE, OUTPUT] = [0, 1];

const SAVED: Record<SavedNote["outcome"], string> = {
  saved: "Saved. Its history is kept.",
  merged: "Saved, together with the changes that were made elsewhere since you opened it.",
  restored: "Saved. It had been deleted elsewhere, and is back with its history.",
  copied:
    "This card was changed elsewhere, so both versions are kept: that one is shown here, and yours is a new card.",
};

interface SaveState {
  said: ReactNode;
  error: string;
  isBusy: boolean;
  isClash?: boolean;
}

interface Props extends EditorData {
  /** The keys of the cards whose new faces `onSaved` needs. */
  show?: string[] | undefined;
  onSaved?(saved: SavedNote): void;
}

export function NoteEditor({ draft: opened, types, decks, preview, show, onSaved }: Props): ReactNode {
  const ruby = useRuby();
  const router = useRouter();
  const { draft, isTouched, isResumed, isUnsaved, change, discard, settle } = useDraft(opened);
  const [{ said, error, isBusy, isClash }, setOutcome] = useState<SaveState>({ said: null, error: "", isBusy: false });
  const [isDiscarding, setDiscarding] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const isNew = opened.id === "";
  const type = types.find(({ id }) => id === draft.typeId) ?? types[0];
  const fail = (message: string): void => setOutcome({ said: "", error: message, isBusy: false });
  const say = (message: ReactNode, isClash = false): void =>
    setOutcome({ said: message, error: "", isBusy: false, isClash });
  const edit = (changes: Partial<NoteVersion>): void => {
    change(changes);
    setOutcome((outcome) => ({ ...outcome, said: "" }));
  };

  useEffect(() => form.current?.querySelector("textarea")?.focus({ preventScroll: true }), []);
  // On a phone, what became of an edit would otherwise be said below the screen's edge.
  useEffect(() => {
    if (error || (said && !isNew)) form.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
  }, [said, error, isNew]);
  const withField = (fields: string[], at: number, value: string): string[] =>
    Array.from({ length: Math.max(fields.length, type?.fields.length ?? 0) }, (_, other) =>
      other === at ? value : (fields[other] ?? ""),
    );

  const run = async (): Promise<Draft | null> => {
    const ran = await printedBy(ruby, draft.fields[CODE] ?? "");
    // The learner may have typed on while it ran.
    const { fields } = change({});
    const isStale = (fields[CODE] ?? "") !== (draft.fields[CODE] ?? "");
    fail("error" in ran ? ran.error : isStale ? "The code changed while it ran. Try again." : "");
    return "error" in ran || isStale ? null : change({ fields: withField(fields, OUTPUT, ran.printed) });
  };

  const save = async (): Promise<void> => {
    if (isBusy) return;
    setOutcome({ said: "", error: "", isBusy: true });
    const { base } = draft;
    const isProved =
      draft.typeId === base?.typeId && [CODE, OUTPUT].every((at) => draft.fields[at] === base.fields[at]);
    const sent = type?.kind === "prints" && !isProved ? await run() : change({});
    if (!sent) return;
    const answer = await api("POST /api/notes", { body: { ...sent, tags: sent.tags.filter(Boolean), show } });
    if ("error" in answer) return fail(answer.error);
    const { id, outcome, version, keys } = answer.result;
    settle(sent, version);
    if (isNew) {
      const twin = outcome === "copied" ? " Another version of it had been added already, and both are kept." : "";
      say(`Added ${plural(keys.length, "card")} to ${asPath(tidyDeckName(sent.deck))}.${twin}`);
      form.current?.querySelector("textarea")?.focus();
    } else {
      say(
        <>
          {SAVED[outcome]} {outcome === "copied" && <Link href={editNoteUrl(id)}>Open yours</Link>}
        </>,
        outcome === "copied",
      );
    }
    if (onSaved) onSaved(answer.result);
    // Back must not bring the version before this one.
    else if (!isNew) router.refresh();
  };

  const discardEdits = async (): Promise<void> => {
    // Another tab may have saved it since.
    const stored = isNew ? null : await apiOrNull("GET /api/notes", { query: { id: opened.id } });
    discard(stored?.draft);
    setDiscarding(false);
    say(isNew ? "Discarded." : `Discarded. This is the card as ${stored ? "it is saved" : "this page last saw it"}.`);
  };

  const numbers = [...draft.fields.join().matchAll(/\{\{c(\d{1,3})::/g)].map(([, number]) => Number(number));
  const field = (label: string, at: number): ReactNode => {
    const value = draft.fields[at] ?? "";
    const onChange = (text: string): void => {
      const fields = withField(draft.fields, at, text);
      // What other code printed is no longer the answer.
      edit({ fields: type?.kind === "prints" && at === CODE ? fields.with(OUTPUT, "") : fields });
    };
    if (type?.kind === "prints" && at === OUTPUT) return null;
    if (type?.kind === "prints" && at === CODE)
      return (
        <TextArea
          key={label}
          label={label}
          isCode
          value={value}
          data-autofocus
          hint="What it prints is the answer. Run shows it in the preview."
          onFocus={() => ruby.preload()}
          onChange={({ target }) => onChange(target.value)}
        />
      );
    const nextCloze = type?.kind === "cloze" && at === 0 ? Math.max(0, ...numbers) + 1 : null;
    return (
      <FieldEditor
        key={label}
        label={label}
        value={value}
        format={draft.format}
        isFirst={at === 0}
        nextCloze={nextCloze}
        onChange={onChange}
        onError={fail}
      />
    );
  };

  return (
    <div className={styles.editor}>
      <Form
        ref={form}
        onSubmit={save}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          form.current?.requestSubmit();
        }}
      >
        <StatusMessage tone="caution">
          {isResumed && "What you typed last time is back. It is not saved yet."}
        </StatusMessage>
        <Columns>
          <Select
            label="Type"
            options={types.map(({ id, name }) => [id, name])}
            value={draft.typeId}
            onChange={({ target }) => edit({ typeId: target.value })}
          />
          <Input
            label="Deck"
            required
            suggestions={decks}
            maxLength={NOTE_LIMITS.deckCharacters}
            value={draft.deck}
            onChange={({ target }) => edit({ deck: target.value })}
          />
        </Columns>
        {type?.fields.map(field)}
        <Columns>
          <Input
            label="Tags"
            hint="Put a space between tags."
            value={draft.tags.join(" ")}
            onChange={({ target }) => edit({ tags: target.value.split(" ") })}
          />
          <Select
            label="Written in"
            options={Object.entries(FORMATS)}
            value={draft.format}
            onChange={({ target }) => edit({ format: target.value as NoteFormat })}
          />
        </Columns>
        <Actions>
          <Button type="submit" variant="primary" title="Ctrl+Enter" unavailable={isBusy}>
            {isNew ? "Add" : "Save"}
          </Button>
          {type?.kind === "prints" && <Button onClick={run}>Run</Button>}
          {isUnsaved && (
            <Button variant="quiet" unavailable={isBusy} onClick={() => setDiscarding(true)}>
              Discard
            </Button>
          )}
        </Actions>
        <RubyActivity ruby={ruby} />
        <StatusMessage error={error} tone={isClash ? "caution" : "good"}>
          {said}
        </StatusMessage>
      </Form>
      <NotePreview draft={draft} first={preview} isChanged={isTouched} />
      {isDiscarding && (
        <FormDialog
          title={isNew ? "Discard this card?" : "Discard your changes?"}
          verb="Discard"
          error=""
          onSubmit={discardEdits}
          onClose={() => setDiscarding(false)}
        >
          <p>
            {isNew
              ? "What you typed has not been added, and will be lost."
              : "The card goes back to its saved version."}
          </p>
        </FormDialog>
      )}
    </div>
  );
}
