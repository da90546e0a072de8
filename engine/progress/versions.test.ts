import fc from "fast-check";
import { expect, test } from "vitest";
import { currentVersions, timeAfter, VERSION_LIMITS, versionAfter, versionOf } from "./versions";

const TABS = 3;

/** Each step is an edit in one tab, which may first load what another tab has. A version lists its edits. */
function play(steps) {
  const shown = Array(TABS).fill(null);
  return steps.map(([tab, loadsFrom], index) => {
    const base = shown[loadsFrom ?? tab];
    const editId = base && base === shown[tab] && base.tab === tab ? base.editId : `run-${index}`;
    const edits = [...(base?.edits ?? []), index];
    shown[tab] = { ...versionAfter(base ? [base] : [], editId, index + 1), tab, edits };
    return shown[tab];
  });
}

test("saves in any order keep every edit, and no version that a later one includes", () => {
  const tab = fc.nat(TABS - 1);
  const steps = fc.array(fc.tuple(tab, fc.option(tab)), { maxLength: VERSION_LIMITS.kept });
  fc.assert(
    fc.property(steps, fc.gen(), (made, generate) => {
      const saves = play(made);
      const arrivals = generate(fc.shuffledSubarray, [...saves, ...saves], { minLength: saves.length * 2 });
      let stored = [];
      for (const save of arrivals) stored = currentVersions([...stored, save]);
      const unreplaced = saves.filter(
        (save, index) => !saves.some((other) => other !== save && other.edits.includes(index)),
      );
      expect(stored).toEqual(unreplaced.reverse());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("of saves that name no version, the latest wins", () => {
  expect(currentVersions([2, 3, 1].map((atMs) => versionOf({ atMs })))).toEqual([versionOf({ atMs: 3 })]);
});

test("versions that name each other as their base leave one", () => {
  const cycle = [
    { editId: "a", atMs: 1, basedOn: { b: 2 } },
    { editId: "b", atMs: 2, basedOn: { a: 1 } },
  ];
  expect(currentVersions(cycle)).toEqual([cycle[1]]);
});

test("a long line of edits stays one version, of a bounded size", () => {
  let stored = [];
  for (let atMs = 1; atMs <= 200; atMs++) stored = currentVersions([...stored, versionAfter(stored, `${atMs}`, atMs)]);
  expect(stored).toMatchObject([{ atMs: 200 }]);
  expect(Object.keys(stored[0].basedOn)).toHaveLength(VERSION_LIMITS.ancestors);
});

test("a save is later than its base, also on a clock that is behind", () => {
  expect([timeAfter([5, 900], 100), timeAfter([5], 100)]).toEqual([901, 100]);
});
