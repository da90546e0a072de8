import { expect, test } from "vitest";
import { exerciseText, fence, lessonOf } from "../testing";
import { copiesOf, distinctTitle } from "./copies";

const SOLUTION = "def double(n) = n * 2";
const CHECK = "double(4) # => 8";
const code = (prompt = "Write it.", solution = SOLUTION, check = CHECK) =>
  exerciseText(`${prompt}\n\n${fence("ruby solution", solution)}${fence('ruby check="works"', check)}`);
const renamed = (text) => text.replace('id="task" title="Task"', 'id="other" title="Other"');
const block = (name, body) => `<${name} id="task" title="Task">\n\n${body}\n</${name}>\n`;
const predict = (...variants) => block("Predict", variants.map((source) => fence("ruby", source)).join(""));
const choice = (prompt) => block("Choice", `${prompt}\n\n- [x] yes\n- [ ] no\n`);
const order = (lines) => block("Order", fence("ruby", lines));

function copyIds(original, other) {
  const courses = [original, other].map((body, index) => ({ id: `course-${index}`, lessons: [lessonOf(body)] }));
  expect(courses.flatMap(({ lessons }) => lessons[0].problems)).toEqual([]);
  return copiesOf(courses, "course-0", courses[0].lessons[0].exercises[0]).map(({ exerciseId }) => exerciseId);
}

test.each([
  ["unchanged", code(), code()],
  ["renamed and reworded", code(), renamed(code("New.", `# Twice.\n${SOLUTION.replace(" * ", "*")}`, "1 # => 1"))],
  ["with another solution", code(), code("New.", "def double(n) = n + n")],
  ["with another solution and checks", code(), code("Write it.", "def double(n) = n + n", "double(5) # => 10")],
  ["that shares one variant", predict("p 1", "p 2"), renamed(predict("p 2", "p 3"))],
  ["with the same question", choice("Is nil falsy?"), renamed(choice("Is nil falsy?"))],
  ["with the same lines", order("a = 1\np a"), renamed(order("a = 1\np a"))],
])("an exercise is recognised in a copy, %s", (_, original, other) => {
  expect(copyIds(original, other)).toHaveLength(1);
  expect(copyIds(other, original)).toHaveLength(1);
});

test.each([
  ["code", code(), code("Halve it.", "def half(n) = n / 2", "half(4) # => 2")],
  ["predict", predict("p 1"), predict("p 2")],
  ["choice", choice("Is nil falsy?"), choice("Is zero truthy?").replace('title="Task"', 'title="Zero"')],
  ["another kind", order("a = 1\np a"), predict("a = 1\np a")],
])("an unrelated exercise with the same id is not a copy: %s", (_, original, other) => {
  expect(copyIds(original, other)).toEqual([]);
});

test("of two exercises with one solution, the copy is the one with the same id", () => {
  expect(copyIds(code(), `${renamed(code())}\n${code()}`)).toEqual(["task"]);
});

test("courses with the same title are told apart by their ids", () => {
  const courses = [
    { id: "ruby", title: "Ruby" },
    { id: "ruby-2", title: "Ruby" },
    { id: "lisp", title: "Lisp" },
  ];
  expect(courses.map((course) => distinctTitle(courses, course))).toEqual(["Ruby (ruby)", "Ruby (ruby-2)", "Lisp"]);
});
