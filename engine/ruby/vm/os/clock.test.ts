import { wasi } from "@bjorn3/browser_wasi_shim";
import { afterEach, expect, test, vi } from "vitest";
import { Clock } from "./clock";

afterEach(() => vi.restoreAllMocks());

test("a sleep is blocked from start to end, though it is woken early, and costs no CPU time", () => {
  let nowMs = 0;
  const waits = [];
  vi.spyOn(performance, "now").mockImplementation(() => nowMs);
  vi.spyOn(Atomics, "wait").mockImplementation((_cell, _index, _value, ms) => {
    waits.push(ms);
    nowMs += Math.min(ms, 300);
    return "timed-out";
  });
  const clock = new Clock();
  clock.running(() => {
    nowMs += 7;
    clock.sleep(500);
    nowMs += 2;
  });
  expect(waits).toEqual([500, 200]);
  expect(clock.readMs(wasi.CLOCKID_PROCESS_CPUTIME_ID)).toBe(9);
});
