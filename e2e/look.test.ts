import { minutesToRead } from "@/engine/course/plain-text";
import { expectCleanPage } from "./page-checks";
import {
  addNoteInEditor,
  allSaved,
  bundledLessons,
  button,
  COURSE,
  check,
  expect,
  LESSON,
  region,
  test,
  write,
} from "./testing";

const PAGES = [
  "/",
  COURSE,
  LESSON,
  "/courses/sample/questions",
  "/?again",
  "/review",
  "/review?deck=sample",
  "/decks",
  "/decks/cards",
  "/decks/edit",
  "/decks/import",
  "/stats",
  "/settings",
  "/playground",
  `${COURSE}/class-methods`,
  ...["glossary", "old-advice", "placement", "finish"].map((name) => `/${name}/ruby-metaprogramming`),
  "/nowhere",
];

for (const [colorScheme, width, tag] of [
  ["light", 360, []],
  ["dark", 1360, "@server"],
]) {
  test(`every page fits and is accessible, ${colorScheme} at ${width} px`, { tag }, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const url of PAGES) {
      await page.goto(url, { waitUntil: "networkidle" });
      await expect(page.locator("[aria-busy=true]:visible")).toHaveCount(0);
      await expectCleanPage(page);
      // The first page was a newcomer's.
      if (url === COURSE)
        await addNoteInEditor(page, "What does `send` do?", "It calls a method by name.", "Ruby::Calls");
    }
    await page.goto("/playground");
    await button(page, "Run").click();
    await expect(page.getByRole("list", { name: "Lookup path" })).toBeVisible();
    await expectCleanPage(page);
    await button(page, "Step through").click();
    await button(page, "Go to line 12").click();
    await button(page, "Go to line 12").click();
    await expect(region(page, "Steps")).toContainText("speak is called on");
    await expectCleanPage(page);
    await page.goto("/courses/sample/exercises");
    await expect(await check(region(page, "Double it"), "def double(n) = n.twice")).toHaveText(/^Not yet/);
    await button(page.getByRole("list", { name: "Checks" }), "Step through")
      .first()
      .click();
    await button(page, "Step out").click();
    await expectCleanPage(page);
  });
}

test("an editor is coloured when it is first drawn, however slow its start", { tag: "@server" }, async ({
  page,
  request,
}) => {
  await request.post("/api/studio", { data: { kind: "copy", from: "sample", title: "Ours" } });
  await page.addInitScript(() => {
    // Time flies until the editor stands, so CodeMirror's first parse is always cut short.
    const now = Date.now;
    let flownMs = 0;
    Date.now = () => {
      if (!document.querySelector(".cm-editor")) flownMs += 25;
      return now() + flownMs;
    };
    new MutationObserver(() => {
      window.firstDrawn ??= document.querySelector(".cm-content")?.cloneNode(true);
    }).observe(document, { childList: true, subtree: true });
  });
  const firstKeywords = async () => {
    await page.waitForFunction(() => window.firstDrawn);
    return page.evaluate(() => [...window.firstDrawn.querySelectorAll(".keyword")].map((word) => word.textContent));
  };

  await page.goto("/studio/ours/lessons/exercises");
  expect.soft((await firstKeywords()).slice(0, 2)).toEqual(["def", "end"]);

  await page.goto("/courses/sample/exercises");
  await write(region(page, "Double it"), `${"# A long line of remarks. ".repeat(30)}\ndef double(n) = n`);
  await allSaved(page);
  // The saved answer opens the editor. A click, or a reload's restored scrolling, could open it on the starter.
  await page.goto("/courses/sample/exercises");
  expect(await firstKeywords()).toEqual(["def"]);
});

test("the longest lesson loads at most 200 kB of JavaScript, and neither the editor nor Ruby", {
  tag: "@server",
}, async ({ page }) => {
  const withDiagrams = bundledLessons().filter(({ examples }) => examples.some(({ diagram }) => diagram));
  const [longest] = withDiagrams.sort((a, b) => minutesToRead(b) - minutesToRead(a));
  await page.goto(`${COURSE}/${longest.slug}`, { waitUntil: "networkidle" });
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name, encodedBodySize }) => ({ name, encodedBodySize })),
  );
  const scriptBytes = loaded
    .filter(({ name }) => name.endsWith(".js"))
    .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);
  expect(scriptBytes).toBeGreaterThan(50_000);
  expect(scriptBytes).toBeLessThanOrEqual(200_000);
  expect(loaded.filter(({ name }) => name.includes("/ruby/"))).toEqual([]);
  await expect(page.locator(".cm-editor")).toHaveCount(0);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a lesson can be read, with its code highlighted", async ({ page }) => {
    await page.goto(LESSON);
    await expect(page.getByText("Two doors are made")).toBeVisible();
    await expect(page.locator(".keyword").first()).toHaveText("def");
    await expect(page).toHaveTitle("Singleton methods · Eigenclass");
    const { summary } = bundledLessons().find(({ slug }) => LESSON.endsWith(slug));
    await expect(page.locator("head meta[name=description]")).toHaveAttribute("content", summary);
    await page.locator("a[rel=next]").click();
    await expect(page.getByRole("img", { name: /^Object model/ }).first()).toBeVisible();
  });
});

test("a chosen theme is kept", async ({ page }) => {
  await page.goto("/decks");
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(23, 21, 20)");
});
