import { z } from "zod";
import { settingsSchema } from "@/engine/review/settings-schema";
import { saveSettings } from "@/prisma/store/settings";
import { emptyPage, JobResult, operation } from "../operation";
import { loadSettingsPage } from "./settings-page";

export const settingsPage = emptyPage("GET /settings");

export const readSettings = operation({
  route: "GET /api/settings",
  access: "learner",
  handle: loadSettingsPage,
});

export const changeSettings = operation({
  route: "POST /api/settings",
  access: "learner",
  // Only fitting sets the parameters. A page can only go back to the defaults.
  body: settingsSchema.extend({ parameters: z.null(), base: settingsSchema.partial() }).partial(),
  handle: ({ learner, deviceZone }, { body: { base, ...changes } }) =>
    saveSettings(learner.scope, changes, { base, deviceZone }),
});

export const fitParameters = operation({
  route: "POST /api/settings/fit",
  access: "learner",
  isCostly: true,
  handle: async ({ runJob, viewer, signal }) =>
    new JobResult<"fit">((onProgress) => runJob("fit", { userId: viewer.id }, { signal, onProgress })),
});
