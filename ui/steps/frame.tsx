import type { ReactNode, Ref } from "react";
import { Button } from "../kit/button";
import { Icon } from "../kit/icons";
import { InlineCode } from "../kit/inline-code";
import styles from "./frame.module.css";

interface FrameProps {
  label: string;
  /** What was recorded, if not the program. */
  subject?: string;
  count?: string;
  controls?: ReactNode;
  /** Ids of what is read out on entering, since a live region is silent about its first text. */
  describedBy?: string;
  ref?: Ref<HTMLElement>;
  onClose(): void;
  children: ReactNode;
}

/** The controls come first and stay in view, so that nothing that a step changes can move them. */
export function StepsFrame(props: FrameProps): ReactNode {
  const { label, subject, count, controls, describedBy, ref, onClose, children } = props;
  return (
    <section
      ref={ref}
      aria-label={label}
      aria-describedby={describedBy}
      tabIndex={-1}
      data-own-keys
      className={styles.frame}
      onKeyDown={({ key, target }) => key === "Escape" && !(target as Element).matches("select, [list]") && onClose()}
    >
      <div className={styles.head}>
        <div className={styles.title}>
          <p className="eyebrow">{label}</p>
          <p className={styles.subject}>{subject && <InlineCode text={subject} />}</p>
          {count && <p>{count}</p>}
          <Button variant="quiet" aria-label={`Close ${label.toLowerCase()}`} title="Escape" onClick={onClose}>
            <Icon name="cross" />
          </Button>
        </div>
        {controls}
      </div>
      {children}
    </section>
  );
}

/** Null where a move leads nowhere. */
type Move = (() => void) | null;

interface ControlsProps {
  moves: Record<"back" | "next" | "over" | "out", Move>;
  /** Counted from 1. */
  stop: number;
  stops: number;
  valueText: string;
  onStop?(stop: number): void;
}

export function Controls({ moves, stop, stops, valueText, onStop }: ControlsProps): ReactNode {
  const moving = (move: Move) => ({ unavailable: !move, onClick: move ?? undefined });
  return (
    <div className={styles.controls}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the buttons inside */}
      <div
        className={styles.buttons}
        onKeyDown={(event) => {
          const move = { ArrowLeft: moves.back, ArrowRight: moves.next }[event.key];
          if (move === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
          event.preventDefault();
          move?.();
        }}
      >
        <Button title="←" {...moving(moves.back)}>
          Back
        </Button>
        <Button variant="primary" title="→" data-first-focus {...moving(moves.next)}>
          Next
        </Button>
        <Button {...moving(moves.over)}>Step over</Button>
        <Button {...moving(moves.out)}>Step out</Button>
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={valueText}
        min={1}
        max={stops}
        value={stop}
        disabled={stops < 2}
        onChange={({ target }) => onStop?.(target.valueAsNumber)}
      />
    </div>
  );
}

/** An example that opens in steps, before its run. Ruby is fetched only once the learner asks for a step. */
export function StepsCover({ onStart, onClose }: { onStart(): void; onClose(): void }): ReactNode {
  const moves = { back: null, next: onStart, over: null, out: null };
  return (
    <StepsFrame
      label="Steps"
      subject="Press Next to run this line by line."
      controls={<Controls moves={moves} stop={1} stops={1} valueText="Not started" />}
      onClose={onClose}
    >
      {null}
    </StepsFrame>
  );
}
