"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { sendPicture } from "@/app/studio/send-file";
import type { Resolution } from "@/app/studio/unsaved/autosave";
import { editorUrl } from "@/app/studio/urls";
import type { Repair } from "@/engine/course/prove/finding";
import { applyRepairs } from "@/engine/course/prove/repair";
import { pictureHref } from "@/engine/course/write/picture";
import { type Insertable, newIdFor, withId } from "@/engine/studio/insertion";
import { followRenames, type LessonRef } from "@/engine/studio/renames";
import type { Snippet } from "@/engine/studio/snippets";
import { studioUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { apiOrNull } from "@/ui/client/api";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { PublishButton } from "../../publish-button";
import { useCheck } from "../../use-check";
import { Conflict, Removed } from "./conflict";
import { ExerciseDialog } from "./exercise-dialog";
import { InsertMenu } from "./insert-menu";
import { LessonEditor } from "./lesson-editor";
import type { MdxEditor } from "./mdx-editor";
import { PictureDialog } from "./picture-dialog";
import { PreviewPane, type RenderedPreview } from "./preview-pane";
import { ProblemsPane } from "./problems-pane";
import { useAutosave } from "./use-autosave";
import { usePreviewRefresh } from "./use-preview-refresh";
import styles from "./workspace.module.css";

interface Props extends Pick<ResultOf<"GET /studio/[course]/lessons/[lesson]">, "course" | "lesson"> {
  /** Null while the lesson cannot be read at all. */
  preview: RenderedPreview | null;
}

const ALT_TEXT = "Describe the picture";

/** A lesson's text beside its preview. */
export function Workspace({ course, lesson, preview }: Props): ReactNode {
  const router = useRouter();
  // Requests name the lesson by its handle when this tab opened it, and the server follows later renames.
  const [opened] = useState<LessonRef>({ handle: lesson.handle, revision: course.revision });
  const handles = Object.values(course.lessons).map(({ handle }) => handle);
  const handleOf = (ref: LessonRef): string => followRenames(course.renames, handles, ref);
  const [{ text, saved, error, theirs, isRemoved }, autosave] = useAutosave(
    course.id,
    opened,
    lesson.stored,
    (other) => handleOf(other) === lesson.handle,
  );
  const check = useCheck(
    "POST /api/studio/[course]/lessons/[lesson]/check",
    { params: { course: course.id, lesson: opened.handle }, query: { revision: opened.revision } },
    theirs ? null : saved.hash,
  );
  const [editor, setEditor] = useState<MdxEditor | null>(null);
  const [line, setLine] = useState<number | null>(null);
  const [tab, setTab] = useState<"Write" | "Preview">("Write");
  const [dialog, setDialog] = useState<"exercise" | "picture" | null>(null);
  const [editError, setEditError] = useState("");
  /** The saved text's hash when Publish found that the edits made since could not be saved. */
  const [unpublishedBase, setUnpublishedBase] = useState<string | null>(null);
  const isSaved = text === saved.text && !theirs;
  usePreviewRefresh(saved.hash, lesson.stored.hash);

  // After a rename, another lesson may have taken this URL.
  const ownHandle = handleOf(opened);
  useEffect(() => {
    if (ownHandle !== lesson.handle) router.replace(editorUrl(course.id, ownHandle));
  }, [ownHandle, lesson.handle, course.id, router]);

  const insert = (snippet: Insertable): void => {
    setDialog(null);
    setTab("Write");
    // After the dialog or menu has given the focus back.
    requestAnimationFrame(() => {
      const container = snippet.placement === "code-exercise" ? "a code exercise" : "an exercise";
      if (!editor?.insert(snippet)) setEditError(`That belongs inside ${container}. Put the cursor in one first.`);
    });
  };
  const insertSnippet = async (snippet: Snippet): Promise<void> => {
    const id = newIdFor(snippet, lesson.handle, text, course.takenIds);
    insert({ ...snippet, text: withId(snippet, id) });
    if (withId(snippet, id) === snippet.text) return;
    // Another tab may have published and removed that id since this page was rendered.
    const used = await apiOrNull("GET /api/studio/[course]/used-ids", { params: { course: course.id } });
    if (!used?.ids.includes(id)) return;
    // After the frame in which `insert` adds the text.
    requestAnimationFrame(() => {
      const typed = autosave.state.text;
      const freeId = newIdFor(snippet, lesson.handle, typed, [...course.takenIds, ...used.ids]);
      autosave.setText(typed.replace(`"${id}"`, `"${freeId}"`));
    });
  };
  const insertPicture = (path: string): void =>
    insert({ text: `![${ALT_TEXT}](${pictureHref(path)})`, placeholder: ALT_TEXT, placement: "lesson" });
  const upload = async (files: File[]): Promise<void> => {
    setDialog(null);
    for (const file of files) {
      const reply = await sendPicture(course.id, file);
      if ("error" in reply) return setEditError(reply.error);
      insertPicture(reply.result.path);
    }
  };

  const saveForPublishing = async (): Promise<boolean> => {
    const isFlushed = await autosave.flush();
    setUnpublishedBase(isFlushed ? null : autosave.state.saved.hash);
    return isFlushed;
  };
  const resolveConflict = (resolution: Resolution): void => {
    autosave.resolveConflict(resolution);
    editor?.focus();
  };
  const repair = (chosen: Repair): void => {
    autosave.setText(new TextDecoder().decode(applyRepairs(new TextEncoder().encode(text), [chosen])));
    editor?.goTo(chosen.line);
  };

  // Line numbers refer to the saved text. During unsaved edits, the editor shifts the existing marks itself.
  const current = isSaved && check.result?.hash === saved.hash ? check.result : null;
  useEffect(() => {
    if (current) editor?.showProblems(current.problems, current.warnings);
  }, [editor, current]);
  const isCheckPaused = check.error || error || theirs;
  const hasCheckEnded = current && current.done === current.total;

  return (
    <main id="content" tabIndex={-1} className={styles.workspace} data-tab={tab}>
      <header className={styles.bar}>
        <div>
          <p className="eyebrow">
            <Link href={studioUrl(course.id)}>
              <InlineCode text={course.title} />
            </Link>
          </p>
          <h1>
            <InlineCode text={lesson.title} />
          </h1>
        </div>
        <p className={styles.saveStatus}>{isSaved ? "Draft saved" : error || theirs ? "Not saved" : "Saving…"}</p>
        <PublishButton courseId={course.id} lessons={course.lessons} prepare={saveForPublishing} />
      </header>
      <div className={styles.tools}>
        <InsertMenu onInsert={insertSnippet} />
        <Button onClick={() => setDialog("exercise")}>Build an exercise</Button>
        <Button onClick={() => setDialog("picture")}>Picture</Button>
        <div className={styles.switch}>
          {(["Write", "Preview"] as const).map((name) => (
            <Button key={name} aria-pressed={tab === name} onClick={() => setTab(name)}>
              {name}
            </Button>
          ))}
        </div>
      </div>
      <div className={styles.notices}>
        {isRemoved && (
          <Removed error={error} onPutBack={() => autosave.flush({ putBack: true }).then(() => editor?.focus())} />
        )}
        <StatusMessage error={(!isRemoved && error && `Not saved yet. ${error}`) || editError} />
        {!isSaved && unpublishedBase === saved.hash && (
          <StatusMessage error="Nothing was published. This lesson has to be saved first." />
        )}
        {theirs && <Conflict mine={text} theirs={theirs.text} onResolve={resolveConflict} />}
      </div>
      <div className={styles.writing}>
        <LessonEditor
          autosave={autosave}
          firstLine={lesson.firstLine}
          onOpen={setEditor}
          onLine={setLine}
          onPictures={upload}
          onError={setEditError}
        />
        <ProblemsPane
          problems={check.result?.problems ?? []}
          warnings={check.result?.warnings ?? []}
          state={isCheckPaused ? "paused" : hasCheckEnded ? "ended" : "running"}
          onRepair={current && repair}
          onGoTo={(chosen) => editor?.goTo(chosen)}
        />
      </div>
      <div className={styles.preview}>
        <PreviewPane preview={preview} line={line} isActiveTab={tab === "Preview"} />
      </div>
      {dialog === "picture" && (
        <PictureDialog
          courseId={course.id}
          pictures={course.pictures}
          onChoose={insertPicture}
          onUpload={(file) => upload([file])}
          onClose={() => setDialog(null)}
        />
      )}
      {dialog === "exercise" && (
        <ExerciseDialog
          courseId={course.id}
          lesson={opened}
          ownerOf={(other) => {
            const handle = handleOf(other);
            return handle === lesson.handle ? "this" : handles.includes(handle) ? "other" : "removed";
          }}
          prepare={() => autosave.flush()}
          onAdd={(mdx) => insert({ text: mdx, placeholder: "", placement: "lesson" })}
          onClose={() => setDialog(null)}
        />
      )}
    </main>
  );
}
