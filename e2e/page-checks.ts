import AxeBuilder from "@axe-core/playwright";
import { expect } from "./testing";

/** The page is accessible, fits its window, has logged no error, and had no layout shift before the first input. */
export async function expectCleanPage(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const problems = {
    violations: violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html.slice(0, 150))]),
    overflow: await page.evaluate(() => Math.max(document.documentElement.scrollWidth - innerWidth, 0)),
    errors: await loggedErrors(page),
    shifts: await page.evaluate(shiftsWhileLoading),
  };
  expect.soft(problems, page.url()).toEqual({ violations: [], overflow: 0, errors: [], shifts: [] });
}

async function loggedErrors(page) {
  const messages = await page.consoleMessages({ filter: "since-navigation" });
  // The browser itself logs the status of a page that says, rightly, that it is missing or closed.
  const isOwnStatus = (message) => message.location().url === page.url() && /status of 40[34]/.test(message.text());
  return messages
    .filter((message) => message.type() === "error" && !isOwnStatus(message))
    .map((message) => `${message.text()} (${message.location().url})`);
}

function shiftsWhileLoading() {
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: "layout-shift", buffered: true });
  const firstUseMs = performance.getEntriesByType("first-input")[0]?.startTime ?? Infinity;
  const shifts = observer.takeRecords().filter(({ startTime }) => startTime < firstUseMs);
  observer.disconnect();
  return shifts.flatMap(({ sources }) =>
    sources.map(
      ({ node, previousRect: from, currentRect: to }) =>
        `${node?.nodeName} "${node?.textContent.slice(0, 40)}" moved by ${to.x - from.x}, ${to.y - from.y}`,
    ),
  );
}
