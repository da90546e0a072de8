import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { writeSite } from "./site";
import { SITE_BASE, SITE_ROOT } from "./site-as-server";

test("the command writes the bundled course and another, and says that a site holds its solutions", async () => {
  test.slow();
  rmSync(SITE_ROOT, { recursive: true, force: true });
  const printed = await writeSite(join(SITE_ROOT, SITE_BASE), "--course", "e2e/course", "--base", SITE_BASE);
  expect(printed).toMatch(/Wrote 2 courses.*A site holds its solutions/s);
});
