import { expect, test } from "vitest";
import { readCourseFolder } from "@/cli/arguments/course-folder";
import { computeAnswerKey } from "@/engine/course/answer-key";
import { feedbackOn } from "@/engine/feedback/feedback";
import { gradeCode } from "@/engine/grading/code";
import { resultsOf } from "@/engine/grading/results";
import { parse, ruby } from "@/engine/testing";

const { lessons } = readCourseFolder("content/ruby-metaprogramming").course;
const exercises = lessons.flatMap((lesson) => lesson.exercises).filter(({ kind }) => kind === "code");

async function opened(exercise) {
  const { task } = exercise;
  const { mistakes } = await computeAnswerKey({ ruby, parse }, exercise);
  const answer = async (answer: string) => {
    const verdict = await gradeCode(ruby, task, answer);
    return { verdict, feedback: await feedbackOn({ ruby, parse }, { task, answer, verdict }, mistakes) };
  };
  return { mistakes, answer };
}

test("every mistake of the course gets its own message, with other comments and layout", async () => {
  for (const exercise of exercises) {
    const { answer } = await opened(exercise);
    for (const { source, message } of exercise.mistakes)
      expect.soft((await answer(`${source}\n\n# My answer\n`)).feedback, exercise.id).toMatchObject({ message });
  }
});

test.each([
  [
    "remember-a-nil-answer",
    `class Customer
  def initialize(name, directory)
    @name = name
    @directory = directory
  end

  def phone
    return @phone if defined?(:@phone)
    @phone = @directory.search(@name) || nil
  end
end`,
  ],
  [
    "inheritable-retries-setting",
    `class Job
  class << self
    attr_writer :retries

    def retries
      return @retries unless @retries.nil?
      self == Job ? 3 : superclass.retries
    end
  end
end`,
  ],
  [
    "hooks-exportable-module",
    `module Exportable
  def included(base) = base.extend(ClassMethods)

  module ClassMethods
    def exported = @exported ||= []
    def exports(*names) = exported.concat(names)
  end

  def export = self.class.exported.to_h { [it, public_send(it)] }
end`,
  ],
])("an answer to %s that only has the results of a mistake is not told that it made it", async (id, source) => {
  const { mistakes, answer } = await opened(exercises.find((exercise) => exercise.id === id));
  const { verdict, feedback } = await answer(source);
  expect(mistakes.map(({ results }) => results)).toContain(resultsOf(verdict));
  expect(feedback?.kind).not.toBe("mistake");
});
