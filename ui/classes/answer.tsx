import type { ReactNode } from "react";
import type { Exercise } from "@/engine/course/model";
import { proseText } from "@/engine/course/plain-text";
import { readPicks } from "@/engine/grading/choice";
import { tokenize } from "@/engine/highlight/tokenize";
import { Listing } from "../code/listing";
import styles from "./classes.module.css";

/** A page shows up to fifty answers, so highlighting longer ones would make it too heavy. */
const MAX_HIGHLIGHTED_CHARACTERS = 10_000;

interface Props {
  exercise: Exercise;
  answer: string;
  variant: number;
}

/** A stored answer, in readable form. */
export function AnswerView({ exercise, answer, variant }: Props): ReactNode {
  // A prediction makes sense only beside the variant that it answers.
  const predicted = exercise.kind === "predict" && exercise.variants.length > 1 && exercise.variants[variant];
  return (
    <div className={styles.answer}>
      {predicted && <Listing caption={`Variant ${variant + 1}`} tokens={tokenize(predicted.source)} />}
      {listingOf(exercise, answer, predicted ? "Predicted" : null)}
    </div>
  );
}

function listingOf(exercise: Exercise, answer: string, caption: string | null): ReactNode {
  const plain = (text: string): ReactNode => (
    <Listing caption={caption} tokens={[[text.trimEnd() || "(nothing)", ""]]} />
  );
  switch (exercise.kind) {
    case "code":
    case "order":
      return answer.trim() && answer.length <= MAX_HIGHLIGHTED_CHARACTERS ? (
        <Listing tokens={tokenize(answer.trimEnd())} />
      ) : (
        plain(answer)
      );
    case "predict":
      return plain(answer);
    case "choice": {
      const picks = readPicks(answer, exercise.options.length);
      return plain(
        exercise.options.flatMap(({ label }, at) => (picks.includes(at) ? proseText(label).trim() : [])).join("\n"),
      );
    }
  }
}
