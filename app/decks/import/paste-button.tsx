import { type ReactNode, useState } from "react";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { Button } from "@/ui/kit/button";
import { Input, TextArea } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";

/** Quizlet exports to the clipboard, and never to a file. */
export function PasteButton({ onPaste }: { onPaste(file: File, deck: string): void }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [{ text, deck }, setPasted] = useState({ text: "", deck: "" });
  const submit = ({ text = "", deck = "" }: Record<string, string>): void => {
    setPasted({ text, deck });
    setOpen(false);
    onPaste(new File([text], "Pasted text"), deck);
  };
  return (
    <>
      <Button onClick={() => setOpen(true)}>Paste text</Button>
      {isOpen && (
        <FormDialog title="Paste cards" verb="Preview" error="" onSubmit={submit} onClose={() => setOpen(false)}>
          <TextArea
            label="Cards"
            name="text"
            required
            isCode
            defaultValue={text}
            hint="Quizlet's export, cells copied from a spreadsheet, or lines that start with Q: and A:."
          />
          <Input label="Deck" name="deck" required maxLength={NOTE_LIMITS.deckCharacters} defaultValue={deck} />
        </FormDialog>
      )}
    </>
  );
}
