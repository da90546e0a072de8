import { type ReactNode, useEffect, useState } from "react";
import { noteApi } from "@/engine/urls";
import type { Editing, SavedNote } from "@/operations/cards/editing";
import { fetchJson } from "../client/fetch-json";
import { Outcome } from "../kit/blocks";
import { Dialog } from "../kit/dialog";
import { NoteEditor } from "./note-editor";

interface Props {
  noteId: string;
  show?: string[];
  onSaved(saved: SavedNote): void;
  onClose(): void;
}

export default function EditDialog({ noteId, show, onSaved, onClose }: Props): ReactNode {
  const [editing, setEditing] = useState<Editing | null>();
  useEffect(() => void fetchJson<Editing>(noteApi(noteId)).then(setEditing), [noteId]);
  if (editing === undefined) return null;
  return (
    <Dialog title="Edit the card" wide onClose={onClose}>
      {editing ? (
        <NoteEditor
          {...editing}
          show={show}
          onSaved={(saved) => {
            onSaved(saved);
            // What happened elsewhere needs telling.
            if (saved.outcome === "saved") onClose();
          }}
        />
      ) : (
        <Outcome error="The card could not be opened. It may have been deleted, or the server may be away. Reload the page." />
      )}
    </Dialog>
  );
}
