import { expect, test } from "vitest";
import { highlight, markText } from "@/engine/highlight/highlight";
import { indentationAfter } from "./indentation";

test.each([
  ["class Dog", "", 2],
  ["  def bark(times = 1)", "", 4],
  ["  def name=(value)", "", 4],
  ["  def bark = 1", "", 2],
  ["  def bark(a) = a", "", 2],
  ["class Dog; end", "", 0],
  ["list.each do |item| # each", "", 2],
  ["x = if a", "", 2],
  ["  return super unless a", "", 2],
  ['  puts "do"', "end", 0],
  ["  a", "else", 0],
  ["case a", "when 1", 0],
  ["when 1 then 2", "end", 0],
  ["def empty", "end", 0],
  ["  a", "ending", 2],
])("after %j, %j is indented by %i", (previous, line, columns) => {
  expect(indentationAfter(previous, line)).toBe(columns);
});

test.each([
  ["Net::HTTP", "Net", "constant"],
  ["def door.knock = 1", "knock", "name"],
  ["a ? b : c # note", "# note", "comment"],
  ["1 # => 1", "# => 1", "claim"],
  ["class_eval <<~RUBY, __FILE__\n  def x; end\nRUBY\nnil", "  def x; end", "string"],
  ["class_eval <<~RUBY, __FILE__\n  def x; end\nRUBY\nnil", "nil", "keyword"],
])("in %j, %j is a %s", (source, text, kind) => {
  const tokens = highlight(source, "ruby");
  expect(tokens).toContainEqual([text, kind]);
  expect(tokens.map(([piece]) => piece).join("")).toBe(source);
});

test("a blank can span tokens", () => {
  expect(
    markText(highlight("x.map(&:a)", "ruby"), "&:a", "?")
      .map(([text]) => text)
      .join(""),
  ).toBe("x.map(?)");
});
