import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { recordingOf } from "@/engine/recording/recording";
import { tracedProgram } from "@/engine/recording/traced-program";
import { entersTarget } from "@/engine/trace/target";
import { Button } from "../kit/button";
import { FailureView } from "../ruby/failure";
import { FinalObjects } from "./final-objects";
import { StepsFrame } from "./frame";
import type { Session } from "./session";
import { Stepper } from "./stepper";
import styles from "./stepper.module.css";

interface Props {
  session: Session;
  draws?: string[];
  isOutdated: boolean;
  onRecordAgain(): void;
  onClose(): void;
}

/** One recording. This file and its imports are loaded on demand. */
export function SessionView({ session, draws, isOutdated, onRecordAgain, onClose }: Props): ReactNode {
  const { request, program, run, opener } = session;
  const { into } = request;
  const [recording] = useState(() => recordingOf(run, tracedProgram(program, request.check?.origin)));
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const section = ref.current;
    const focused = document.activeElement;
    // Someone who has turned to something else during a slow run is left there.
    if (!section || (focused !== opener && !focused?.contains(section))) return;
    (section.querySelector<HTMLElement>("[data-first-focus]") ?? section).focus({ preventScroll: true });
    // An opener that is gone was where the controls are now, and they should stay under the pointer.
    if (opener?.isConnected) section.scrollIntoView({ block: "nearest" });
  }, [opener]);

  const frame = {
    ref,
    label: request.isDrawing ? "Objects of the check" : "Steps",
    subject: request.check?.name,
    onClose(): void {
      onClose();
      if (opener instanceof HTMLElement) opener.focus();
    },
  };
  const notices = (
    <>
      <div aria-live="polite">
        {isOutdated && (
          <p className={styles.notice}>
            This run is from before your edit. <Button onClick={onRecordAgain}>Record again</Button>
          </p>
        )}
      </div>
      {into && !recording.trace.steps.some((step) => entersTarget(step, into)) && (
        <p className={styles.notice}>
          <span>
            This run never called <code>{into.name}</code>, so these are the steps of your own code.
          </span>
        </p>
      )}
      {recording.cutOff && <p className={styles.notice}>{recording.cutOff}</p>}
    </>
  );

  if (recording.trace.steps.length === 0) {
    return (
      <StepsFrame {...frame}>
        {notices}
        <div role="alert">
          <p className={styles.remark}>
            {request.check ? "The check did not start." : "No line ran, so there are no steps."}
          </p>
          {recording.failure && <FailureView failure={recording.failure} />}
        </div>
      </StepsFrame>
    );
  }
  if (!request.isDrawing)
    return <Stepper recording={recording} frame={frame} notices={notices} draws={draws} into={into} />;
  return (
    <StepsFrame {...frame}>
      {notices}
      <FinalObjects trace={recording.trace} />
    </StepsFrame>
  );
}
