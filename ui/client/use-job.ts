import { useEffect, useRef, useState } from "react";
import type { JobEnd, JobMessage, JobName } from "@/operations/transfer/jobs";
import { OFFLINE } from "./fetch-json";

export interface JobProgress {
  stage: "sending" | "working";
  share: number;
}

export interface JobControl<Name extends JobName> {
  /** Null while no job runs. */
  progress: JobProgress | null;
  /** Gives null if it was cancelled, or another has taken its place. */
  start(address: string, file?: File): Promise<JobEnd<Name> | null>;
  cancel(): void;
}

const CUT_OFF =
  "The server stopped answering before the end. Such work is done whole or not at all, so it is safe to try again.";

/** Through XMLHttpRequest, since `fetch` does not tell how an upload is going. */
export function useJob<Name extends JobName>(): JobControl<Name> {
  const [progress, setProgress] = useState<JobProgress | null>(null);
  const current = useRef<XMLHttpRequest>(null);
  const cancel = (): void => current.current?.abort();
  useEffect(() => () => current.current?.abort(), []);

  const start = (address: string, file?: File): Promise<JobEnd<Name> | null> =>
    new Promise((resolve) => {
      cancel();
      const request = new XMLHttpRequest();
      current.current = request;
      const latest = (): JobMessage<Name> | null => {
        try {
          return JSON.parse(request.responseText.trimEnd().split("\n").at(-1) ?? "");
        } catch {
          return null;
        }
      };
      const end = (ending: JobEnd<Name> | null): void => {
        setProgress(null);
        resolve(ending);
      };
      request.upload.onprogress = ({ loaded, total }) =>
        setProgress({ stage: "sending", share: loaded / Math.max(total, 1) });
      let hasBegun = false;
      request.onprogress = () => {
        hasBegun = true;
        const message = latest();
        if (message && "progress" in message) setProgress({ stage: "working", share: message.progress });
      };
      request.onabort = () => end(null);
      request.onerror = () => end({ error: hasBegun ? CUT_OFF : OFFLINE });
      request.onload = () => {
        const message = latest();
        end(message && !("progress" in message) ? message : { error: CUT_OFF });
      };
      setProgress({ stage: file ? "sending" : "working", share: 0 });
      request.open("POST", address);
      request.send(file ?? "");
    });
  return { progress, start, cancel };
}
