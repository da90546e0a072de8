import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "../../testing";
import { isUnfinished } from "./unfinished";

const cases = (text: string): string[] =>
  text
    .trim()
    .split(/\s+¦\s+/)
    .map((code) => code.replaceAll("⏎", "\n"));

test.each(
  cases(String.raw`
    def a ¦ def a( ¦ def a(b, ¦ def a() = ¦ def self. ¦ class Dog ¦ class Dog < ¦ class << self ¦ module A⏎def b ¦
    if x ¦ if ¦ if x then 1 else ¦ while x ¦ for a in ¦ case x ¦ case x⏎when 1 ¦ case x⏎in {a: ¦ begin⏎rescue ¦
    foo do |a| ¦ foo { |a ¦ -> { ¦ loop do⏎break ¦ def a⏎yield ¦ 1 + ¦ a && # why ¦ x = ¦ x += ¦ a, ¦ a, b = ¦ ! ¦
    x. ¦ x&. ¦ A:: ¦ x ? ¦ x ? 1 ¦ x ? 1 : ¦ x rescue ¦ foo a, ¦ foo(1 ¦ x[ ¦ [1, ¦ (1 ¦ {a: ¦ {a: 1, ¦ {a: {b: 1 ¦
    {1 => ¦ 'abc ¦ "abc ¦ "a#{ ¦ :"a ¦ /a ¦ %w[a ¦ %I[a ¦ %q(a ¦ <<A⏎x ¦ foo(<<~A, ¦ =begin ¦ 1 \ ¦ "é" + ¦ alias a`),
)("%j waits for more", (source) => {
  expect(isUnfinished(parse, source)).toBe(true);
});

test.each(
  cases(String.raw`
    class dog; end ¦ class dog ¦ module a ¦ def 1 ¦ def a(B) ¦ def a⏎X = 1 ¦ def a⏎class B; end ¦ def a⏎1 +* 2 ¦ def a⏎x = ) ¦
    def a⏎[1,⏎end ¦ def a; @1 ¦ def a(b, b) ¦ {a: 1 b: 2} ¦ {a: 1 b: 2 ¦ {a: 1⏎b: 2 ¦ {1} ¦ foo({a: 1) ¦ [{a: 1] ¦ [1 2 ¦
    [1, 2) ¦ foo(1 2 ¦ foo(1,, ¦ x = 5 5 ¦ 1 = 2 ¦ a, b ¦ (1 +) ¦ puts 1,; ¦ end ¦ } ¦ @ ¦ 0x ¦ yield ¦ break ¦ nil = 1 ¦
    case x; end ¦ case x⏎foo ¦ if x⏎else⏎else ¦ begin⏎retry ¦ /(/ ¦ x = 1 2 + " ¦ def a⏎__END__ ¦
    1 ¦ 1.. ¦ def a = 1 ¦ 1 # why \ ¦ ?\\ ¦ <<A⏎x⏎A ¦ x if y`),
)("%j is run, or refused, at once", (source) => {
  expect(isUnfinished(parse, source)).toBe(false);
});

test("a variable cannot start a literal", () => {
  for (const source of ["n /2", "n <<A", "n %[2"]) expect(isUnfinished(parse, source)).toBe(true);
  for (const source of ["n /2", "n <<A"]) expect(isUnfinished(parse, source, ["n"])).toBe(false);
});

test.each(["vm/harness.rb", "vm/minitest.rb", "image/prelude.rb"])("%s can be typed line by line", (file) => {
  const lines = readFileSync(join(import.meta.dirname, "..", file), "utf8").split("\n");
  for (const [index] of lines.entries()) {
    const typed = lines.slice(0, index + 1).join("\n");
    expect(isUnfinished(parse, typed), lines[index]).toBe(parse(new TextEncoder().encode(typed)).errors.length > 0);
  }
});
