"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { Aside, Stack } from "@/app/shell/blocks";
import { Button } from "@/app/shell/button";
import { Dialog } from "@/app/shell/dialog";
import { TextArea } from "@/app/shell/form";
import { Link } from "@/app/shell/link";
import { mistakeFence } from "@/engine/course/write/fences";

export function MistakeCode(props: ComponentProps<"textarea">): ReactNode {
  const lines = String(props.value ?? props.defaultValue).split("\n").length;
  return (
    <TextArea
      label="Code"
      isCode
      rows={Math.max(3, Math.min(lines, 12))}
      hint="It stays in the course for good. Take out names and anything else personal, and keep the way that it fails."
      {...props}
    />
  );
}

/** For a course that lives in files, or is somebody else's, which this page cannot change. */
export function MistakeFence({ answer }: { answer: string }): ReactNode {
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
            <MistakeCode value={source} onChange={({ target }) => setSource(target.value)} />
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
              value={mistakeFence(source, message)}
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
