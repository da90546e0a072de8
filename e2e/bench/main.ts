import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { Server } from "../server";
import { measureBaseline } from "./baseline";
import { measureCards } from "./cards";
import { measureCauses } from "./causes";
import { measureCheckScaling } from "./check-scaling";
import { measureDiagram } from "./diagram";
import { measureGradebook } from "./gradebook";
import { measureHostileLessons } from "./hostile-lessons";
import { LESSON, measureLesson } from "./lesson";
import { measureLoad } from "./load";
import { measureLongNote } from "./long-note";
import { measureManyRuns, measureNodeMemory } from "./many-runs";
import { measureMerge } from "./merge";
import { measureSiteKeys } from "./next-card";
import { measurePages } from "./pages";
import { measureRunaways } from "./runaways";
import { measureScrolling } from "./scrolling";
import { measureSiteCards } from "./site-cards";
import { serveSite } from "./site-host";
import { measureSteps } from "./steps";
import { measureTraceScaling } from "./trace-scaling";
import { measureWriteLock } from "./write-lock";

// `npm run bench -- lesson check` runs only those parts.
const asked = process.argv.slice(2);
const wants = (part: string): boolean => asked.length === 0 || asked.includes(part);

async function measureInBrowser(scratch: string): Promise<void> {
  const server = new Server(["--data", scratch]);
  const browser = await chromium.launch({ executablePath: process.env.EIGENCLASS_BROWSER || undefined });
  try {
    await server.start();
    console.log(`Chromium ${browser.version()}\n`);
    const baseline = await measureBaseline(browser);
    if (wants("lesson"))
      await measureLesson(
        browser,
        { name: "Server", lessonUrl: new URL(LESSON, server.url).href, encoding: "br" },
        baseline,
      );
    if (wants("site")) {
      const site = await serveSite(join(scratch, "site"));
      await measureLesson(browser, { name: "Site", lessonUrl: `${site.url}${LESSON}/`, encoding: "gzip" }, baseline)
        .then(() => measureSiteKeys(browser, site.url, scratch))
        .finally(site.close);
    }
    if (wants("diagram")) await measureDiagram(browser, server.url, baseline);
    if (wants("steps")) await measureSteps(browser, server.url);
    if (wants("scroll")) await measureScrolling(browser, server.url);
    if (wants("runs")) await measureManyRuns(browser, server.url, baseline);
    if (wants("cards")) await measureCards(browser, scratch);
  } finally {
    await Promise.all([browser.close(), server.kill()]);
  }
}

const scratch = mkdtempSync(join(tmpdir(), "eigenclass-"));
try {
  console.log(`${availableParallelism()} cores (${cpus()[0]?.model}), Node ${process.versions.node}`);
  if (wants("node")) await measureNodeMemory();
  if (wants("site-cards")) await measureSiteCards(scratch);
  if (["lesson", "site", "diagram", "steps", "scroll", "runs", "cards"].some(wants)) await measureInBrowser(scratch);
  if (wants("trace")) await measureTraceScaling();
  if (wants("causes")) await measureCauses();
  if (wants("check")) measureCheckScaling(scratch);
  if (wants("refusals")) measureHostileLessons();
  if (wants("note")) await measureLongNote(scratch);
  if (wants("runaways")) await measureRunaways(scratch);
  if (wants("lock")) await measureWriteLock(scratch);
  if (wants("merge")) await measureMerge(scratch);
  if (wants("gradebook")) await measureGradebook(scratch);
  if (wants("pages")) await measurePages(scratch);
  await measureLoad(scratch, (database) => wants("load") || wants(database));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
