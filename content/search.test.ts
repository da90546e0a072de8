import fc from "fast-check";
import { expect, test } from "vitest";
import { search } from "@/engine/course/search";
import { lessonOf } from "@/engine/testing";
import { FolderSource } from "@/hosts/server/library/folder-source";
import { readerWithParsedLessons } from "@/hosts/server/library/parsed-lessons";

const { course } = new FolderSource("content/ruby-metaprogramming", readerWithParsedLessons("dist/lessons.bin")).load();
const slugsFor = (query) => search([course], query).map(({ lesson }) => lesson.slug);

test.each(
  Object.entries({
    "open-classes": [
      "monkey patching",
      "monkey-patch",
      "Monkeypatching",
      '"open classes"',
      "How do I use refinements?",
      "refinem",
    ],
    "method-missing": [
      "method missing",
      "method_missing",
      "methodmissing",
      "Object#respond_to_missing?",
      "respond to missing",
      "ghost methods",
    ],
    "define-method": [
      "define_method()",
      "define_method(:name)",
      "define method",
      "Module#define_method",
      "`define_method`",
    ],
    send: ["#send", ".send", ":send", "Kernel#send", "obj.send(name"],
    "singleton-classes": ["what is an eigenclass?", "singelton class", "EIGENCLASS", "metaclass", "singleton classes"],
    "instance-eval-and-class-eval": ["instance eval", "instance_eval vs. class_eval"],
    "blocks-procs-lambdas": ["Procs", "difference between lambda and proc", "->"],
    "class-level-state": ["@@", "class variables"],
    "scope-and-bindings": ["closures", "binding"],
    hooks: ["hooks", "self.included", "const missing"],
    "method-lookup": ["method lookup", "super"],
    "learning-objects": ["open struct"],
    "class-macros": ["attr accessor"],
  }).flatMap(([slug, queries]) => queries.map((query) => [query, slug])),
)("a search for %s leads first to %s", (query, slug) => {
  expect(slugsFor(query)[0]).toBe(slug);
});

test("the blanks around a symbol make no difference", () => {
  expect(slugsFor("class<<self")).toEqual(slugsFor("class  <<  self"));
  expect(search([course], "class<<self")[0].excerpt[1]).toBe("class << self");
});

test.each(["", " ", "xylophone", "send xylophone", "Object#xylophone", "@@send"])("%j finds nothing", (query) => {
  expect(slugsFor(query)).toEqual([]);
});

test.each([
  ["resume", "Résumé"],
  ["ÜBER", "über"],
  ["memoisation", "memoized"],
  ["特異", "特異"],
  ["don't", "don’t"],
  ["[]=", "[]="],
  ["nil?", "nil?"],
])("%s finds and marks %s", (query, marked) => {
  const lesson = lessonOf("İ 😀 Résumé über memoized 特異メソッド don’t `a.[]=` nil `nil?`");
  expect(search([{ lessons: [lesson] }], query)[0].excerpt[1]).toBe(marked);
});

test("any query gives hits with short excerpts, never a crash", () => {
  const scraps = fc.constantFrom(..."class|self|send|#|.|::|(|)|[|\\|*|?|<<|'|\"| |-|_|é|😀".split("|"));
  const queries = fc.oneof(
    fc.array(scraps).map((parts) => parts.join("")),
    fc.string({ unit: "binary" }),
  );
  const small = { lessons: course.lessons.slice(0, 2) };
  const property = fc.property(queries, (query) => {
    for (const { excerpt } of search([small], query)) expect(excerpt.join("").length).toBeLessThan(400);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
