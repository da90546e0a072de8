import { useEffect, useRef, useState } from "react";
import type { JobEnd, JobMessage, JobName } from "@/operations/jobs";
import type { JobResult } from "@/operations/operation";
import type { ApiRoute, InputOf, ResultOf } from "@/operations/types";
import { apiUrl, type Input, OFFLINE } from "./api";
import { postAndFollow } from "./transport";

export interface JobProgress {
  stage: "sending" | "working";
  fraction: number;
}

type JobOf<R extends ApiRoute> = ResultOf<R> extends JobResult<infer Name extends JobName> ? Name : never;

interface JobControl<R extends ApiRoute> {
  /** Null while no job runs. */
  progress: JobProgress | null;
  /** Resolves to null if it was cancelled, or replaced by another. */
  start(input: InputOf<R>): Promise<JobEnd<JobOf<R>> | null>;
  cancel(): void;
}

const INTERRUPTED =
  "The answer stopped before the end. Such work is done whole or not at all, so it is safe to try again.";

function lastMessage<Name extends JobName>(text: string): JobMessage<Name> | null {
  try {
    return JSON.parse(text.trimEnd().split("\n").at(-1) ?? "");
  } catch {
    return null;
  }
}

export function useJob<R extends ApiRoute>(route: R): JobControl<R> {
  const [progress, setProgress] = useState<JobProgress | null>(null);
  const active = useRef<AbortController>(null);
  const cancel = (): void => active.current?.abort();
  useEffect(() => () => active.current?.abort(), []);

  const start = async (input: InputOf<R>): Promise<JobEnd<JobOf<R>> | null> => {
    cancel();
    const controller = new AbortController();
    active.current = controller;
    const { file } = input as Input;
    let received = "";
    setProgress({ stage: file ? "sending" : "working", fraction: 0 });
    await postAndFollow(apiUrl(route, input), file, controller.signal, {
      onSent: (fraction) => setProgress({ stage: "sending", fraction }),
      onText(text) {
        received = text;
        const message = lastMessage(text);
        if (message && "progress" in message) setProgress({ stage: "working", fraction: message.progress });
      },
    }).catch(() => {});
    if (active.current === controller) setProgress(null);
    if (controller.signal.aborted) return null;
    const end = lastMessage<JobOf<R>>(received);
    return end && !("progress" in end) ? end : { error: received ? INTERRUPTED : OFFLINE };
  };
  return { progress, start, cancel };
}
