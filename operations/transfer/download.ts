import { RequestError } from "@/engine/request-error";
import type { JobEnd, JobName } from "../jobs";
import { type Caller, FileResult } from "../operation";

/** Returns the file that the job writes. */
export async function downloadJob(
  { tempPath }: Pick<Caller, "tempPath">,
  name: string,
  start: (path: string) => Promise<JobEnd<JobName>>,
): Promise<FileResult> {
  const path = await tempPath();
  const end = await start(path);
  if ("error" in end) throw new RequestError(end.error);
  return new FileResult({ name, type: "application/octet-stream", path });
}

export const asFileName = (title: string): string => title.replace(/[\\/:]+/g, " - ");
