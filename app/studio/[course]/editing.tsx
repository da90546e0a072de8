"use client";

import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use, useEffect, useLayoutEffect, useRef, useState, useTransition } from "react";
import type { DraftEdit } from "@/operations/studio/schemas";
import type { ResultOf } from "@/operations/types";
import { api, type Reply, refreshIfOnline } from "@/ui/client/api";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "./course.module.css";
import { type Fields, mergeFields } from "./merge-fields";

/** The draft as the page last loaded it. */
export type DraftState = ResultOf<"GET /studio/[course]">["draft"];

/** Another tab may change the draft while a dialog is open, so its functions are given the latest one. */
interface Question {
  title: string;
  verb: string;
  fields: ReactNode;
  /** What the draft has for the fields that are edited. */
  savedValues?(draft: DraftState): Fields;
  submit(values: Fields, editing: Editing): void;
}

export interface Editing {
  courseId: string;
  draft: DraftState;
  /** `said` tells what was done. `focusId` names what has the focus afterwards, if the page is rearranged. */
  edit(edit: DraftEdit, said: string, focusId?: string): void;
  /** For a change that is sent in another way. It can be undone if it answers with a revision. */
  change(send: (revision: number) => Promise<Reply<object>>, said: string): void;
  ask(question: Question): void;
  refuse(error: string): void;
  undo(): void;
  /** The message about the last change has an Undo button. */
  isUndoShown: boolean;
}

const EditingContext = createContext<Editing | null>(null);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("This belongs inside <DraftEditing>");
  return editing;
}

/** Sends the page's changes to the draft, one at a time, and says what became of the last one. */
export function DraftEditing({
  courseId,
  draft,
  children,
}: {
  courseId: string;
  draft: DraftState;
  children: ReactNode;
}): ReactNode {
  const { revision } = draft;
  const router = useRouter();
  const [isBusy, startChange] = useTransition();
  const [question, setQuestion] = useState<(Question & Record<"opened" | "shown", Fields>) | null>(null);
  const [last, setLast] = useState<{ said?: string; error?: string; undoAt?: number; focusId?: string }>({});
  const isSending = useRef(false);

  useEffect(() => {
    const catchUp = (): void => void refreshIfOnline(router);
    addEventListener("focus", catchUp);
    return () => removeEventListener("focus", catchUp);
  }, [router]);

  // Before FocusKeeper finds a lost focus another place.
  useLayoutEffect(() => {
    if (!last.said) return;
    const isLost = document.activeElement === document.body;
    document
      .getElementById(last.focusId ?? (isLost ? (last.undoAt ? "undo" : "content") : ""))
      ?.focus({ preventScroll: !last.focusId });
  }, [last]);

  const change = (
    send: (revision: number) => Promise<Reply<{ revision?: number }>>,
    said: string,
    focusId?: string,
  ): void => {
    if (isBusy || isSending.current) return;
    isSending.current = true;
    startChange(async () => {
      const answer = await send(revision);
      isSending.current = false;
      startChange(() => {
        if ("result" in answer || answer.status === 409) router.refresh();
        if ("error" in answer) return setLast({ error: answer.error });
        setLast({ said, undoAt: answer.result.revision === revision ? undefined : answer.result.revision, focusId });
        setQuestion(null);
      });
    });
  };
  const send = (edit: DraftEdit) =>
    api("POST /api/studio/[course]/edits", { params: { course: courseId }, body: { revision, edit } });
  const editing: Editing = {
    courseId,
    draft,
    change,
    edit: (edit, said, focusId) => change(() => send(edit), said, focusId),
    ask(asked) {
      const opened = asked.savedValues?.(draft) ?? {};
      setLast({});
      setQuestion({ ...asked, opened, shown: opened });
    },
    refuse: (error) => setLast({ error }),
    undo: () =>
      change(async () => {
        const answer = await send({ kind: "undo" });
        return "error" in answer ? answer : { result: {} };
      }, "Undone."),
    isUndoShown: last.undoAt !== undefined && last.undoAt === draft.undo?.revision,
  };
  const submit = (typed: Fields): void => {
    if (!question) return;
    const saved = question.savedValues?.(draft) ?? {};
    const merged = mergeFields(typed, { ...question, saved });
    if ("values" in merged) {
      question.submit(merged.values, editing);
    } else {
      setQuestion({ ...question, shown: saved });
      editing.refuse(`${merged.clash} Press ${question.verb} again to use yours instead.`);
    }
  };
  const dismiss = (): void => {
    setQuestion(null);
    setLast({});
  };

  return (
    <EditingContext value={editing}>
      <div aria-busy={isBusy} className={styles.editing}>
        {children}
      </div>
      <div className={styles.outcome}>
        <StatusMessage error={question ? "" : last.error}>
          {last.said && (
            <>
              <InlineCode text={last.said} />{" "}
              {editing.isUndoShown && (
                <Button id="undo" variant="quiet" onClick={editing.undo}>
                  Undo
                </Button>
              )}
            </>
          )}
        </StatusMessage>
        {!question && (last.said || last.error) && (
          <Button
            variant="quiet"
            aria-label="Dismiss"
            onClick={() => {
              document.getElementById("content")?.focus({ preventScroll: true });
              dismiss();
            }}
          >
            <Icon name="cross" />
          </Button>
        )}
      </div>
      {question && (
        <FormDialog
          title={question.title}
          verb={question.verb}
          error={last.error ?? ""}
          isBusy={isBusy}
          onSubmit={submit}
          onClose={dismiss}
        >
          {question.fields}
        </FormDialog>
      )}
    </EditingContext>
  );
}
