import { computeAnswerKey } from "@/engine/course/answer-key";
import { type CodeExercise, type Course, fencesOf, type Lesson } from "@/engine/course/model";
import { insertAfterFence, mistakeFence, oneLine } from "@/engine/course/write/fences";
import { type MistakeMatch, matchMistake, symptomsOf } from "@/engine/feedback/mistakes";
import { traitsOf } from "@/engine/feedback/traits";
import { gradeCode } from "@/engine/grading/code";
import { describeFailure } from "@/engine/grading/describe";
import type { Verdict } from "@/engine/grading/verdict";
import type { Library } from "@/engine/library/library";
import { RequestError } from "@/engine/request-error";
import { FORM_LIMITS } from "@/engine/studio/exercise-form";
import { areSameFiles } from "@/engine/studio/tree";
import type { Studio } from "@/prisma/store/studio/studio";

interface NewMistake {
  library: Library;
  courseId: string;
  exerciseId: string;
  /** The code that is added to the course. */
  source: string;
  /** The learner's answer, if `source` is an edit of it. The message must be shown for this answer. */
  answer?: string;
  message: string;
}

function findExercise({ lessons }: Course, exerciseId: string): { lesson: Lesson; exercise: CodeExercise } | null {
  for (const lesson of lessons)
    for (const exercise of lesson.exercises)
      if (exercise.id === exerciseId && exercise.kind === "code") return { lesson, exercise };
  return null;
}

function describeMismatch(answerVerdict: Verdict, mistakeVerdict: Verdict): string {
  const how = mistakeVerdict.passed ? "This code passes." : `This code: ${describeFailure(mistakeVerdict)}`;
  return `Nothing was added, because the learner's answer would not get your message. The answer: ${describeFailure(answerVerdict)} ${how} Edit the code so that both make the same mistake and fail the same checks. Code that your message quotes from the mistake must be in the answer too.`;
}

/** Adds a wrong answer to the draft. It is published too, unless that would publish the author's other changes with it. */
export function addMistake(
  { drafts, versions }: Studio,
  { library, courseId, exerciseId, source, answer = source, message }: NewMistake,
): Promise<{ isPublished: boolean }> {
  const { reader, checker } = library.authoring;
  const requester = `mistake ${courseId}`;
  return drafts.with(courseId, async (draft) => {
    const { tree } = draft;
    if (!oneLine(message)) throw new RequestError("Write the message that a learner with this mistake should get.");
    if (source.length > FORM_LIMITS.codeCharacters)
      throw new RequestError(
        `This code has more than ${FORM_LIMITS.codeCharacters.toLocaleString("en")} characters, the limit for a mistake. Make it shorter.`,
        413,
      );
    const found = findExercise((await reader.readDraft(courseId, tree)).course, exerciseId);
    if (!found)
      throw new RequestError(
        "The course's draft no longer has this code exercise, or its lesson cannot be read. Look at it in the studio.",
        409,
      );
    const { lesson, exercise } = found;

    const prover = checker.prover(requester);
    const verdict = await gradeCode(prover.ruby, exercise.task, answer);
    const traits = traitsOf(prover.parse, answer);
    const matchIn = async (version: CodeExercise): Promise<MistakeMatch | null> =>
      matchMistake((await computeAnswerKey(prover, version)).mistakes, symptomsOf(verdict), traits);
    if (verdict.passed)
      throw new RequestError("This answer passes the exercise as it is in the draft, so it is no mistake.", 409);
    const known = await matchIn(exercise);
    if (known?.isCertain)
      throw new RequestError(
        `Answers with this mistake already get a message: “${known.message}” Edit it in the studio.`,
        409,
      );

    const answerFences = [exercise.solution, ...exercise.mistakes].flatMap((one) => fencesOf(exercise.task, one));
    const lastFence = Math.max(...answerFences.map(({ line }) => line), ...exercise.checkLines);
    const fences = mistakeFence(source, message, exercise.task);
    tree.put(lesson.file, insertAfterFence(await tree.text(lesson.file), lastFence, fences));
    const { course, problems } = await reader.readDraft(courseId, tree);
    const changed = findExercise(course, exerciseId);
    if (changed?.exercise.mistakes.length !== exercise.mistakes.length + 1)
      throw new RequestError("The mistake could not be placed in its lesson. Add it in the studio.", 409);

    // Grade the code as parsed from the lesson, since learners' answers will be compared with that.
    const added = changed.exercise.mistakes.at(-1);
    const match = await matchIn(changed.exercise);
    if (!match?.isCertain || match.message !== added?.message) {
      const addedVerdict = await gradeCode(prover.ruby, exercise.task, added?.source ?? "");
      throw new RequestError(describeMismatch(verdict, addedVerdict), 409);
    }

    const published = await versions.open(draft.publishedId);
    const isPublished = published !== null && areSameFiles(published.files, draft.files);
    // The other lessons are as they were when they passed the check.
    const proved = isPublished
      ? changed.lesson
      : { ...lesson, examples: [], projects: [], exercises: [changed.exercise] };
    const progress = await checker.check([proved], requester);
    const [problem] = [...(isPublished ? problems : []), ...progress.problems];
    if (problem || progress.done < progress.total)
      throw new RequestError(
        `The lesson does not pass the check, so nothing was added. ${problem?.message ?? "Try again."}`,
        409,
      );

    const note = `Added a mistake to “${exercise.title}”`;
    await (isPublished ? drafts.publish(draft, note) : drafts.save(draft));
    return { isPublished };
  });
}
