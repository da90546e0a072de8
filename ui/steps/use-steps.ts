import { useRef, useState } from "react";
import { tracedProgram } from "@/engine/recording/traced-program";
import type { TextProgram } from "@/engine/ruby/program";
import type { Run } from "@/engine/ruby/run";
import { reportMissingFile } from "../client/missing-files";
import { type RubyControl, useRuby } from "../ruby/use-ruby";
import type { Session, StepsRequest } from "./session";

// Loaded without Suspense, which delays a lazy component by 300 ms.
const loadViews = (): Promise<typeof import("./session-view")> => import("./session-view");

export interface StepsControl {
  ruby: RubyControl;
  open: { session: Session; views: Awaited<ReturnType<typeof loadViews>> } | null;
  /** The program has been edited since it was recorded. */
  isOutdated: boolean;
  isScriptMissing: boolean;
  /** Fetches the stepper's code, because the learner is about to need it. */
  preload(): void;
  record(request?: StepsRequest): Promise<void>;
  close(): void;
}

/** Records `program` on request, and keeps the latest recording. */
export function useSteps(program: TextProgram, onRun?: (run: Run) => void): StepsControl {
  const ruby = useRuby();
  const [open, setOpen] = useState<StepsControl["open"]>(null);
  const [isScriptMissing, setScriptMissing] = useState(false);
  const latest = useRef(0);

  const record = async (request: StepsRequest = {}): Promise<void> => {
    const number = ++latest.current;
    const opener = document.activeElement;
    const traced = tracedProgram(program, request.check?.origin, request.into);
    const [run, views] = await Promise.all([
      ruby.start((runner, options) => runner.run(traced, options)),
      loadViews().catch(reportMissingFile),
    ]);
    if (number !== latest.current || !run) return;
    onRun?.(run);
    setScriptMissing(!views);
    if (views) setOpen({ views, session: { number, request, program, run, opener } });
  };

  return {
    ruby,
    open,
    isOutdated: open !== null && JSON.stringify(open.session.program) !== JSON.stringify(program),
    isScriptMissing,
    preload: () => void loadViews().catch(() => {}),
    record,
    close() {
      latest.current++;
      ruby.stop();
      setOpen(null);
      setScriptMissing(false);
    },
  };
}
