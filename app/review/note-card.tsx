import { type ReactNode, useRef } from "react";
import { gradePrediction } from "@/engine/grading/predict";
import type { Verdict } from "@/engine/grading/verdict";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { NoteFaces } from "@/operations/cards/note-faces";
import { Face } from "@/ui/cards/face";
import { Actions, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { TextArea } from "@/ui/kit/form";
import { Icon } from "@/ui/kit/icons";
import { OutputDiff } from "@/ui/lesson/exercise/verdict";
import styles from "./review.module.css";
import { useSounds } from "./use-sounds";

interface Props {
  faces: NoteFaces;
  isRevealed: boolean;
  answer: string;
  onType(answer: string): void;
  onCheck(): void;
  /** Moves the focus out of the text box, so that the round's shortcuts work again. */
  onLeave(): void;
}

export const gradeTyped = ({ expected }: { expected: string }, answer: string): Verdict =>
  gradePrediction(expected.normalize(), answer.normalize());

export function NoteCard({ faces, isRevealed, answer, onType, onCheck, onLeave }: Props): ReactNode {
  const { front, back, typed } = faces;
  const container = useRef<HTMLDivElement>(null);
  useSounds(container, isRevealed);
  const isOutput = typed?.kind === "output";
  const verdict = typed && isRevealed && answer.trim() ? gradeTyped(typed, answer) : null;
  const failedCheck = verdict?.checks.find(({ passed }) => !passed);

  return (
    <div aria-live="polite" className={styles.note} ref={container}>
      <Stack>
        <Face key={String(isRevealed)} tree={isRevealed ? back : front} />
        {typed && !isRevealed && (
          <>
            <TextArea
              label={isOutput ? "What does it print?" : "Your answer"}
              isCode
              autoFocus
              value={answer}
              maxLength={CHANGE_LIMITS.answerCharacters}
              onChange={({ target }) => onType(target.value)}
              onKeyDown={(event) => {
                if (event.key === "Escape" && !event.nativeEvent.isComposing) return onLeave();
                const isSubmit = event.ctrlKey || event.metaKey || (!isOutput && !event.shiftKey);
                if (event.key !== "Enter" || !isSubmit || event.nativeEvent.isComposing) return;
                event.preventDefault();
                onCheck();
              }}
            />
            <Actions>
              <Button variant="primary" title={isOutput ? "Ctrl+Enter" : "Enter"} onClick={onCheck}>
                <Icon name="check" /> Check
              </Button>
            </Actions>
          </>
        )}
        {verdict && (
          <p role="status" className={styles.verdict} data-passed={verdict.passed}>
            <strong>{verdict.passed ? "Passed." : "Not yet."}</strong>{" "}
            {verdict.passed ? "That is the answer." : "You typed something else."}
          </p>
        )}
        {failedCheck?.actual.trim() && (
          <OutputDiff
            expected={failedCheck.expected}
            actual={failedCheck.actual}
            labels={[isOutput ? "Ruby" : "Card", "You"]}
          />
        )}
      </Stack>
    </div>
  );
}
