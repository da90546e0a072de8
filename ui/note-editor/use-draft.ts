import { useEffect, useRef, useState } from "react";
import { isSameVersion, mergeEdits, type NoteVersion } from "@/engine/decks/merge-edits";
import type { NoteDraft } from "@/engine/decks/note-schema";
import { newId } from "@/engine/new-id";
import { reportWorkSaved } from "../client/site-storage";
import { type Draft, DraftStorage, resumeDraft, toVersion } from "./stored-draft";

interface DraftControl {
  draft: Draft;
  /** False until it differs from what the editor opened with. */
  isTouched: boolean;
  /** The editor opened with an unsaved draft from earlier. */
  isResumed: boolean;
  isUnsaved: boolean;
  change(changes: Partial<NoteVersion>): Draft;
  /** Goes back to `stored` or, without it, to the version that was last opened or saved here. */
  discard(stored?: NoteVersion): void;
  /** After `sent` was saved, continues from the stored version. A new note's editor is emptied for the next. */
  afterSave(sent: Draft, stored: NoteVersion): void;
}

/** The editor's draft, which survives a navigation or a reload until it is saved. */
export function useDraft(initial: NoteDraft): DraftControl {
  const isNew = initial.id === "";
  const draftOf = (version: NoteVersion): Draft => ({
    ...toVersion(version),
    id: initial.id,
    base: isNew ? null : toVersion(version),
  });
  const isUnsaved = (draft: Draft): boolean =>
    isNew ? draft.fields.some(Boolean) : !draft.base || !isSameVersion(draft, draft.base);

  const [mounted] = useState(() => ({ initial, draft: draftOf(initial) }));
  const [{ draft, isResumed }, setState] = useState({ draft: mounted.draft, isResumed: false });
  // A save or an upload may finish after more typing, so it must read the latest draft and not its own closure.
  const latest = useRef(draft);
  const saved = useRef(draft);
  const storage = useRef<DraftStorage>(null);

  useEffect(() => {
    storage.current = new DraftStorage(mounted.initial.id);
    const stored = storage.current.load();
    const resumed = stored && resumeDraft(stored, mounted.initial);
    if (resumed && isSameVersion(resumed, mounted.initial)) {
      storage.current.clear();
    } else if (resumed) {
      latest.current = resumed;
      setState({ draft: resumed, isResumed: true });
    }
    return storage.current.watch();
  }, [mounted]);

  const update = (next: Draft, isSameDraft = false): Draft => {
    latest.current = next;
    setState((state) => ({ draft: next, isResumed: isSameDraft && state.isResumed }));
    if (isUnsaved(next)) storage.current?.save(next);
    else storage.current?.clear();
    return next;
  };
  return {
    draft,
    isTouched: draft !== mounted.draft,
    isResumed,
    isUnsaved: isUnsaved(draft),
    change: (changes) => update({ ...latest.current, id: latest.current.id || newId(), ...changes }, true),
    discard(stored) {
      saved.current = stored ? draftOf(stored) : { ...saved.current };
      update(saved.current);
    },
    afterSave(sent, stored) {
      reportWorkSaved(1);
      saved.current = draftOf(isNew ? { ...sent, fields: [] } : stored);
      const typedSince = latest.current;
      if (typedSince === sent) update(saved.current);
      else
        update({ ...saved.current, ...(isNew ? toVersion(typedSince) : mergeEdits(sent, typedSince, stored).merged) });
    },
  };
}
