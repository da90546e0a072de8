"use client";

import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use, useEffect, useLayoutEffect, useRef, useState, useTransition } from "react";
import type { DraftEdit } from "@/operations/studio/schemas";
import type { ResultOf } from "@/operations/types";
import { api, type Reply, refreshIfOnline } from "@/ui/client/api";
import { Aside, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "./course.module.css";
import { type Fields, mergeFields } from "./merge-fields";

/** The draft as the page last loaded it. */
export type DraftState = ResultOf<"GET /studio/[course]">["draft"];

type Send<Result = { revision?: number }> = (revision: number) => Promise<Reply<Result>>;

/** Another tab may change the draft while a dialog is open, so its functions are given the latest one. */
interface EditDialog {
  title: string;
  verb: string;
  content: ReactNode;
  /** Small print under the content. */
  note?: string;
  /** The draft's current values for the dialog's fields. */
  savedValues?(draft: DraftState): Fields;
  submit(values: Fields, editing: Editing): void;
}

export interface Editing {
  courseId: string;
  draft: DraftState;
  /** `message` is shown on success. `focusId` is the element to focus then, if the edit rearranges the page. */
  edit(edit: DraftEdit, message: string, focusId?: string): void;
  /** For a change that uses another route. It can be undone if the reply has a revision. */
  change(send: Send<object>, message: string): void;
  openDialog(dialog: EditDialog): void;
  showError(error: string): void;
  undo(): void;
  /** Whether the message about the last change has an Undo button. */
  isUndoShown: boolean;
}

interface Props extends Pick<Editing, "courseId" | "draft"> {
  children: ReactNode;
}

export const UNDO_NOTE = "You can undo this until your next change on this page.";

const EditingContext = createContext<Editing | null>(null);

export function useEditing(): Editing {
  const editing = use(EditingContext);
  if (!editing) throw new Error("useEditing must be called inside <EditingProvider>");
  return editing;
}

/** Sends the page's changes to the draft, one at a time, and shows the result of the last one. */
export function EditingProvider({ courseId, draft, children }: Props): ReactNode {
  const { revision } = draft;
  const router = useRouter();
  const [isBusy, startChange] = useTransition();
  const [dialog, setDialog] = useState<(EditDialog & Record<"opened" | "shown", Fields>) | null>(null);
  const [last, setLast] = useState<{ message?: string; error?: string; undoRevision?: number; focusId?: string }>({});
  const isSending = useRef(false);

  useEffect(() => {
    const refresh = (): void => void refreshIfOnline(router);
    addEventListener("focus", refresh);
    return () => removeEventListener("focus", refresh);
  }, [router]);

  // A layout effect, so that it runs before FocusKeeper moves a lost focus elsewhere.
  useLayoutEffect(() => {
    if (!last.message) return;
    const isLost = document.activeElement === document.body;
    document
      .getElementById(last.focusId ?? (isLost ? (last.undoRevision ? "undo" : "content") : ""))
      ?.focus({ preventScroll: !last.focusId });
  }, [last]);

  const change = (send: Send, message: string, focusId?: string): void => {
    if (isBusy || isSending.current) return;
    isSending.current = true;
    startChange(async () => {
      const reply = await send(revision);
      isSending.current = false;
      startChange(() => {
        if ("result" in reply || reply.status === 409) router.refresh();
        if ("error" in reply) return setLast({ error: reply.error });
        const undoRevision = reply.result.revision === revision ? undefined : reply.result.revision;
        setLast({ message, undoRevision, focusId });
        setDialog(null);
      });
    });
  };
  const send = (edit: DraftEdit) =>
    api("POST /api/studio/[course]/edits", { params: { course: courseId }, body: { revision, edit } });
  const editing: Editing = {
    courseId,
    draft,
    change,
    edit: (edit, message, focusId) => change(() => send(edit), message, focusId),
    openDialog(next) {
      const opened = next.savedValues?.(draft) ?? {};
      setLast({});
      setDialog({ ...next, opened, shown: opened });
    },
    showError: (error) => setLast({ error }),
    undo: () =>
      change(async () => {
        const reply = await send({ kind: "undo" });
        return "error" in reply ? reply : { result: {} };
      }, "Undone."),
    isUndoShown: last.undoRevision !== undefined && last.undoRevision === draft.undo?.revision,
  };
  const submit = (typed: Fields): void => {
    if (!dialog) return;
    const saved = dialog.savedValues?.(draft) ?? {};
    const merged = mergeFields(typed, { ...dialog, saved });
    if ("values" in merged) {
      dialog.submit(merged.values, editing);
    } else {
      setDialog({ ...dialog, shown: saved });
      editing.showError(`${merged.conflict} Press ${dialog.verb} again to use yours instead.`);
    }
  };
  const dismiss = (): void => {
    setDialog(null);
    setLast({});
  };

  return (
    <EditingContext value={editing}>
      <div aria-busy={isBusy} className={styles.editing}>
        {children}
      </div>
      <div className={styles.outcome}>
        <StatusMessage error={dialog ? "" : last.error}>
          {last.message && (
            <>
              <InlineCode text={last.message} />{" "}
              {editing.isUndoShown && (
                <Button id="undo" variant="quiet" onClick={editing.undo}>
                  Undo
                </Button>
              )}
            </>
          )}
        </StatusMessage>
        {!dialog && (last.message || last.error) && (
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
      {dialog && (
        <FormDialog
          title={dialog.title}
          verb={dialog.verb}
          error={last.error ?? ""}
          isBusy={isBusy}
          onSubmit={submit}
          onClose={dismiss}
        >
          {dialog.content}
          {dialog.note && <Aside>{dialog.note}</Aside>}
        </FormDialog>
      )}
    </EditingContext>
  );
}
