import { answersOf, type Fit, fitParameters } from "@/engine/review/fitting";
import { saveSettings } from "@/prisma/store/settings";
import { mapLogs } from "@/prisma/store/transfer/histories";
import type { JobContext } from "../jobs";

const READING_SHARE = 0.3;

export async function fitToHistory({ learner, platform, onProgress }: JobContext): Promise<Fit> {
  const histories = await mapLogs(learner.scope, answersOf, (share) => onProgress(share * READING_SHARE));
  const fit = await fitParameters(platform.optimise, histories, await learner.settings(), (share) =>
    onProgress(READING_SHARE + share * (1 - READING_SHARE)),
  );
  if (fit.kind === "better") await saveSettings(learner.scope, { parameters: fit.parameters });
  return fit;
}
