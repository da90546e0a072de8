import { useEffect, useRef, useState } from "react";
import type { Failure } from "@/engine/ruby/failure";
import { LibraryUnavailable } from "@/engine/ruby/hosts/protocol";
import type { Runner, RunOptions } from "@/engine/ruby/hosts/runner";
import type { TextProgram } from "@/engine/ruby/program";
import type { Printed, Run } from "@/engine/ruby/run";
import { reportMissingFile } from "../client/missing-files";
import { beginRun, loadedResults, loadedRuby, loadRuby } from "./page-ruby";

/** A run that ends sooner than this is shown only by its result, so that nothing flickers. */
const BUSY_DELAY_MS = 150;
const REDRAW_MS = 100;

type Activity =
  { kind: "idle" } | { kind: "busy"; output: Printed[] } | { kind: "unavailable" } | { kind: "no-library" };

export interface RubyControl {
  activity: Activity;
  /** Starts loading Ruby, because the learner is about to need it. */
  preload(withMinitest?: boolean): void;
  /** Null when Ruby or its library could not be loaded, or a later run of this component has replaced this one. */
  start<Result>(work: (ruby: Runner, options: RunOptions) => Promise<Result>): Promise<Result | null>;
  /** `start` for a single program. */
  run(program: TextProgram): Promise<(Run & { failure: Failure | null }) | null>;
  stop(): void;
}

const IDLE: Activity = { kind: "idle" };

export function useRuby(): RubyControl {
  const [activity, setActivity] = useState(IDLE);
  const latest = useRef<AbortController>(null);
  useEffect(() => () => latest.current?.abort(), []);

  const start: RubyControl["start"] = async (work) => {
    const controller = beginRun();
    latest.current = controller;
    let printed: readonly Printed[] = [];
    const redraw = (): void => {
      if (latest.current === controller) setActivity({ kind: "busy", output: printed.map((piece) => ({ ...piece })) });
      timer = setTimeout(redraw, REDRAW_MS);
    };
    let timer = setTimeout(redraw, BUSY_DELAY_MS);
    const stopped = new Promise<"stopped">((resolve) =>
      controller.signal.addEventListener("abort", () => resolve("stopped")),
    );

    // With no `await`, the worker begins before React redraws for the click.
    const ruby = loadedRuby() ?? (await Promise.race([loadRuby().catch(() => "unavailable" as const), stopped]));
    const onEvent: RunOptions["onEvent"] = (_event, soFar) => {
      printed = soFar;
    };
    let outcome: Activity = ruby === "unavailable" ? { kind: "unavailable" } : IDLE;
    const withoutLibrary = (error: unknown): null => {
      if (!(error instanceof LibraryUnavailable)) throw error;
      reportMissingFile();
      outcome = { kind: "no-library" };
      return null;
    };
    const result =
      typeof ruby === "string" ? null : await work(ruby, { signal: controller.signal, onEvent }).catch(withoutLibrary);
    clearTimeout(timer);
    if (latest.current !== controller) return null;
    setActivity(outcome);
    return result;
  };

  return {
    activity,
    stop: () => latest.current?.abort(),
    preload: (withMinitest) =>
      void loadRuby().then(
        (runner) => withMinitest && runner.warmMinitest(),
        () => {},
      ),
    start,
    async run(program) {
      const run = await start((runner, options) => runner.run(program, options));
      return run && { ...run, failure: loadedResults().failureOf(run, program) };
    },
  };
}
