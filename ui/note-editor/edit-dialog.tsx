import { type ReactNode, useEffect, useState } from "react";
import type { EditorData, SavedNote } from "@/operations/cards/editor";
import { api, SCRIPT_MISSING } from "../client/api";
import { StatusMessage } from "../kit/blocks";
import { Dialog } from "../kit/dialog";
import type { NoteEditor } from "./note-editor";

interface Props {
  noteId: string;
  show?: string[];
  onSaved(saved: SavedNote): void;
  onClose(): void;
}

type Opened = { data: EditorData; Editor: typeof NoteEditor } | { error: string };

/** The editor's code is loaded with the note, so that either can fail without taking the page with it. */
async function open(id: string): Promise<Opened> {
  const [reply, code] = await Promise.all([
    api("GET /api/notes", { query: { id } }),
    import("./note-editor").catch(() => null),
  ]);
  if ("error" in reply) return reply;
  return code ? { data: reply.result, Editor: code.NoteEditor } : { error: SCRIPT_MISSING };
}

export function EditDialog({ noteId, show, onSaved, onClose }: Props): ReactNode {
  const [opened, setOpened] = useState<Opened | null>(null);
  useEffect(() => void open(noteId).then(setOpened), [noteId]);
  if (!opened) return null;
  return (
    <Dialog title="Edit the card" wide={"data" in opened} onClose={onClose}>
      {"data" in opened ? (
        <opened.Editor
          {...opened.data}
          show={show}
          onSaved={(saved) => {
            onSaved(saved);
            // After a merge or a conflict the dialog stays open, to show the message about it.
            if (saved.outcome === "saved") onClose();
          }}
        />
      ) : (
        <StatusMessage error={`The card could not be opened. ${opened.error}`} />
      )}
    </Dialog>
  );
}
