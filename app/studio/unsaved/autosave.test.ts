import { expect, test } from "vitest";
import { readLessonText, saveLesson } from "@/operations/studio/lessons";
import { openStudio } from "@/operations/studio/testing";
import { Autosave } from "./autosave";

async function tabLoadTimes() {
  const { context, draft, edit } = await openStudio("One.\n\nTwo.\n");
  const { revision } = await draft();
  const stored = () => readLessonText(context, { handle: "first-lesson", revision });
  const openTab = async (left = null) => {
    const tab = { local: null, failure: null, autosave: null };
    tab.autosave = new Autosave(await stored(), {
      async send(unsaved) {
        if (tab.failure === "offline") return { error: "Offline." };
        const reply = await saveLesson(context, { handle: "first-lesson", revision }, unsaved).then(
          (hash) => ({ result: { hash } }),
          ({ message, status }) => ({ error: message, status }),
        );
        return tab.failure === "reply lost" ? { error: "Offline." } : reply;
      },
      fetch: stored,
      storeLocally: (unsaved) => Object.assign(tab, { local: unsaved }),
    });
    if (left) tab.autosave.resume(left);
    // Closed, it tries nothing again by itself, and the test decides when it saves.
    await tab.autosave.close();
    const save = (text) => {
      tab.autosave.setText(text);
      return tab.autosave.flush();
    };
    return Object.assign(tab, { save });
  };
  return { openTab, edit, text: async () => (await stored()).text };
}

test.each([
  ["mine", "second"],
  ["theirs", "first"],
  ["both", "first\nsecond"],
])("the second tab to save is asked, and choosing %s stores %j", async (resolution, expected) => {
  const { openTab, text } = await tabLoadTimes();
  const one = await openTab();
  const two = await openTab();
  await one.save("first");
  expect(await two.save("second")).toBe(false);
  expect([await text(), two.autosave.state.theirs.text, two.local.text]).toEqual(["first", "first", "second"]);
  two.autosave.resolveConflict(resolution);
  expect(await two.autosave.flush()).toBe(true);
  expect([await text(), two.autosave.state.text, two.local]).toEqual([expected, expected, null]);
});

test("a tab with nothing unsaved loads the other's text", async () => {
  const { openTab } = await tabLoadTimes();
  const one = await openTab();
  const two = await openTab();
  await one.save("first");
  await two.autosave.refresh();
  expect(two.autosave.state.text).toBe("first");
  expect(await two.save("first, and more")).toBe(true);
});

test("a save whose reply was lost is not taken for another tab's", async () => {
  const { openTab, text } = await tabLoadTimes();
  const tab = await openTab();
  tab.failure = "reply lost";
  expect(await tab.save("a")).toBe(false);
  tab.failure = null;
  expect(await tab.save("ab")).toBe(true);
  expect(await text()).toBe("ab");
});

test("what a closed tab could not save is saved by the next, unless the lesson has changed", async () => {
  const { openTab, text } = await tabLoadTimes();
  const tab = await openTab();
  tab.failure = "offline";
  await tab.save("typed offline");
  const next = await openTab(tab.local);
  expect(await text()).toBe("typed offline");
  await next.save("later");
  expect((await openTab(tab.local)).autosave.state).toMatchObject({ text: "typed offline", theirs: { text: "later" } });
  expect(await text()).toBe("later");
});

test("two tabs that change different lines are merged without a question", async () => {
  const { openTab, text } = await tabLoadTimes();
  const one = await openTab();
  const two = await openTab();
  const start = await text();
  await one.save(start.replace("One", "Eins"));
  expect(await two.save(start.replace("Two", "Zwei"))).toBe(true);
  expect(await text()).toContain("Eins.\n\nZwei.");
});

test("typing during a rename and a move is saved, under the new title", async () => {
  const { openTab, edit, text } = await tabLoadTimes();
  const open = await openTab();
  const closed = await openTab();
  const start = await text();
  closed.failure = "offline";
  await closed.save(start.replace("One", "Offline"));
  await edit({ kind: "rename-lesson", lesson: "first-lesson", title: "Renamed" });
  await edit({ kind: "add-lesson", part: 0, title: "First lesson" });
  await edit({ kind: "move-lesson", lesson: "renamed", part: 0, position: 1 });

  expect(await open.save(`${start}More.\n`)).toBe(true);
  await openTab(closed.local);
  expect(await text()).toBe("---\ntitle: Renamed\n---\n\nOffline.\n\nTwo.\nMore.\n");
});

test("a text that 0.1.0 stored has no base to merge from, so a changed lesson makes it ask", async () => {
  const { openTab, edit } = await tabLoadTimes();
  const { text, hash } = (await openTab()).autosave.state.saved;
  await edit({ kind: "rename-lesson", lesson: "first-lesson", title: "Renamed" });
  const { state } = (await openTab({ text: `${text}Old.`, base: hash })).autosave;
  expect([state.text, state.theirs.text]).toEqual([`${text}Old.`, expect.stringContaining("Renamed")]);
});

test("typing into a removed lesson is local, and can put the lesson back", async () => {
  const { openTab, edit, text } = await tabLoadTimes();
  const tab = await openTab();
  await edit({ kind: "remove-lesson", lesson: "first-lesson" });
  expect(await tab.save("Precious.")).toBe(false);
  expect([tab.autosave.state.isRemoved, tab.local.text]).toEqual([true, "Precious."]);
  expect(await tab.autosave.flush({ putBack: true })).toBe(true);
  expect([await text(), tab.local]).toEqual(["Precious.", null]);
});
