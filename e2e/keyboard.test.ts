import { button, expect, region, test } from "./testing";

const MOST_STOPS = 120;

/** Only keys, from wherever the focus is. Each step ends with the focus somewhere in the page. */
function keysOf(page) {
  const expectFocusKept = () => expect(page.locator("body :focus")).toBeVisible();
  /** Tab goes round the page, so a control that is never reached is out of the order, or behind a trap. */
  const reach = async (control) => {
    await expect(control).toBeEnabled();
    for (let stops = 0; stops < MOST_STOPS; stops++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab does not reach ${control}`);
  };
  const press = async (key, outcome) => {
    await page.keyboard.press(key);
    await expect(outcome).toBeVisible();
    await expectFocusKept();
  };
  const use = async (control, outcome, key = "Enter") => {
    await reach(control);
    await press(key, outcome);
  };
  const type = async (field, text) => {
    await reach(field);
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(text);
  };
  return { reach, press, use, type };
}

const link = (page, name) => page.getByRole("link", { name, exact: true }).first();
const title = (page, name) => page.getByRole("heading", { name, level: 1 });
/** The text, in a place whose changes a screen reader speaks. */
const spoken = (within, text) =>
  within.locator("[role=status], [role=alert], [aria-live]").filter({ hasText: text }).first();

test("a learner does everything by keyboard, hears each verdict, and never loses the focus", async ({ page }) => {
  test.slow();
  const { reach, press, use, type } = keysOf(page);
  const next = (name) => page.getByRole("main").getByRole("link", { name }).last();

  await page.goto("/");
  await page.keyboard.press("Tab");
  await expect(link(page, "Skip to content")).toBeFocused();
  await use(link(page, "Sample course"), title(page, "Sample course"));
  await use(link(page, "Examples"), title(page, "Examples"));

  const example = page.getByRole("group", { name: "Example" }).first();
  await type(example.getByRole("textbox"), "puts 6 * 7; loop {}");
  await press("ControlOrMeta+Enter", example.getByRole("figure").getByText("42"));
  await use(button(example, "Stop"), spoken(example, "Stopped."));
  await expect(example).toBeFocused();
  await use(button(example, "Reset"), example.getByText("price").first());

  await use(next("Exercises"), title(page, "Exercises"));
  const exercise = region(page, "Double it");
  // A region that arrives together with its text is not announced.
  await expect(exercise.getByRole("status")).toBeEmpty();
  await use(button(exercise, "Check"), spoken(exercise, "Not yet"));
  await use(button(exercise, "Hint"), spoken(exercise, "First hint."));
  await press("Enter", spoken(exercise, "Second hint."));
  await expect(exercise.getByText("Second hint.")).toBeInViewport();
  await type(exercise.getByRole("textbox"), "def double(n) = n * 2");
  await press("ControlOrMeta+Enter", spoken(exercise, "Passed"));
  await use(button(exercise, "Reset"), button(exercise, "Undo"));
  await use(button(exercise, "Undo"), exercise.getByRole("textbox").getByText("2"));

  await use(next("Questions"), title(page, "Questions"));
  const [prediction, choice, order] = ["Times", "Falsy", "Steps"].map((name) => region(page, name));
  await type(prediction.getByRole("textbox"), "ab");
  await use(button(prediction, "Check"), spoken(prediction, "Not yet"));
  await use(button(prediction, "Try another"), prediction.getByText('"7"'));
  await use(choice.getByRole("checkbox", { name: "zero" }), choice.getByRole("checkbox", { checked: true }), "Space");
  await use(button(choice, "Check"), spoken(choice, "Not yet"));
  await use(button(order, "Move line 1 down"), spoken(order, "is now line 2"));
  await use(button(order, "Check"), spoken(order, /Passed|Not yet/));
  const card = page.getByRole("group", { name: "Card" }).first();
  await use(button(card, "Show answer"), spoken(card, "upcase"));
  await use(button(card, "Good"), spoken(card, "comes back in"));

  await press("/", page.getByRole("combobox"));
  await page.keyboard.type("Double it");
  await expect(page.getByRole("option", { selected: true })).toContainText("Double it");
  await press("Enter", title(page, "Exercises"));
  await expect(exercise).toBeFocused();

  await use(link(page, "Playground"), title(page, "Playground"));
  await use(button(page, "Run"), page.getByRole("list", { name: "Lookup path" }));
  await type(region(page, "Console").getByRole("textbox"), "rex.spe");
  await page.keyboard.press("Tab");
  await expect(region(page, "Console").getByRole("textbox")).toHaveValue("rex.speak");
  await press("Enter", region(page, "Console").getByText("REX SAYS WOOF"));
  await use(button(page, "Walk the path"), page.locator("[aria-current=step]"));
  await use(button(page, "Step through"), region(page, "Steps").locator("[aria-current=step]"));
  await press("Enter", spoken(page, "The body of Dog starts"));
  await press("ArrowLeft", spoken(page, "Line 2 is about to run. class Dog"));
  await use(page.getByRole("slider"), spoken(page, "The program has ended"), "End");
  await reach(button(page, "Go to line 17"));
  await press("ArrowUp", button(page, "Go to line 16").and(page.locator(":focus")));
  await press("Enter", spoken(page, "Line 16 is about to run"));
  await press("Escape", button(page, "Step through").and(page.locator(":focus")));
  await reach(button(page, "New snippet"));
});

test("a driller does everything by keyboard, and nothing moves for one who asks for that", async ({ page }) => {
  test.slow();
  const { reach, press, use, type } = keysOf(page);
  const dialog = page.getByRole("dialog");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("/decks");
  await page.addStyleTag({
    content: "main, main::after { animation: a 9s; transition: all 9s; scroll-behavior: smooth }",
  });
  for (const part of [null, "::after"]) {
    const motion = await page.getByRole("main").evaluate((main, pseudo) => {
      const { animationName, transitionDuration, scrollBehavior } = getComputedStyle(main, pseudo);
      return [animationName, transitionDuration, scrollBehavior];
    }, part);
    expect(motion).toEqual(["none", "0s", "auto"]);
  }

  await use(button(page, "New deck"), dialog);
  await press("Escape", title(page, "Decks"));
  await expect(button(page, "New deck")).toBeFocused();
  await use(link(page, "Add a card"), title(page, "Add a card"));
  await type(page.getByLabel("Type"), "Basic and");
  await type(page.getByLabel("Front", { exact: true }), "send");
  await type(page.getByLabel("Back", { exact: true }), "calls by name");
  await press("ControlOrMeta+Enter", spoken(page, "Added 2 cards"));

  await use(link(page, "Decks"), title(page, "Decks"));
  await use(link(page, "Import"), title(page, "Import cards"));
  await use(button(page, "Paste text"), dialog);
  await type(dialog.locator("textarea"), "tap,yields itself\nthen,yields its result");
  await type(dialog.getByLabel("Deck"), "Kernel");
  await use(button(dialog, "Preview"), region(page, "Preview"));
  await use(button(page, "Import 2 cards"), spoken(page, "Imported 2 cards"));
  await use(link(page, "Study now"), title(page, "Kernel"));
  await use(link(page, "Review"), spoken(page, "Cards that share a note"));
  await press("i", dialog);
  await press("Escape", button(page, "Show answer"));
  await use(button(page, "Show answer"), button(page, "Easy"));
  await use(button(page, "Easy"), button(page, "Show answer"));
  await press("Space", button(page, "Easy"));
  await press("4", button(page, "Show answer"));
  await press("Space", button(page, "Easy"));
  await press("4", page.getByRole("heading", { name: "Done for now" }));

  await use(link(page, "See the decks"), title(page, "Decks"));
  await use(page.getByLabel("More for My cards"), button(page, "Delete"));
  await use(button(page, "Delete"), spoken(page, "Deleted My cards"));
  await use(button(page, "Undo"), page.getByRole("heading", { name: "My cards" }));
  await use(link(page, "Browse"), title(page, "Browse cards"));
  await use(page.getByRole("checkbox").last(), page.getByRole("checkbox", { checked: true }), "Space");
  await use(button(page, "Suspend"), spoken(page, "Suspended 1 card"));
  await use(button(page, "Dismiss"), title(page, "Browse cards"));

  await use(link(page, "Stats"), title(page, "Stats"));
  await use(link(page, "A year"), page.getByText("in the past 52 weeks").first());
  await use(page.getByLabel("More", { exact: true }), link(page, "Settings"));
  await use(link(page, "Settings"), title(page, "Settings"));
  await type(page.getByLabel("New cards a day"), "5");
  await press("Enter", spoken(page, "Saved"));
  await reach(button(page, "Search"));
});
