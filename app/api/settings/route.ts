import { z } from "zod";
import { assumedZone, openBackend } from "@/app/backend";
import { settingsSchema } from "@/engine/review/settings-schema";
import { type SavedSettings, saveSettings } from "@/prisma/store/settings";
import { answering, readJson } from "../answer";

// Only fitting sets the parameters. A page can only go back to the defaults.
const edit = settingsSchema.extend({ parameters: z.null(), base: settingsSchema.partial() }).partial();

export const POST = answering(async (request): Promise<SavedSettings> => {
  const { learner } = await openBackend();
  const { base, ...changes } = await readJson(request, edit);
  return saveSettings(learner.scope, changes, { base, deviceZone: await assumedZone() });
});
