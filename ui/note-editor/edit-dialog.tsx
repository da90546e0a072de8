import { type ReactNode, useEffect, useState } from "react";
import type { EditorData, SavedNote } from "@/operations/cards/editor";
import { apiOrNull } from "../client/api";
import { StatusMessage } from "../kit/blocks";
import { Dialog } from "../kit/dialog";
import { NoteEditor } from "./note-editor";

interface Props {
  noteId: string;
  show?: string[];
  onSaved(saved: SavedNote): void;
  onClose(): void;
}

export default function EditDialog({ noteId, show, onSaved, onClose }: Props): ReactNode {
  const [data, setData] = useState<EditorData | null>();
  useEffect(() => void apiOrNull("GET /api/notes", { query: { id: noteId } }).then(setData), [noteId]);
  if (data === undefined) return null;
  return (
    <Dialog title="Edit the card" wide onClose={onClose}>
      {data ? (
        <NoteEditor
          {...data}
          show={show}
          onSaved={(saved) => {
            onSaved(saved);
            // After a merge or a conflict the dialog stays open, to show the message about it.
            if (saved.outcome === "saved") onClose();
          }}
        />
      ) : (
        <StatusMessage error="The card could not be opened. It may have been deleted, or the server may be offline. Reload the page." />
      )}
    </Dialog>
  );
}
