import { useEffect, useRef, useState } from "react";
import type { NoteDraft } from "@/engine/decks/actions";
import { isSameVersion, mergeEdits, type NoteVersion } from "@/engine/decks/merge-edits";
import { newId } from "../client/new-id";
import { type Draft, DraftStorage, resumeDraft, versionIn } from "./stored-draft";

export interface DraftControl {
  draft: Draft;
  /** False until it differs from what the editor opened with. */
  isTouched: boolean;
  /** It began as a draft that was left unsaved. */
  isResumed: boolean;
  isUnsaved: boolean;
  change(changes: Partial<NoteVersion>): Draft;
  /** Goes back to `stored` or, without it, to the version that was last opened or saved here. */
  discard(stored?: NoteVersion): void;
  /** After `sent` was saved, goes on from what is now stored. A new note's editor is emptied for the next. */
  settle(sent: Draft, stored: NoteVersion): void;
}

/** What was typed and not saved outlives a stray click or a reload. */
export function useDraft(opened: NoteDraft): DraftControl {
  const isNew = opened.id === "";
  const draftOf = (version: NoteVersion): Draft => ({
    ...versionIn(version),
    id: opened.id,
    base: isNew ? null : versionIn(version),
  });
  const isUnsaved = (draft: Draft): boolean =>
    isNew ? draft.fields.some(Boolean) : !draft.base || !isSameVersion(draft, draft.base);

  const [first] = useState(() => ({ opened, draft: draftOf(opened) }));
  const [{ draft, isResumed }, setState] = useState({ draft: first.draft, isResumed: false });
  // A save or an upload ends after further typing, and must not go back to the draft that it began with.
  const latest = useRef(draft);
  const saved = useRef(draft);
  const storage = useRef<DraftStorage>(null);

  useEffect(() => {
    storage.current = new DraftStorage(first.opened.id);
    const stored = storage.current.take();
    const resumed = stored && resumeDraft(stored, first.opened);
    if (resumed && isSameVersion(resumed, first.opened)) {
      storage.current.clear();
    } else if (resumed) {
      latest.current = resumed;
      setState({ draft: resumed, isResumed: true });
    }
    return storage.current.guard();
  }, [first]);

  const show = (next: Draft, isSameDraft = false): Draft => {
    latest.current = next;
    setState((state) => ({ draft: next, isResumed: isSameDraft && state.isResumed }));
    if (isUnsaved(next)) storage.current?.keep(next);
    else storage.current?.clear();
    return next;
  };
  return {
    draft,
    isTouched: draft !== first.draft,
    isResumed,
    isUnsaved: isUnsaved(draft),
    change: (changes) => show({ ...latest.current, id: latest.current.id || newId(), ...changes }, true),
    discard(stored) {
      saved.current = stored ? draftOf(stored) : { ...saved.current };
      show(saved.current);
    },
    settle(sent, stored) {
      saved.current = draftOf(isNew ? { ...sent, fields: [] } : stored);
      const typedSince = latest.current;
      if (typedSince === sent) show(saved.current);
      else show({ ...saved.current, ...(isNew ? versionIn(typedSince) : mergeEdits(sent, typedSince, stored).merged) });
    },
  };
}
