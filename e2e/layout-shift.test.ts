import { holdRequests } from "./hold-requests";
import { drawing, film, silence } from "./media";
import { expectCleanPage } from "./page-checks";
import { review } from "./reviewing";
import {
  addNote,
  addNoteInEditor,
  button,
  check,
  chooseFile,
  downloadBy,
  expect,
  expectCode,
  LESSON,
  region,
  test,
  write,
} from "./testing";

const SCRIPTS = /\.js$/;

const frameDrawn = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Lets the requests through only once the page has been painted, with `shown` on it. */
async function expectNoShift(page, url, late, shown = "main") {
  const release = await holdRequests(page, late);
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length > 0);
  await expect(page.locator(shown).first()).toBeAttached();
  await frameDrawn(page);
  await release();
  await page.waitForLoadState("networkidle");
  await frameDrawn(page);
  await expectCleanPage(page);
}

test.use({ viewport: { width: 1360, height: 2000 } });

test("fonts and pictures that come late move nothing", async ({ page, request }) => {
  await request.post("/api/studio", { data: { kind: "copy", from: "sample", title: "Ours" } });
  for (const url of ["/", LESSON, "/courses/sample/examples", "/studio/ours/preview/examples"])
    await expectNoShift(page, url, /\.(woff2|svg)$/);
});

test("a page asks for its fonts in its head, so that they are in time for the first paint", async ({ page }) => {
  await page.goto(LESSON);
  const html = await page.evaluate(async () => (await fetch(location.href)).text());
  expect(html.split("</head>")[0].match(/<link rel="preload"[^>]* as="font"/g)).toHaveLength(4);
});

test("a card's media have their room before they come, and one that is missing is named", async ({ page, request }) => {
  const files = {
    "box.svg": drawing('width="300" height="200"'),
    "tall.svg": drawing('width="100" height="4000"'),
    "unsized.svg": drawing('id="a"'),
    "damaged.png": Buffer.from("words"),
    "film.webm": await film(page),
    "quiet.wav": silence(400),
  };
  for (const [name, data] of Object.entries(files))
    await expect(await request.post(`/api/media?name=${name}`, { data })).toBeOK();
  const sized = '<img src="box.svg"><img src="box.svg" width="150" height="9"><img src="box.svg" height="50">';
  const dot = '<img src="data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==" height="20">';
  const others = '<img src="tall.svg"><img src="unsized.svg"><img src="damaged.png">[sound:film.webm][sound:quiet.wav]';
  const front = `${sized}${dot}${others}<p><img src="lost.png"> [sound:lost.mp3]</p>`;
  const id = await addNote(request, [front, "Boxes."], { format: "html" });

  for (const url of [`/decks/edit?note=${id}`, "/review"]) await expectNoShift(page, url, /api\/media/, "video");
  await expect(page.locator("video")).toHaveJSProperty("videoHeight", 320);
  const boxes = await page
    .locator("main :is(img, video)")
    .evaluateAll((all) => all.map(({ clientWidth, clientHeight }) => `${clientWidth}x${clientHeight}`));
  expect(boxes).toEqual(["300x200", "150x100", "75x50", "20x20", "30x1200", "512x288", "512x288", "512x288"]);
  await expect(page.getByText("[picture missing: lost.png] [sound missing: lost.mp3]")).toBeVisible();
});

test("a page is drawn before its scripts and the learner's state, and the work that waits is then filled in", async ({
  page,
}) => {
  const lines = "1\n\n2\n\n3\n\n4\n\n5\n\n6";
  await page.addInitScript(() => {
    // A route would miss the last try that a page makes as it is left.
    const send = fetch;
    window.fetch = (url, ...rest) => (url === "/api/changes" ? Promise.reject() : send(url, ...rest));
  });
  await page.goto("/courses/sample/exercises");
  await write(region(page, "Double it"), lines);
  for (const late of [SCRIPTS, /\/state$/]) {
    const release = await holdRequests(page, late);
    await page.goto("/courses/sample/exercises", { waitUntil: "commit" });
    await expect(page.getByText("Write double.")).toBeVisible();
    await expect(page.getByRole("main")).toHaveCSS("opacity", "1");
    await release();
    await expectCode(region(page, "Double it"), lines);
  }
});

test("a returning learner's home page has room for their day before it arrives", async ({ page }) => {
  await page.goto("/courses/sample/exercises", { waitUntil: "networkidle" });
  await expect(await check(region(page, "Double it"), "def double(n) = n * 2")).toHaveText(/^Passed/);
  await expectNoShift(page, "/", /api\/home/);
  await expect(page.getByRole("link", { name: "Continue" })).toBeVisible();
});

for (const [how, getCard] of Object.entries({
  typed: (page) => addNoteInEditor(page, "front", "back"),
  async imported(page) {
    await page.goto("/decks/import");
    await chooseFile(page, "Choose a file", { name: "one.txt", buffer: Buffer.from("tap\tyields itself\n") });
    await button(page, "Import 1 card").click();
    await expect(page.getByRole("link", { name: "Study now" })).toBeVisible();
  },
  async restored(page, request) {
    await addNote(request, ["front", "back"]);
    await page.goto("/settings");
    await chooseFile(page, "Restore a backup", await downloadBy(page, "Download a backup"));
    await button(page, "Restore").click();
    await expect(button(page, "Continue")).toBeVisible();
  },
})) {
  test(`the welcome does not flash for someone who has ${how} a first card`, async ({ page, request }) => {
    await getCard(page, request);
    await expectNoShift(page, "/", /api\/home/);
    await expect(page.getByRole("heading", { name: "1 card due" })).toBeVisible();
  });
}

test.describe("far from the server", () => {
  test.use({ timezoneId: "Pacific/Kiritimati" });

  test("a first visit shows the learner's own day, and not the server's before it", async ({
    page,
    request,
    baseURL,
  }) => {
    await request.post("/api/changes", { data: { changes: [review("sample/capital")] } });
    // These two zones are never on the same day.
    await page.context().addCookies([{ name: "zone", value: "Pacific/Niue", url: baseURL }]);
    await expectNoShift(page, "/stats", SCRIPTS);
    await expect(region(page, "Today")).toBeVisible();
    const first = await page.getByRole("main").innerText();
    await page.reload();
    await expect(page.getByRole("main")).toHaveText(first, { useInnerText: true });
  });
});

test("a time zone cookie stays text", async ({ page, baseURL }) => {
  const value = encodeURIComponent('"</script><h1>Loose</h1><!--');
  await page.context().addCookies([{ name: "zone", value, url: baseURL }]);
  await expectNoShift(page, "/settings", SCRIPTS);
  await expect(page.locator("h1")).toHaveText("Settings");
});
