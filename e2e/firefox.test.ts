import { firefox } from "@playwright/test";
import { launch } from "puppeteer-core";
import { FIREFOX, findBrowser } from "@/scripts/browser.js";
import { test as base, expect, LESSON } from "./testing";

// Puppeteer drives it, over WebDriver BiDi. Playwright opens every session with a command that Firefox ESR lacks.
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  tab: async ({}, provide) => {
    const executablePath = findBrowser(FIREFOX) ?? firefox.executablePath();
    const browser = await launch({ browser: "firefox", executablePath, defaultViewport: { width: 1280, height: 800 } });
    const tab = await browser.newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    tab.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await tab.evaluateOnNewDocument(() =>
      addEventListener("securitypolicyviolation", (event) => console.error(event.violatedDirective, event.blockedURI)),
    );
    await provide(tab);
    await browser.close();
    expect(errors).toEqual([]);
  },
});

const EXAMPLE = "[aria-label=Example]";
const CARD = "[aria-label=Card]";
const [DOUBLE, STACK] = [1, 3].map((position) => `section:nth-child(${position} of section[id])`);

test("in Firefox, a learner runs examples, solves exercises and rates a card, and it is all stored", async ({
  tab,
  baseURL,
  urlOf,
}) => {
  test.slow();
  const open = async (url) => {
    await tab.goto(baseURL + urlOf(url));
    await tab.waitForSelector("main button:enabled");
  };
  const textOf = (selector) =>
    expect.poll(() => tab.evaluate((found) => document.querySelector(found)?.textContent ?? "", selector));
  const press = (within, name) => tab.locator(`${within} button::-p-text(${name})`).click();
  const allSaved = () => tab.waitForSelector('[data-unsent="0"]');
  const withControl = async (key) => {
    const modifier = process.platform === "darwin" ? "Meta" : "Control";
    await tab.keyboard.down(modifier);
    await tab.keyboard.press(key);
    await tab.keyboard.up(modifier);
  };
  // It does not wait for the editor, so the first keys go to its fallback.
  const submit = async (within, code) => {
    await tab.$eval(within, (panel) => panel.querySelector("[role=textbox]").focus());
    await withControl("a");
    await tab.keyboard.type(code);
    await withControl("Enter");
  };

  await test.step("an example runs, and runaway code is stopped", async () => {
    await open(LESSON);
    await press(EXAMPLE, "Run");
    await textOf(EXAMPLE).toContain("Ruby gave the values shown");
    for (const [code, message] of [
      ["def deep = deep\ndeep", "SystemStackError on line 1"],
      ["a = []; 9000.times { a = [a] }\nMarshal.dump(a)", "SystemStackError on line 2"],
      ["def deep = instance_eval { deep }\nFiber.new { deep }.resume", "SystemStackError on line 1"],
      ["def sum(n) = n.zero? ? 0 : n + sum(n - 1)\np sum(5000)", "12502500"],
      ["puts 400 + 20; loop {}", "420"],
    ]) {
      await submit(EXAMPLE, code);
      await textOf(EXAMPLE).toContain(message);
    }
    await press(EXAMPLE, "Stop");
    await textOf(EXAMPLE).toContain("Stopped.");
  });

  await test.step("a diagram follows an edit", async () => {
    await open("/courses/sample/diagrams");
    await textOf("[aria-label='Lookup path'] li").toMatch(/^Door.*found here/);
    await submit(EXAMPLE, "door = Object.new\ndef door.knock = 1");
    await textOf("[aria-label='Lookup path'] li").toMatch(/#<Class:door>.*found here/);
  });

  await test.step("an exercise fails and passes, and so does one that uses Minitest", async () => {
    await open("/courses/sample/exercises");
    await submit(DOUBLE, "def double(n) = n * n");
    await textOf(`${DOUBLE} [role=status]`).toBe("Not yet. 1 of 2 checks holds.");
    await submit(DOUBLE, "def double(n) = n + n");
    await textOf(`${DOUBLE} [role=status]`).toMatch(/^Passed/);
    await submit(STACK, "class Stack; def size = 1; end");
    await textOf(`${STACK} [role=status]`).toMatch(/^Not yet/);
    await submit(STACK, "class Stack; def size = 0; end");
    await textOf(`${STACK} [role=status]`).toMatch(/^Passed/);
    await allSaved();
  });

  await test.step("a card is rated, and the host has it all", async () => {
    await open("/courses/sample/questions");
    await press(CARD, "Show answer");
    await press(CARD, "Easy");
    await textOf(CARD).toContain("comes back in");
    await allSaved();
    await tab.evaluate(() => localStorage.clear());
    await tab.reload();
    await textOf(CARD).toContain("In your deck");
    await open("/courses/sample/exercises");
    await textOf("body").toContain("2 of 3 exercises solved");
    await textOf(`${DOUBLE} [role=textbox]`).toBe("def double(n) = n + n");
  });
});
