import { type ComponentProps, type ReactNode, useCallback } from "react";
import { SCRIPT_MISSING } from "../client/api";
import { Button } from "../kit/button";
import { RubyActivity } from "../ruby/activity";
import running from "../ruby/running.module.css";
import type { StepsControl } from "./use-steps";

export function StepThroughButton({
  steps,
  children = "Step through",
  ...props
}: { steps: StepsControl } & ComponentProps<typeof Button>): ReactNode {
  return (
    <Button onPointerEnter={steps.preload} onFocus={steps.preload} onClick={() => steps.record()} {...props}>
      {children}
    </Button>
  );
}

/** Where a recording's progress, and then the recording, appear. `draws` names the objects that the author drew. */
export function Steps({ steps, draws }: { steps: StepsControl; draws?: string[] }): ReactNode {
  const { ruby, open } = steps;
  // The button that started the recording can be far from Stop.
  const reveal = useCallback((element: HTMLElement | null) => element?.scrollIntoView({ block: "nearest" }), []);
  return (
    <>
      {ruby.activity.kind !== "idle" && (
        <div ref={reveal}>
          <RubyActivity ruby={ruby} />
        </div>
      )}
      {steps.isScriptMissing && (
        <p role="alert" className={running.warning}>
          {SCRIPT_MISSING}
        </p>
      )}
      {open && (
        <open.views.SessionView
          key={open.session.number}
          session={open.session}
          draws={draws}
          isOutdated={steps.isOutdated}
          onRecordAgain={() => steps.record(open.session.request)}
          onClose={steps.close}
        />
      )}
    </>
  );
}
