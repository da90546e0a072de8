import { type ReactNode, useRef } from "react";
import { NOTE_LIMITS, type NoteFormat } from "@/engine/decks/note";
import { api } from "../client/api";
import { Button } from "../kit/button";
import { FileButton, TextArea } from "../kit/form";
import styles from "./editor.module.css";

interface Props {
  label: string;
  value: string;
  format: NoteFormat;
  isFirst: boolean;
  /** The number for the next cloze, in a field that can have one. */
  nextCloze: number | null;
  onChange(value: string): void;
  onError(message: string): void;
}

export function FieldEditor({ label, value, format, isFirst, nextCloze, onChange, onError }: Props): ReactNode {
  const textarea = useRef<HTMLTextAreaElement>(null);
  const surround = (before: string, after: string): void => {
    const field = textarea.current;
    if (!field) return;
    const { selectionStart: from, selectionEnd: to } = field;
    field.focus();
    field.setRangeText(before + field.value.slice(from, to) + after, from, to, "end");
    if (from === to) field.setSelectionRange(from + before.length, from + before.length);
    onChange(field.value);
  };
  const insertCloze = (): void => surround(`{{c${nextCloze}::`, "}}");

  const attach = async (file: File): Promise<void> => {
    if (file.size > NOTE_LIMITS.uploadBytes)
      return onError(
        `${file.name} is larger than ${NOTE_LIMITS.uploadBytes / 1e6} MB, the limit. Choose a smaller file.`,
      );
    const reply = await api("POST /api/media", { query: { name: file.name }, file });
    if ("error" in reply) return onError(reply.error);
    const { name, type, warning } = reply.result;
    const picture = format === "html" ? `<img src="${name}">` : `![](${name})`;
    surround(type.startsWith("image/") ? picture : `[sound:${name}]`, "");
    if (warning) onError(warning);
  };

  return (
    <div className={styles.field}>
      <TextArea
        ref={textarea}
        label={label}
        data-autofocus={isFirst || undefined}
        hint={nextCloze && "Select what to ask for, and press Hide. Each number makes a card."}
        isCode={format === "html"}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onPaste={(event) => {
          const [file] = event.clipboardData.files;
          if (!file || format === "text" || event.clipboardData.types.includes("text/plain")) return;
          event.preventDefault();
          void attach(file);
        }}
        onKeyDown={(event) => {
          if (!nextCloze || event.key.toLowerCase() !== "c" || !event.shiftKey || !(event.ctrlKey || event.metaKey))
            return;
          event.preventDefault();
          insertCloze();
        }}
      />
      <div>
        {nextCloze && (
          <Button variant="quiet" title="Hide the selected text (Ctrl+Shift+C)" onClick={insertCloze}>
            Hide
          </Button>
        )}
        {format === "markdown" && (
          <Button variant="quiet" onClick={() => surround("\n```ruby\n", "\n```\n")}>
            Code
          </Button>
        )}
        {format !== "text" && (
          <FileButton variant="quiet" accept="image/*,audio/*" onFile={attach}>
            Picture
          </FileButton>
        )}
      </div>
    </div>
  );
}
