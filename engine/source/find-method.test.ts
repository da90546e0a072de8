import { expect, test } from "vitest";
import { ruby, run } from "../testing";
import { findMethod } from "./find-method";

const methodOf = async (reference, feature = null) => {
  const lookup = await findMethod(ruby, reference, feature);
  expect(lookup.problem).toBeUndefined();
  return lookup.method;
};

test.each([
  ["Forwardable#def_instance_delegator", "forwardable", "forwardable.rb"],
  ["Delegator#method_missing", "delegate", "delegate.rb"],
  ["Delegator#respond_to_missing?", "delegate", "delegate.rb"],
  ["Delegator#!", "delegate", "delegate.rb"],
  ["SimpleDelegator#__setobj__", "delegate", "delegate.rb"],
  ["Object#DelegateClass", "delegate", "delegate.rb"],
  ["Singleton.included", "singleton", "singleton.rb"],
  ["Minitest::Runnable.inherited", "minitest", "minitest.rb"],
  ["Minitest::Spec::DSL#let", "minitest", "minitest/spec.rb"],
  ["Kernel#describe", "minitest", "minitest/spec.rb"],
  ["Rake::DSL#task", "rake", "rake/dsl_definition.rb"],
  ["Rake::Task#invoke", "rake", "rake/task.rb"],
  ["ERB#result", "erb", "erb.rb"],
  ["ERB::Compiler#compile", "erb", "erb/compiler.rb"],
  ["OpenStruct#[]=", "ostruct", "ostruct.rb"],
  ["OpenStruct#new_ostruct_member!", "ostruct", "ostruct.rb"],
  ["Observable#notify_observers", "observer", "observer.rb"],
  ["Time.parse", "time", "time.rb"],
  ["Integer#prime?", "prime", "prime.rb"],
  ["Object#to_yaml", "psych", "psych/core_ext.rb"],
  ["Test::Unit::TestCase.inherited", "test-unit", "test/unit/testcase.rb"],
  ["MonitorMixin#mon_synchronize", "Ruby", "monitor.rb"],
])("%s is found whole, with its credit and what to require", async (reference, library, file) => {
  const { code, credit, features, target, ...method } = await methodOf(reference);
  const [constant, separator, name] = reference.split(/([#.])/);
  expect(code.split("\n")[0]).toMatch(/^(\w+ )*def /);
  expect(code.split("\n")[0]).toContain(name);
  expect(code).toMatch(/\nend$/);
  expect(method.file).toBe(file);
  expect(credit).toMatchObject({ name: library, version: expect.stringMatching(/^\d+\.\d/) });
  expect(credit.url).toMatch(/^https?:/);
  expect(credit.licences.length).toBeGreaterThan(0);

  const { stdout } = await run(
    `${features.map((feature) => `require "${feature}"\n`).join("")}` +
      `puts ${constant}.${separator === "#" ? "instance_method" : "method"}("${name}").source_location\nexit!`,
  );
  expect(stdout).toBe(`${target.path}\n${method.firstLine}\n`);
});

test("an alias and an inherited method say where they are defined", async () => {
  expect((await methodOf("Forwardable#def_delegator")).definedAs).toBe("Forwardable#def_instance_delegator");
  expect((await methodOf("SimpleDelegator#method_missing")).definedAs).toBe("Delegator#method_missing");
});

test("a method made by define_method shows its block", async () => {
  expect((await methodOf("Psych::Handlers::Recorder#scalar")).code).toMatch(/^define_method.*\n(.*\n)+end$/);
});

test("the comment above a method is kept apart, without its padding", async () => {
  const { comment, credit } = await methodOf("Minitest::Spec::DSL#let");
  expect(comment).toMatch(/^# \w.*(\n#.*)*\n# .+$/);
  expect(credit).toMatchObject({ authors: ["Ryan Davis"], licences: ["MIT"] });
});

test("what has no steps is shown without a target", async () => {
  expect(await methodOf("Rake::Task#actions")).toMatchObject({ code: expect.stringMatching(/^attr_/), target: null });
  expect(await methodOf("Gem::Version#<=>")).toMatchObject({ credit: { name: "RubyGems" }, target: null });
});

test("a library that replaces a built-in method is named by the author", async () => {
  expect((await findMethod(ruby, "Kernel#pp", null)).problem).toMatch(/compiled into Ruby.*require="…"/);
  expect((await methodOf("Kernel#pp", "pp")).file).toBe("pp.rb");
});

test.each([
  ["Array#push", null, /is written in C/],
  ["Minitest::Expectation#must_equal", null, /evaluating a string, at minitest\/spec\.rb:\d+,/],
  ["Forwardable#def_delegater", null, /no method .* Did you mean def_delegator\?/],
  ["Rake::Tsak#invoke", null, /no Rake::Tsak .* Did you mean Task\?/],
  ["Nowhere#at_all", null, /no Nowhere in Ruby's library/],
  ["Rake::Task.invoke", null, /Write Rake::Task#invoke\./],
  ["Time#parse", null, /Write Time\.parse\./],
  ["Float::INFINITY.nothing", null, /no method/],
  ["Net::HTTP#get", null, /cannot be loaded here: .*socket/],
  ["ERB#result", "nothing", /Requiring nothing fails: cannot load such file/],
])("%s is refused with its cause", async (reference, feature, message) => {
  expect((await findMethod(ruby, reference, feature)).problem).toMatch(message);
});
