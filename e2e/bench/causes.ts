import { readFileSync } from "node:fs";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { readCourseFolder } from "@/cli/arguments/course-folder";
import { computeAnswerKey } from "@/engine/course/answer-key";
import { feedbackAsText } from "@/engine/feedback/as-text";
import { feedbackOn } from "@/engine/feedback/feedback";
import { gradeCode } from "@/engine/grading/code";
import { loadParser, startNodeRuby } from "@/engine/ruby/hosts/node";
import { median, ms, quantile, report } from "./figures";

const JUDGEMENTS = ["cause", "observation", "nothing", "misleading"] as const;

/** `judgement` is of the text in `told`, so it holds only while the engine says the same. */
const wrongAnswers = z.array(
  z.object({
    exercise: z.string(),
    code: z.string(),
    told: z.string().nullish(),
    judgement: z.enum(JUDGEMENTS).optional(),
  }),
);

const withoutAddresses = (text: string | null | undefined): string => (text ?? "").replace(/0x[\da-f]+/g, "0x").trim();

/** Tallies the judgements of what the held-out wrong answers are told. Prints each message that has none yet. */
export async function measureCauses(): Promise<void> {
  const answers = wrongAnswers.parse(parseYaml(readFileSync("content/wrong-answers/held-out.yml", "utf8")));
  const exercises = readCourseFolder("content/ruby-metaprogramming").course.lessons.flatMap(
    ({ exercises }) => exercises,
  );
  const ruby = startNodeRuby("dist/ruby", { workers: 1 });
  const tools = { ruby, parse: loadParser("dist/ruby") };
  const judgements: (string | undefined)[] = [];
  const times: number[] = [];
  for (const { exercise: id, code: answer, told, judgement } of answers) {
    const exercise = exercises.find((candidate) => candidate.id === id);
    if (exercise?.kind !== "code") throw new Error(`The course has no code exercise "${id}"`);
    const { task } = exercise;
    const { mistakes } = await computeAnswerKey(tools, exercise);
    const verdict = await gradeCode(ruby, task, answer);
    const startMs = performance.now();
    const { feedback } = feedbackAsText(verdict, await feedbackOn(tools, { task, answer, verdict }, mistakes));
    times.push(performance.now() - startMs);
    const isJudged = judgement && withoutAddresses(feedback) === withoutAddresses(told);
    judgements.push(isJudged ? judgement : undefined);
    if (!isJudged) console.log(`Answer ${judgements.length}, to ${id}, is now told: ${JSON.stringify(feedback)}`);
  }
  ruby.close();

  const count = (wanted?: string): number => judgements.filter((judgement) => judgement === wanted).length;
  const share = (wanted: string): number => count(wanted) / answers.length;
  const figure = (wanted: string): string =>
    `${count(wanted)} of ${answers.length}, ${(100 * share(wanted)).toFixed(1)}%`;
  report("Wrong answers told their real cause", figure("cause"), "9 in 10", share("cause") >= 0.9);
  report("Told only what was observed", figure("observation"));
  report("Told nothing of use", figure("nothing"));
  report("Told something misleading", figure("misleading"), "under 1 in 50", share("misleading") < 0.02);
  report("Told something not yet judged", `${count(undefined)}`, "none", count(undefined) === 0);
  report("Finding the cause: median, 95th percentile", `${ms(median(times))}, ${ms(quantile(times, 0.95))}`);
}
