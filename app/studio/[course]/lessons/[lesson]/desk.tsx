"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { sendPicture } from "@/app/studio/send-file";
import type { Winner } from "@/app/studio/unsaved/autosave";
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
import { useChecking } from "../../use-checking";
import { Conflict, Removed } from "./conflict";
import styles from "./desk.module.css";
import { ExerciseDialog } from "./exercise-dialog";
import { InsertMenu } from "./insert-menu";
import { LessonEditor } from "./lesson-editor";
import type { MdxEditor } from "./mdx-editor";
import { PictureDialog } from "./picture-dialog";
import { PreviewPane, type ShownPreview } from "./preview-pane";
import { ProblemsPane } from "./problems-pane";
import { useAutosave } from "./use-autosave";
import { usePreviewOf } from "./use-preview";

interface Props extends Pick<ResultOf<"GET /studio/[course]/lessons/[lesson]">, "course" | "lesson"> {
  /** Null while the lesson cannot be read at all. */
  preview: ShownPreview | null;
}

const ALT_TEXT = "Describe the picture";

/** A lesson's text beside its preview. */
export function Desk({ course, lesson, preview }: Props): ReactNode {
  const router = useRouter();
  // Requests name the lesson as this tab found it, and the server follows any rename since.
  const [opened] = useState<LessonRef>({ handle: lesson.handle, revision: course.revision });
  const handles = Object.values(course.lessons).map(({ handle }) => handle);
  const handleOf = (ref: LessonRef): string => followRenames(course.renames, handles, ref);
  const [{ text, saved, error, theirs, isRemoved }, autosave] = useAutosave(
    course.id,
    opened,
    lesson.stored,
    (other) => handleOf(other) === lesson.handle,
  );
  const checking = useChecking(
    "POST /api/studio/[course]/lessons/[lesson]/check",
    { params: { course: course.id, lesson: opened.handle }, query: { revision: opened.revision } },
    theirs ? null : saved.hash,
  );
  const [editor, setEditor] = useState<MdxEditor | null>(null);
  const [line, setLine] = useState<number | null>(null);
  const [shown, setShown] = useState<"Write" | "Preview">("Write");
  const [dialog, setDialog] = useState<"exercise" | "picture" | null>(null);
  const [refusal, setRefusal] = useState("");
  /** The saved text's hash when Publish found that the typing since could not be saved. */
  const [unpublishedBase, setUnpublishedBase] = useState<string | null>(null);
  const isSaved = text === saved.text && !theirs;
  usePreviewOf(saved.hash, lesson.stored.hash);

  // After a rename, another lesson may have taken this URL.
  const ownHandle = handleOf(opened);
  useEffect(() => {
    if (ownHandle !== lesson.handle) router.replace(editorUrl(course.id, ownHandle));
  }, [ownHandle, lesson.handle, course.id, router]);

  const insert = (snippet: Insertable): void => {
    setDialog(null);
    setShown("Write");
    // After the dialog or menu has given the focus back.
    requestAnimationFrame(() => {
      const holder = snippet.place === "code-exercise" ? "a code exercise" : "an exercise";
      if (!editor?.insert(snippet)) setRefusal(`That belongs inside ${holder}. Put the cursor in one first.`);
    });
  };
  const insertSnippet = async (snippet: Snippet): Promise<void> => {
    const id = newIdFor(snippet, lesson.handle, text, course.takenIds);
    insert({ ...snippet, text: withId(snippet, id) });
    if (withId(snippet, id) === snippet.text) return;
    // Another tab may have published and removed that id since this page was drawn.
    const used = await apiOrNull("GET /api/studio/[course]/used-ids", { params: { course: course.id } });
    if (!used?.ids.includes(id)) return;
    // After the frame in which `insert` adds the text.
    requestAnimationFrame(() => {
      const typed = autosave.state.text;
      const freeId = newIdFor(snippet, lesson.handle, typed, [...course.takenIds, ...used.ids]);
      autosave.type(typed.replace(`"${id}"`, `"${freeId}"`));
    });
  };
  const insertPicture = (path: string): void =>
    insert({ text: `![${ALT_TEXT}](${pictureHref(path)})`, first: ALT_TEXT, place: "lesson" });
  const upload = async (files: File[]): Promise<void> => {
    setDialog(null);
    for (const file of files) {
      const answer = await sendPicture(course.id, file);
      if ("error" in answer) return setRefusal(answer.error);
      insertPicture(answer.result.path);
    }
  };

  const saveForPublishing = async (): Promise<boolean> => {
    const isFlushed = await autosave.flush();
    setUnpublishedBase(isFlushed ? null : autosave.state.saved.hash);
    return isFlushed;
  };
  const settle = (winner: Winner): void => {
    autosave.settle(winner);
    editor?.focus();
  };
  const repair = (chosen: Repair): void => {
    autosave.type(new TextDecoder().decode(applyRepairs(new TextEncoder().encode(text), [chosen])));
    editor?.goTo(chosen.line);
  };

  // Lines are those of the saved text. While typing runs ahead of it, the editor moves the marks along.
  const current = isSaved && checking.result?.hash === saved.hash ? checking.result : null;
  useEffect(() => {
    if (current) editor?.showProblems(current.problems, current.warnings);
  }, [editor, current]);

  return (
    <main id="content" tabIndex={-1} className={styles.desk} data-shown={shown}>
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
        <p className={styles.saving} data-saved={isSaved}>
          {isSaved ? "Draft saved" : error || theirs ? "Not saved" : "Saving…"}
        </p>
        <PublishButton courseId={course.id} lessons={course.lessons} prepare={saveForPublishing} />
      </header>
      <div className={styles.tools}>
        <InsertMenu onInsert={insertSnippet} />
        <Button onClick={() => setDialog("exercise")}>Build an exercise</Button>
        <Button onClick={() => setDialog("picture")}>Picture</Button>
        <div className={styles.switch}>
          {(["Write", "Preview"] as const).map((name) => (
            <Button key={name} aria-pressed={shown === name} onClick={() => setShown(name)}>
              {name}
            </Button>
          ))}
        </div>
      </div>
      <div className={styles.notices}>
        {isRemoved && (
          <Removed error={error} onPutBack={() => autosave.flush({ putBack: true }).then(() => editor?.focus())} />
        )}
        <StatusMessage error={(!isRemoved && error && `Not saved yet. ${error}`) || refusal} />
        {!isSaved && unpublishedBase === saved.hash && (
          <StatusMessage error="Nothing was published. This lesson has to be saved first." />
        )}
        {theirs && <Conflict mine={text} theirs={theirs.text} onSettle={settle} />}
      </div>
      <div className={styles.writing}>
        <LessonEditor
          autosave={autosave}
          firstLine={lesson.firstLine}
          onOpen={setEditor}
          onLine={setLine}
          onPictures={upload}
          onRefusal={setRefusal}
        />
        <ProblemsPane
          problems={checking.result?.problems ?? []}
          warnings={checking.result?.warnings ?? []}
          state={
            checking.error || error || theirs
              ? "paused"
              : current && current.done === current.total
                ? "ended"
                : "running"
          }
          onRepair={current && repair}
          onGoTo={(chosen) => editor?.goTo(chosen)}
        />
      </div>
      <div className={styles.preview}>
        <PreviewPane preview={preview} line={line} isInFront={shown === "Preview"} />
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
          standingOf={(other) => {
            const handle = handleOf(other);
            return handle === lesson.handle ? "own" : handles.includes(handle) ? "foreign" : "orphan";
          }}
          prepare={() => autosave.flush()}
          onAdd={(mdx) => insert({ text: mdx, first: "", place: "lesson" })}
          onClose={() => setDialog(null)}
        />
      )}
    </main>
  );
}
