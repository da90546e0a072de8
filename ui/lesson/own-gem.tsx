"use client";

import { type ReactNode, useState } from "react";
import type { GemData } from "@/engine/course/block-data";
import { filesOf } from "@/engine/grading/answer-files";
import { plural } from "@/engine/plural";
import { OFFLINE, saveFile } from "../client/api";
import { Aside, StatusMessage } from "../kit/blocks";
import { Button } from "../kit/button";
import panel from "../kit/panel.module.css";
import { useOwnAnswer } from "./exercise/use-own-answer";
import styles from "./project.module.css";

/** The learner's own library, as a gem to download. It is made in the page, from what the editor holds now. */
export function OwnGem({ gem, children }: { gem: GemData; children: ReactNode }): ReactNode {
  const { name, task, extras, milestoneIds } = gem;
  const { answer, isSolved } = useOwnAnswer(milestoneIds);
  const [state, setState] = useState<"idle" | "busy" | "failed">("idle");
  const download = async (): Promise<void> => {
    if (answer === null) return;
    setState("busy");
    try {
      const { packGem } = await import("./pack-gem");
      saveFile(await packGem({ name, task, answer, extras }), `${name}.zip`);
      setState("idle");
    } catch {
      setState("failed");
    }
  };
  return (
    <div id={`project-${name}`} className={`${panel.panel} ${styles.project}`}>
      <p className="eyebrow">Your library</p>
      {children}
      <Aside>{describe(gem, answer, isSolved)}</Aside>
      <Button variant="primary" unavailable={answer === null || state === "busy"} onClick={download}>
        {`Download ${name}.zip`}
      </Button>
      {state === "failed" && <StatusMessage error={OFFLINE} />}
    </div>
  );
}

function describe({ task }: GemData, answer: string | null, isSolved: boolean): string {
  if (answer === null)
    return "It is made of your own code, so there is nothing to download until you have written some.";
  const files = filesOf(task, answer);
  const lines = files.flatMap(({ source }) => source.split("\n")).filter((line) => line.trim()).length;
  const size = `Your ${plural(lines, "line")} in ${plural(files.length, "file")}, with a gemspec, and the checks as tests.`;
  return isSolved ? size : `${size} Some of those will fail until the last milestone is solved.`;
}
