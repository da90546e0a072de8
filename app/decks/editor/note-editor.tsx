"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { post } from "@/app/api/fetch-json";
import { RubyActivity } from "@/app/running/activity";
import { useRuby } from "@/app/running/use-ruby";
import { newId } from "@/app/saving/outbox";
import { ownKey, withStorage } from "@/app/saving/storage";
import { Actions, Columns, Outcome } from "@/app/shell/blocks";
import { Button } from "@/app/shell/button";
import { Form, Input, Select, TextArea } from "@/app/shell/form";
import { asPath } from "@/engine/decks/names";
import { NOTE_LIMITS, type NoteFormat } from "@/engine/decks/note";
import { plural } from "@/engine/plural";
import type { NoteDraft } from "@/prisma/store/cards/requests";
import type { Editing, SavedNote } from "./editing";
import styles from "./editor.module.css";
import { FieldEditor } from "./field-editor";
import { NotePreview } from "./preview";
import { printedBy } from "./printed";

const FORMATS: Record<NoteFormat, string> = { markdown: "Markdown", text: "Plain text", html: "HTML" };
const [CODE, OUTPUT] = [0, 1];

export function NoteEditor({
  draft: opened,
  types,
  decks,
  preview,
  onSaved,
}: Editing & { onSaved?(saved: SavedNote): void }): ReactNode {
  const ruby = useRuby();
  const [draft, setDraft] = useState(opened);
  const [{ said, error, isBusy }, setOutcome] = useState({ said: "", error: "", isBusy: false });
  const form = useRef<HTMLFormElement>(null);
  const isNew = opened.id === "";
  const type = types.find(({ id }) => id === draft.typeId) ?? types[0];
  const fail = (message: string): void => setOutcome({ said: "", error: message, isBusy: false });

  // What was typed and not saved outlives a stray click or a reload.
  const unsavedKey = `unsaved-note:${opened.id}`;
  useEffect(() => {
    const unsaved: NoteDraft | null = withStorage((storage) =>
      JSON.parse(storage.getItem(ownKey(unsavedKey)) ?? "null"),
    );
    if (!unsaved?.fields.some(Boolean)) return;
    setDraft(unsaved);
    setOutcome({ said: "This is what you typed last time, and did not save.", error: "", isBusy: false });
  }, [unsavedKey]);
  useEffect(() => form.current?.querySelector("textarea")?.focus({ preventScroll: true }), []);
  const change = (changes: Partial<NoteDraft>): NoteDraft => {
    const next = { ...draft, id: draft.id || newId(), ...changes };
    setDraft(next);
    withStorage((storage) => storage.setItem(ownKey(unsavedKey), JSON.stringify(next)));
    return next;
  };
  const withField = (at: number, value: string): string[] =>
    Array.from({ length: Math.max(draft.fields.length, type?.fields.length ?? 0) }, (_, other) =>
      other === at ? value : (draft.fields[other] ?? ""),
    );

  const run = async (): Promise<NoteDraft | null> => {
    const ran = await printedBy(ruby, draft.fields[CODE] ?? "");
    fail("error" in ran ? ran.error : "");
    return "error" in ran ? null : change({ fields: withField(OUTPUT, ran.printed) });
  };

  const save = async (): Promise<void> => {
    if (isBusy) return;
    setOutcome({ said: "", error: "", isBusy: true });
    const isProved =
      draft.typeId === opened.typeId && [CODE, OUTPUT].every((at) => draft.fields[at] === opened.fields[at]) && !isNew;
    const sent = type?.kind === "prints" && !isProved ? await run() : change({});
    if (!sent) return;
    const answer = await post<SavedNote>("/api/notes", { ...sent, tags: sent.tags.filter(Boolean) });
    if ("error" in answer) {
      // The person has now been told of the other version, and may replace it.
      if (answer.status === 409) change({ editedFromMs: null });
      return fail(answer.error);
    }
    withStorage((storage) => storage.removeItem(ownKey(unsavedKey)));
    setDraft(isNew ? { ...sent, id: "", fields: [] } : { ...sent, editedFromMs: answer.result.modifiedMs });
    const added = `Added ${plural(Object.keys(answer.result.cards).length, "card")} to ${asPath(sent.deck)}.`;
    setOutcome({ said: isNew ? added : "Saved. Its history is kept.", error: "", isBusy: false });
    if (isNew) form.current?.querySelector("textarea")?.focus();
    onSaved?.(answer.result);
  };

  const numbers = [...draft.fields.join().matchAll(/\{\{c(\d{1,3})::/g)].map(([, number]) => Number(number));
  const field = (label: string, at: number): ReactNode => {
    const value = draft.fields[at] ?? "";
    const onChange = (text: string): void => {
      const fields = withField(at, text);
      // What other code printed is no longer the answer.
      change({ fields: type?.kind === "prints" && at === CODE ? fields.with(OUTPUT, "") : fields });
      setOutcome((outcome) => ({ ...outcome, said: "" }));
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
          onFocus={() => ruby.warm()}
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
        <Columns>
          <Select
            label="Type"
            options={types.map(({ id, name }) => [id, name])}
            value={draft.typeId}
            onChange={({ target }) => change({ typeId: target.value })}
          />
          <Input
            label="Deck"
            required
            suggestions={decks}
            maxLength={NOTE_LIMITS.deckCharacters}
            value={draft.deck}
            onChange={({ target }) => change({ deck: target.value })}
          />
        </Columns>
        {type?.fields.map(field)}
        <Columns>
          <Input
            label="Tags"
            hint="Put a space between tags."
            value={draft.tags.join(" ")}
            onChange={({ target }) => change({ tags: target.value.split(" ") })}
          />
          <Select
            label="Written in"
            options={Object.entries(FORMATS)}
            value={draft.format}
            onChange={({ target }) => change({ format: target.value as NoteFormat })}
          />
        </Columns>
        <Actions>
          <Button type="submit" variant="primary" title="Ctrl+Enter" unavailable={isBusy}>
            {isNew ? "Add" : "Save"}
          </Button>
          {type?.kind === "prints" && <Button onClick={run}>Run</Button>}
        </Actions>
        <RubyActivity ruby={ruby} />
        <Outcome error={error}>{said}</Outcome>
      </Form>
      <NotePreview draft={draft} first={preview} isChanged={draft !== opened} />
    </div>
  );
}
