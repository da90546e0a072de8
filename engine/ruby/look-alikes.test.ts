import { expect, test } from "vitest";
import { gradeCode } from "../grading/code";
import { fence, parse, prove, ruby, run } from "../testing";
import { failureOf } from "./failure";
import { findLookAlikes } from "./syntax/find-look-alikes";

async function failure(source: string) {
  const result = await run(source, { role: "answer" });
  return failureOf(result, result.program);
}

function grade(answer: string, check: string) {
  const checks = [{ kind: "claims", name: "works", source: check }];
  return gradeCode(ruby, { path: "main.rb", setup: "", stdin: "", files: [], checks, uses: [], forbids: [] }, answer);
}

test.each([
  ["\u00a0\u00a0puts 1", "a no-break space (U+00A0) at column 1"],
  ["puts\u202f1", "a narrow no-break space (U+202F) at column 5"],
  ["puts\u30001", "a full-width space"],
  ["1.suc\u200bc", "a zero-width space"],
  ["Str\u00ading", "a soft hyphen"],
  ["\ufeffputs 1", "a byte-order mark"],
  ["if true then 1 end\u2063", "(U+2063) at column 19. It is invisible"],
  ['p "é😀#{\u00a01}"', "a no-break space"],
  ["puts ‘hi’", "a curly quote"],
  ['puts "hi”\nputs "there"', "a curly quote"],
  ['puts "hi #{1}”', "a curly quote"],
  ["p 3 – 2", "an en dash, – (U+2013) at column 5. Ruby does not read it as `-`"],
  ["p(−1)", "minus sign"],
  ["p（1）", "a full-width character, （ (U+FF08) at column 2. Ruby does not read it as `(`"],
  ["p [1，2]", "read it as `,`"],
  ["p(1…3)", "read it as `...`"],
  ["p 1 ≤ 2", "read it as `<=`"],
  ["\u0440uts 1", "a Cyrillic letter, \u0440 (U+0440) at column 1. Ruby does not read it as `p`"],
])("%j is explained by its character", async (code, sentence) => {
  expect(await failure(`title = "“fine” – here"\n${code}`)).toMatchObject({
    line: 2,
    explanation: expect.stringContaining(sentence),
  });
});

test.each([
  'p "a\u00a0b", \'“c”\', :"d–e", /…/, %w[— ×], ?’ # “so”\u200b',
  "puts <<~TEXT\n  it’s #{1} – so\nTEXT\ndef unfinished",
  "=begin\n“a”\n=end\n__END__\n\u00a0",
  "\ufeffсумма = 合計 = größe = 1",
])("%j has no look-alikes", (source) => {
  expect(findLookAlikes(parse, source)).toEqual([]);
});

test("a method that is named with a symbol is not blamed for another error", async () => {
  expect((await failure("def ×(a) = a\n×(nil).size"))?.explanation).toMatch(/^`size` was called on nil/);
});

test("a character in a definition is named when a check cannot find the method", async () => {
  const { checks } = await grade("\ndef double\u200b(n) = n * 2", "double(2) # => 4");
  expect(checks[0].failure.explanation).toMatch(/^Line 2 has a zero-width space/);
});

test("a character is named when a check fails without an error, and does not fail an answer that works", async () => {
  const answer = "def remember = @seen\u200b = 1";
  expect((await grade(answer, "remember; @seen # => 1")).failure?.message).toContain("a zero-width space");
  expect((await grade(answer, "remember # => 1")).passed).toBe(true);
});

test("`check` names the character at the lesson's line", async () => {
  expect(await prove(fence("ruby", "a = 1\n\u00a0p a"))).toMatchObject([
    { line: 7, message: expect.stringContaining("Line 7 has a no-break space") },
  ]);
});
