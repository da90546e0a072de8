import { answersOf, type Fit, fitParameters } from "@/engine/review/fitting";
import type { Store } from "@/prisma/store/store";
import { digestLogs } from "@/prisma/store/transfer/histories";
import type { JobInputs } from "./jobs";

const READING_SHARE = 0.3;

export async function fitToHistory(
  store: Store,
  { userId }: JobInputs["fit"],
  onProgress: (share: number) => void,
): Promise<Fit> {
  const learner = store.of(userId);
  const histories = await digestLogs(learner.scope, answersOf, (share) => onProgress(share * READING_SHARE));
  const fit = await fitParameters(histories, await learner.settings(), (share) =>
    onProgress(READING_SHARE + share * (1 - READING_SHARE)),
  );
  if (fit.kind === "better") await learner.changeSettings({ parameters: fit.parameters });
  return fit;
}
