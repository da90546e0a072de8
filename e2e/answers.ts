import type { Page } from "@playwright/test";
import { allSaved, region } from "./testing";

export const EXERCISES = "/courses/sample/exercises";

export const double = (page: Page) => region(page, "Double it");
export const program = (page: Page) => region(page, "Program");

export async function reload(page: Page) {
  await allSaved(page);
  await page.reload();
}
