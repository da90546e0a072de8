"use client";

import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import type { FileData } from "@/engine/course/block-data";
import { type AnswerFile, filesOf, joinFiles, withFiles } from "@/engine/grading/answer-files";
import type { Task } from "@/engine/grading/task";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { CodeField } from "@/ui/code/code-field";
import { NO_MARKS } from "@/ui/ruby/failure";
import type { AnswerProps } from "./code";
import exerciseStyles from "./exercise.module.css";
import { FileMenu } from "./file-menu";
import styles from "./file-tabs.module.css";
import { Remark } from "./frame";

interface Props extends AnswerProps {
  task: Task;
  starter: FileData[];
}

/** The editor for an answer of several files. */
export function FileTabs({ task, starter, exercise, marks, onSubmit }: Props): ReactNode {
  const files = filesOf(task, exercise.answer);
  const id = useId();
  // The latest last. A file's editor stays once it has been opened, and so does its undo history.
  const [opened, setOpened] = useState([task.path]);
  const [isTooLong, setTooLong] = useState(false);
  const current = opened.findLast((path) => files.some((file) => file.path === path)) ?? task.path;
  const open = (path: string): void => setOpened((paths) => [...paths.filter((other) => other !== path), path]);

  const markedPath = marks[0] && (marks[0].file ?? task.path);
  const [seenMarks, setSeenMarks] = useState(marks);
  if (marks !== seenMarks) {
    setSeenMarks(marks);
    // A note arrives seconds after the verdict, when the learner may be typing, so it only marks its tab.
    if (markedPath && marks[0]?.kind === "error") open(markedPath);
  }

  const root = useRef<HTMLDivElement>(null);
  // An editor that an error has just hidden cannot keep the focus.
  useLayoutEffect(() => {
    const isFocusHidden = root.current?.contains(document.activeElement?.closest("[hidden]") ?? null);
    if (isFocusHidden) root.current?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
  });

  const save = (next: AnswerFile[], { keepsOld = false } = {}): void => {
    const answer = joinFiles(next);
    const fits = answer.length <= CHANGE_LIMITS.answerCharacters;
    setTooLong(!fits);
    if (fits && keepsOld) exercise.switchTo({ answer, variant: 0 });
    else if (fits) exercise.saveDraft(answer);
  };

  const moveWithKeys = (event: KeyboardEvent<HTMLElement>): void => {
    const at = files.findIndex(({ path }) => path === current);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % files.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = [...event.currentTarget.querySelectorAll("button")].at(to);
    tab?.focus();
    tab?.click();
  };

  return (
    <div ref={root} className={exerciseStyles.answer}>
      <div className={styles.bar}>
        <div role="tablist" aria-label="Files" className={styles.tabs} onKeyDown={moveWithKeys}>
          {files.map(({ path }, index) => (
            <button
              key={path}
              id={`${id}tab${index}`}
              type="button"
              role="tab"
              aria-label={path}
              data-marked={path === markedPath || undefined}
              aria-selected={path === current}
              aria-controls={`${id}panel`}
              tabIndex={path === current ? 0 : -1}
              onClick={() => open(path)}
            >
              <span>{path.replace(/[^/]*$/, "")}</span>
              {path.replace(/^.*\//, "")}
            </button>
          ))}
        </div>
        <FileMenu task={task} files={files} current={current} onChange={save} onOpen={open} />
      </div>
      <div
        role="tabpanel"
        id={`${id}panel`}
        aria-labelledby={`${id}tab${files.findIndex(({ path }) => path === current)}`}
      >
        {files
          .filter(({ path }) => opened.includes(path))
          .map(({ path, source }) => (
            <div key={path} hidden={path !== current}>
              <CodeField
                label="Your code"
                isFullEditor
                tokens={starter.find((file) => file.path === path)?.tokens ?? []}
                value={source}
                marks={path === markedPath ? marks : NO_MARKS}
                onChange={(typed) => save(withFiles(files, [{ path, source: typed }]))}
                onSubmit={onSubmit}
              />
            </div>
          ))}
      </div>
      {isTooLong && (
        <Remark isError>
          Together your files have more than {CHANGE_LIMITS.answerCharacters.toLocaleString("en")} characters, the
          limit, so the last change is not saved. Shorten one of them.
        </Remark>
      )}
    </div>
  );
}
