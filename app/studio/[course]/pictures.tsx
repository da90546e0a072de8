"use client";

import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { Actions, Aside, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FileButton } from "@/ui/kit/form";
import { sendPicture } from "../send-file";
import { draftPictureUrl } from "../urls";
import styles from "./course.module.css";
import { UNDO_NOTE, useEditing } from "./editing";

export function Pictures({ files }: { files: { path: string; isPicture: boolean; uses: number }[] }): ReactNode {
  const { courseId, openDialog, change } = useEditing();
  const upload = (file: File): void =>
    change(
      () => sendPicture(courseId, file),
      `Uploaded ${file.name}. Put it in a lesson with the editor's Picture button.`,
    );
  const remove = (path: string, uses: number): void =>
    openDialog({
      title: "Remove this file?",
      verb: "Remove",
      content: (
        <p>
          <code>{path}</code> is removed from the draft.{uses > 0 && ` It is shown in ${plural(uses, "lesson")}.`}
        </p>
      ),
      note: UNDO_NOTE,
      submit: (_values, { edit }) => edit({ kind: "remove-file", path }, `Removed ${path}.`),
    });
  return (
    <Section
      title={files.every(({ isPicture }) => isPicture) ? "Pictures" : "Pictures and other files"}
      lead={files.length === 0 && "None yet. Upload one here, or paste or drop it straight into a lesson."}
    >
      {files.length > 0 && (
        <ul className={styles.files}>
          {files.map(({ path, isPicture, uses }) => (
            <li key={path} className={styles.row}>
              {/* biome-ignore lint/performance/noImgElement: a course's pictures have no known size to optimise for */}
              {isPicture && <img src={draftPictureUrl(courseId, path)} alt="" loading="lazy" />}
              <div>
                <code>{path}</code>
                <Aside>{uses > 0 ? `Shown in ${plural(uses, "lesson")}` : "In no lesson"}</Aside>
              </div>
              <Button variant="quiet" aria-label={`Remove ${path}`} onClick={() => remove(path, uses)}>
                Remove
              </Button>
            </li>
          ))}
        </ul>
      )}
      <Actions>
        <FileButton accept="image/*" onFile={upload}>
          Upload a picture
        </FileButton>
      </Actions>
    </Section>
  );
}
