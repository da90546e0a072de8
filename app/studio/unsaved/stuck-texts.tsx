import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { withQuery } from "@/engine/urls";
import { Actions, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { InlineCode } from "@/ui/kit/inline-code";
import { editorUrl } from "../urls";
import { forgetText, type StuckText, saveKeptText } from "./kept-texts";
import styles from "./stuck-texts.module.css";

const titleOf = ({ text, lesson }: StuckText): string =>
  /^title:[ \t]*["']?(.{1,300}?)["']?$/m.exec(text)?.[1] ?? lesson.handle;

function causeOf(text: StuckText): string {
  switch (text.cause) {
    case "clash":
      return "The lesson has been changed elsewhere since.";
    case "removed":
      return "The lesson is no longer in the course.";
    case "error":
      return text.error;
  }
}

/** Lists the typing that is only in this browser, with the ways to rescue each text. */
export function StuckTexts({
  texts,
  onChange,
  children,
}: {
  texts: StuckText[];
  onChange(): void;
  children?: ReactNode;
}): ReactNode {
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

function Row({ text, onChange }: { text: StuckText; onChange(): void }): ReactNode {
  const router = useRouter();
  const [isAsking, setAsking] = useState(false);
  const [error, setError] = useState("");
  const { courseId, lesson, cause } = text;
  const title = titleOf(text);
  const putBack = async (): Promise<void> => {
    const stuck = await saveKeptText(text, { putBack: true });
    if (stuck?.cause === "error") return setError(stuck.error);
    router.refresh();
    onChange();
  };
  const discard = (): void => {
    forgetText(text);
    setAsking(false);
    onChange();
  };
  const download = (): void => {
    const href = `data:text/markdown;charset=utf-8,${encodeURIComponent(text.text.toWellFormed())}`;
    Object.assign(document.createElement("a"), { href, download: `${lesson.handle}.mdx` }).click();
  };
  return (
    <li>
      <p>
        “<InlineCode text={title} />
        ”: {causeOf(text)}
      </p>
      <Actions>
        {cause === "clash" && (
          <a href={withQuery(editorUrl(courseId, lesson.handle), { revision: lesson.revision })}>Compare and choose</a>
        )}
        {cause === "removed" && <Button onClick={putBack}>Put the lesson back</Button>}
        <Button aria-label={`Download the text of ${title}`} onClick={download}>
          Download the text
        </Button>
        <Button aria-label={`Discard the text of ${title}`} onClick={() => setAsking(true)}>
          Discard
        </Button>
      </Actions>
      <StatusMessage error={error} />
      {isAsking &&
        createPortal(
          <FormDialog
            title="Discard this text?"
            verb="Discard"
            error=""
            onSubmit={discard}
            onClose={() => setAsking(false)}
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
