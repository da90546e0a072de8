import type { ListingData } from "../course/block-data";
import type { Exercise } from "../course/model";
import { proseText } from "../course/plain-text";
import { filesOf } from "../grading/answer-files";
import { readPicks } from "../grading/choice";
import { highlight } from "../highlight/highlight";
import type { Token } from "../highlight/token";
import { tokenize } from "../highlight/tokenize";
import { splitFences } from "./split-fences";

/** A page shows up to fifty answers, so highlighting longer ones would make it too heavy. */
const MAX_HIGHLIGHTED_CHARACTERS = 10_000;

export interface CommentData {
  id: string;
  author: string;
  atMs: number;
  /** Paragraphs and code. */
  pieces: (string | ListingData)[];
}

const listing = (tokens: Token[], caption: string | null = null): ListingData => ({ kind: "listing", tokens, caption });

export function presentComment({
  id,
  author,
  atMs,
  text,
}: Omit<CommentData, "pieces"> & { text: string }): CommentData {
  const pieces = splitFences(text).map((piece) =>
    piece.language === null ? piece.text : listing(highlight(piece.text, piece.language)),
  );
  return { id, author, atMs, pieces };
}

/** A stored answer, in readable form. */
export function presentAnswer(
  exercise: Exercise,
  { answer, variant }: { answer: string; variant: number },
): ListingData[] {
  const plain = (text: string): Token[] => [[text.trimEnd() || "(nothing)", ""]];
  switch (exercise.kind) {
    case "code":
    case "order":
      return filesOf(exercise.task, answer).map(({ path, source }) =>
        listing(
          source.trim() && answer.length <= MAX_HIGHLIGHTED_CHARACTERS ? tokenize(source.trimEnd()) : plain(source),
          exercise.task.hasFiles ? path : null,
        ),
      );
    case "predict": {
      // A prediction makes sense only beside the variant that it answers.
      const predicted = exercise.variants.length > 1 && exercise.variants[variant];
      return predicted
        ? [listing(tokenize(predicted.source), `Variant ${variant + 1}`), listing(plain(answer), "Predicted")]
        : [listing(plain(answer))];
    }
    case "choice": {
      const picks = readPicks(answer, exercise.options.length);
      const labels = exercise.options.flatMap(({ label }, at) => (picks.includes(at) ? proseText(label).trim() : []));
      return [listing(plain(labels.join("\n")))];
    }
  }
}
