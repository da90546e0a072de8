"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { mistakeFence } from "@/engine/course/write/fences";
import { foldForSearch } from "@/engine/decks/names";
import type { AnswerLayout } from "@/engine/grading/answer-files";
import { Aside, Stack, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { Checkbox, TextArea } from "@/ui/kit/form";
import { Link } from "@/ui/kit/link";

interface Props extends ComponentProps<"textarea"> {
  learner: string;
  /** In a form: if the code contains the learner's name, the instructor must confirm before submitting. */
  blocksSubmit?: boolean;
}

export function MistakeCode({ learner, blocksSubmit, ...props }: Props): ReactNode {
  const [code, setCode] = useState(String(props.value ?? props.defaultValue));
  const words = new Set(foldForSearch(code).split(/\P{L}+/u));
  const containsName = foldForSearch(learner)
    .split(/\P{L}+/u)
    .some((part) => part.length > 1 && words.has(part));
  return (
    <>
      <TextArea
        label="Code"
        isCode
        data-autofocus
        rows={Math.max(3, Math.min(code.split("\n").length, 12))}
        hint="It stays in the course for good. Take out names and anything else personal, and keep the way that it fails."
        onInput={({ currentTarget }) => setCode(currentTarget.value)}
        {...props}
      />
      {containsName && <StatusMessage error={`This code names ${learner}. Take the name out first.`} />}
      {containsName && blocksSubmit && <Checkbox label="It is only a word that looks like their name" required />}
    </>
  );
}

/** For a course that lives in files, or is somebody else's, which this page cannot change. */
export function MistakeFence({
  answer,
  layout,
  learner,
}: {
  answer: string;
  layout: AnswerLayout;
  learner: string;
}): ReactNode {
  const [source, setSource] = useState(answer);
  const [message, setMessage] = useState<string | null>(null);
  const open = (): void => {
    setSource(answer);
    setMessage("");
  };
  return (
    <>
      <Button onClick={open}>Write as a mistake</Button>
      {message !== null && (
        <Dialog title="Write this as a mistake" onClose={() => setMessage(null)}>
          <Stack>
            <MistakeCode learner={learner} value={source} onChange={({ target }) => setSource(target.value)} />
            <TextArea
              label="Message"
              value={message}
              onChange={({ target }) => setMessage(target.value)}
              hint="For everyone whose answer fails in this way."
            />
            <TextArea
              label="Paste this into the exercise, or send it to its author"
              isCode
              readOnly
              value={mistakeFence(source, message, layout)}
              onFocus={({ target }) => target.select()}
            />
            <Aside>
              This course is not one of yours in the <Link href="/studio">studio</Link>. Copy it there and assign the
              copy, and a mistake is added in one step.
            </Aside>
          </Stack>
        </Dialog>
      )}
    </>
  );
}
