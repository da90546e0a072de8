import { useEffect, useRef, useState } from "react";
import type { JobEnd, JobMessage, JobName } from "@/operations/jobs";
import type { JobResult } from "@/operations/operation";
import type { ApiRoute, InputOf, ResultOf } from "@/operations/types";
import { apiUrl, type Input, OFFLINE } from "./api";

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
  "The server stopped answering before the end. Such work is done whole or not at all, so it is safe to try again.";

/** Uses XMLHttpRequest, since `fetch` does not report upload progress. */
export function useJob<R extends ApiRoute>(route: R): JobControl<R> {
  const [progress, setProgress] = useState<JobProgress | null>(null);
  const active = useRef<XMLHttpRequest>(null);
  const cancel = (): void => active.current?.abort();
  useEffect(() => () => active.current?.abort(), []);

  const start = (input: InputOf<R>): Promise<JobEnd<JobOf<R>> | null> =>
    new Promise((resolve) => {
      cancel();
      const { file } = input as Input;
      const request = new XMLHttpRequest();
      active.current = request;
      const lastMessage = (): JobMessage<JobOf<R>> | null => {
        try {
          return JSON.parse(request.responseText.trimEnd().split("\n").at(-1) ?? "");
        } catch {
          return null;
        }
      };
      const end = (result: JobEnd<JobOf<R>> | null): void => {
        setProgress(null);
        resolve(result);
      };
      request.upload.onprogress = ({ loaded, total }) =>
        setProgress({ stage: "sending", fraction: loaded / Math.max(total, 1) });
      let hasStarted = false;
      request.onprogress = () => {
        hasStarted = true;
        const message = lastMessage();
        if (message && "progress" in message) setProgress({ stage: "working", fraction: message.progress });
      };
      request.onabort = () => end(null);
      request.onerror = () => end({ error: hasStarted ? INTERRUPTED : OFFLINE });
      request.onload = () => {
        const message = lastMessage();
        end(message && !("progress" in message) ? message : { error: INTERRUPTED });
      };
      setProgress({ stage: file ? "sending" : "working", fraction: 0 });
      request.open("POST", apiUrl(route, input));
      request.send(file ?? "");
    });
  return { progress, start, cancel };
}
