"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { asPath, tidyDeckName } from "@/engine/decks/names";
import { NOTE_LIMITS, type NoteFormat } from "@/engine/decks/note";
import { plural } from "@/engine/plural";
import { editNoteUrl } from "@/engine/urls";
import type { EditorData, SavedNote } from "@/operations/cards/editor";
import { api, apiOrNull } from "../client/api";
import { markReturning } from "../client/returning";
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
import { runForOutput } from "./run-for-output";
import type { Draft } from "./stored-draft";
import { useDraft } from "./use-draft";

const FORMATS: Record<NoteFormat, string> = { markdown: "Markdown", text: "Plain text", html: "HTML" };
/** The field indexes of a "prints" note. */
const CODE = 0;
const OUTPUT = 1;

const SAVE_MESSAGES: Record<SavedNote["outcome"], string> = {
  saved: "Saved. Its history is kept.",
  merged: "Saved, together with the changes that were made elsewhere since you opened it.",
  restored: "Saved. It had been deleted elsewhere, and is back with its history.",
  copied:
    "This card was changed elsewhere, so both versions are kept: that one is shown here, and yours is a new card.",
};

interface SaveState {
  message: ReactNode;
  error: string;
  isBusy: boolean;
  isConflict?: boolean;
}

interface Props extends EditorData {
  /** The keys of the cards whose new faces `onSaved` needs. */
  show?: string[] | undefined;
  onSaved?(saved: SavedNote): void;
}

export function NoteEditor({ draft: initial, types, decks, preview, show, onSaved }: Props): ReactNode {
  const ruby = useRuby();
  const { draft, isTouched, isResumed, isUnsaved, change, discard, afterSave } = useDraft(initial);
  const [{ message, error, isBusy, isConflict }, setSaveState] = useState<SaveState>({
    message: null,
    error: "",
    isBusy: false,
  });
  const [isDiscarding, setDiscarding] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const isNew = initial.id === "";
  const type = types.find(({ id }) => id === draft.typeId) ?? types[0];
  const isPrints = type?.kind === "prints";
  const showError = (error: string): void => setSaveState({ message: "", error, isBusy: false });
  const showMessage = (message: ReactNode, isConflict = false): void =>
    setSaveState({ message, error: "", isBusy: false, isConflict });
  const edit = (changes: Partial<NoteVersion>): void => {
    change(changes);
    setSaveState((state) => ({ ...state, message: "" }));
  };

  useEffect(() => form.current?.querySelector("textarea")?.focus({ preventScroll: true }), []);
  // On a phone, the message would otherwise appear below the viewport.
  useEffect(() => {
    if (error || (message && !isNew)) form.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
  }, [message, error, isNew]);
  const withField = (fields: string[], index: number, value: string): string[] =>
    Array.from({ length: Math.max(fields.length, type?.fields.length ?? 0) }, (_, other) =>
      other === index ? value : (fields[other] ?? ""),
    );

  const run = async (): Promise<Draft | null> => {
    const result = await runForOutput(ruby, draft.fields[CODE] ?? "");
    // The learner may have kept typing while the code ran.
    const { fields } = change({});
    const isStale = (fields[CODE] ?? "") !== (draft.fields[CODE] ?? "");
    showError("error" in result ? result.error : isStale ? "The code changed while it ran. Try again." : "");
    return "error" in result || isStale ? null : change({ fields: withField(fields, OUTPUT, result.output) });
  };

  const save = async (): Promise<void> => {
    if (isBusy) return;
    setSaveState({ message: "", error: "", isBusy: true });
    const { base } = draft;
    const isOutputCurrent =
      draft.typeId === base?.typeId && [CODE, OUTPUT].every((index) => draft.fields[index] === base.fields[index]);
    const sent = isPrints && !isOutputCurrent ? await run() : change({});
    if (!sent) return;
    const reply = await api("POST /api/notes", { body: { ...sent, tags: sent.tags.filter(Boolean), show } });
    if ("error" in reply) return showError(reply.error);
    const { id, outcome, version, keys } = reply.result;
    afterSave(sent, version);
    markReturning(true);
    if (isNew) {
      const conflictNote =
        outcome === "copied" ? " Another version of it had been added already, and both are kept." : "";
      showMessage(`Added ${plural(keys.length, "card")} to ${asPath(tidyDeckName(sent.deck))}.${conflictNote}`);
      form.current?.querySelector("textarea")?.focus();
    } else {
      showMessage(
        <>
          {SAVE_MESSAGES[outcome]} {outcome === "copied" && <Link href={editNoteUrl(id)}>Open yours</Link>}
        </>,
        outcome === "copied",
      );
    }
    onSaved?.(reply.result);
  };

  const discardEdits = async (): Promise<void> => {
    // Another tab may have saved it since.
    const stored = isNew ? null : await apiOrNull("GET /api/notes", { query: { id: initial.id } });
    discard(stored?.draft);
    setDiscarding(false);
    showMessage(
      isNew ? "Discarded." : `Discarded. This is the card as ${stored ? "it is saved" : "this page last saw it"}.`,
    );
  };

  const clozeNumbers = [...draft.fields.join().matchAll(/\{\{c(\d{1,3})::/g)].map(([, number]) => Number(number));
  const field = (label: string, index: number): ReactNode => {
    const value = draft.fields[index] ?? "";
    const onChange = (text: string): void => {
      const fields = withField(draft.fields, index, text);
      // Editing the code invalidates its output.
      edit({ fields: isPrints && index === CODE ? fields.with(OUTPUT, "") : fields });
    };
    if (isPrints && index === OUTPUT) return null;
    if (isPrints && index === CODE)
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
    const nextCloze = type?.kind === "cloze" && index === 0 ? Math.max(0, ...clozeNumbers) + 1 : null;
    return (
      <FieldEditor
        key={label}
        label={label}
        value={value}
        format={draft.format}
        isFirst={index === 0}
        nextCloze={nextCloze}
        onChange={onChange}
        onError={showError}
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
          {isPrints && <Button onClick={run}>Run</Button>}
          {isUnsaved && (
            <Button variant="quiet" unavailable={isBusy} onClick={() => setDiscarding(true)}>
              Discard
            </Button>
          )}
        </Actions>
        <RubyActivity ruby={ruby} />
        <StatusMessage error={error} tone={isConflict ? "caution" : "good"}>
          {message}
        </StatusMessage>
      </Form>
      <NotePreview draft={draft} initial={preview} isChanged={isTouched} />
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
