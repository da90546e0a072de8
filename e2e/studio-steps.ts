import type { Page } from "@playwright/test";
import { button, expect, write } from "./testing";

export const dialog = (page: Page) => page.getByRole("dialog");
export const lessonText = (page: Page) => page.getByRole("textbox", { name: "Lesson text" });
export const draftSaved = (page: Page) => expect(page.getByText("Draft saved")).toBeVisible();

export async function fromMenu(page: Page, menu: string, item: string) {
  await page.getByLabel(menu, { exact: true }).click();
  await button(page, item).click();
}

/** Ends on the course's page in the studio. */
export async function createCourse(page: Page, title: string) {
  await page.goto("/studio");
  await button(page, "New course").click();
  await dialog(page).getByLabel("Title").fill(title);
  await button(page, "Create").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
}

/** One of the form's code fields. */
export const writeIn = (within, label: string, code: string) =>
  write(within.locator(`div:has(> p:text-is("${label}"))`), code);

export async function publish(page: Page) {
  await button(page, "Publish…").click();
  await expect(dialog(page).getByRole("status")).toHaveText("The check found no problems.");
  await button(page, "Publish").click();
  await expect(dialog(page).getByRole("status")).toHaveText(/is published/);
  await button(page, "Done").click();
}

/** Creates a course, builds a code exercise with the form, and publishes it. */
export async function publishExercise(page: Page) {
  const made = {
    courseTitle: "Shouting",
    lessonTitle: "First lesson",
    lessonUrl: "/courses/shouting/first-lesson",
    exerciseTitle: "Shout a word",
    wrongAnswer: "def shout(word) = word.upcase",
    rightAnswer: 'def shout(word) = word.upcase + "!"',
  };
  await createCourse(page, made.courseTitle);
  await page.getByRole("link", { name: made.lessonTitle }).click();
  await button(page, "Build an exercise").click();

  const form = dialog(page);
  await form.getByLabel("Title").fill(made.exerciseTitle);
  await form.getByLabel("Prompt").fill("Write `shout(word)`, which gives the word in capitals, and then a `!`.");
  await writeIn(form, "Starter", "def shout(word)\nend");
  await writeIn(form, "Solution", made.rightAnswer);
  await writeIn(form, "Expression", 'shout("hi")');
  await form.getByLabel("What it checks").fill("shouts a word");
  await form.getByLabel("Hint 1").fill("Strings have `upcase`.");
  await button(form, "Add a check").click();
  await button(form, "Remove check 2").click();
  await expect(button(form, "Add a check")).toBeFocused();
  await button(form, "Run the solution").click();
  await expect(form.getByRole("group", { name: "Check 1" })).toContainText('Gives "HI!"');
  await form.getByLabel("That is right").check();
  await button(form, "Add to the lesson").click();

  await expect(page.getByRole("region", { name: made.exerciseTitle })).toBeVisible();
  await publish(page);
  return made;
}
