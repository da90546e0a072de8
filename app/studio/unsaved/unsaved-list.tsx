import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { withQuery } from "@/engine/urls";
import { saveFile } from "@/ui/client/api";
import { Actions, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { InlineCode } from "@/ui/kit/inline-code";
import { editorUrl } from "../urls";
import { removeLocalText, saveLocalText, type UnsavedText } from "./local-texts";
import styles from "./unsaved-list.module.css";

interface Props {
  texts: UnsavedText[];
  onChange(): void;
  children?: ReactNode;
}

const titleOf = ({ text, lesson }: UnsavedText): string =>
  /^title:[ \t]*["']?(.{1,300}?)["']?$/m.exec(text)?.[1] ?? lesson.handle;

function causeOf(text: UnsavedText): string {
  switch (text.cause) {
    case "conflict":
      return "The lesson has been changed elsewhere since.";
    case "removed":
      return "The lesson is no longer in the course.";
    case "error":
      return text.error;
  }
}

/** Lists the texts that exist only in this browser, with the ways to recover each. */
export function UnsavedList({ texts, onChange, children }: Props): ReactNode {
  return (
    <section aria-label="Unsaved text" className={styles.unsaved}>
      <strong>Some text that you typed is only in this browser</strong>
      <ul>
        {texts.map((text) => (
          <Row key={text.key} text={text} onChange={onChange} />
        ))}
      </ul>
      {children}
    </section>
  );
}

function Row({ text, onChange }: { text: UnsavedText; onChange(): void }): ReactNode {
  const router = useRouter();
  const [isConfirming, setConfirming] = useState(false);
  const [error, setError] = useState("");
  const { courseId, lesson, cause } = text;
  const title = titleOf(text);
  const putBack = async (): Promise<void> => {
    const unsaved = await saveLocalText(text, { putBack: true });
    if (unsaved?.cause === "error") return setError(unsaved.error);
    router.refresh();
    onChange();
  };
  const discard = (): void => {
    removeLocalText(text);
    setConfirming(false);
    onChange();
  };
  const download = (): void => saveFile(new Blob([text.text], { type: "text/markdown" }), `${lesson.handle}.mdx`);
  return (
    <li>
      <p>
        “<InlineCode text={title} />
        ”: {causeOf(text)}
      </p>
      <Actions>
        {cause === "conflict" && (
          <a href={withQuery(editorUrl(courseId, lesson.handle), { revision: lesson.revision })}>Compare and choose</a>
        )}
        {cause === "removed" && <Button onClick={putBack}>Put the lesson back</Button>}
        <Button aria-label={`Download the text of ${title}`} onClick={download}>
          Download the text
        </Button>
        <Button aria-label={`Discard the text of ${title}`} onClick={() => setConfirming(true)}>
          Discard
        </Button>
      </Actions>
      <StatusMessage error={error} />
      {isConfirming &&
        createPortal(
          <FormDialog
            title="Discard this text?"
            verb="Discard"
            error=""
            onSubmit={discard}
            onClose={() => setConfirming(false)}
          >
            <p>
              What you typed into “<InlineCode text={title} />” and did not save is deleted for good.
            </p>
          </FormDialog>,
          document.body,
        )}
    </li>
  );
}
