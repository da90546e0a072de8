import { expect, test } from "vitest";
import { run } from "../../../testing";
import { traced } from "../../../trace/testing";

const SPY = `$log = []
PUSH = Array.instance_method(:push)
[BasicObject, Kernel, Module, Class, Integer, Symbol, String, Array, Hash, Proc, Binding, Exception, NilClass].each do |owner|
  names = %i[inspect to_s to_str to_ary class name hash eql? == != ! equal? each map size + - < [] nil? is_a? frozen? respond_to?
    instance_variables instance_variable_get singleton_class ancestors local_variables message]
  names.each do |name|
    next unless owner.method_defined?(name, false)
    original = owner.instance_method(name)
    owner.define_method(name) { |*args, &block| PUSH.bind_call($log, name) if $spying; original.bind_call(self, *args, &block) }
  end
end
$spying = true
class Dog; def bark(a, b = [1, { c: "d" }]) = @e = yield; end
Dog.new.bark(:a) { Dog }
$spying = false
p $log`;

test.each([
  ["core methods are spied on", SPY],
  [
    "every hook is watched",
    `class Module
      %i[method_added const_added const_missing included extended].each { |hook| define_method(hook) { |name| puts "#{hook} #{name}" } }
    end
    class Class; def inherited(child) = p(child); end
    class BasicObject; def singleton_method_added(name) = ::Kernel.p(name); def method_missing(name, *) = ::Kernel.p(name); end
    class A < BasicObject; def a = 1; end
    A.new.instance_eval { a; b }`,
  ],
  [
    "objects are counted",
    `GC.disable; dog = Object.new; first = Object.new.object_id
    counts = -> { [GC.stat(:total_allocated_objects), ObjectSpace.count_objects[:T_CLASS]] }
    work = -> { dog.instance_eval { [self, "a"] } }
    2.times { before = counts.(); work.(); $added = counts.().zip(before).map { _1 - _2 } }
    p $added, Object.new.object_id - first`,
  ],
  ["an autoload waits", 'autoload :Nope, "./nope"; a = Object; p autoload?(:Nope)'],
  ["a continuation loops", 'require "continuation"; n = 0; k = callcc { it }; n += 1; k.call(k) if n < 3; p n'],
  [
    "fibers interleave",
    "e = Enumerator.new { |y| 3.times { y << it } }; f = Fiber.new { loop { Fiber.yield e.next } }; 4.times { p f.resume }",
  ],
  [
    "an error ends it",
    "def a = (yield; ensure_this = 1)\nat_exit { p $!.backtrace }\na { begin; raise 'x'; ensure; p $!; end }",
  ],
  ["it exits", "def a = exit(3)\na"],
  ["the stack overflows", "def a = a\nbegin; a; rescue SystemStackError; p $!.backtrace.size; end"],
  ["it traces itself", "def a = 1\nTracePoint.new(:call, :line, :c_call) { p [it.event, it.lineno] }.enable { a }"],
  [
    "it reads its scope",
    '"a" =~ /a/; b = binding; b.local_variable_set(:c, 1); b.eval("d = c; p $~, local_variables, caller")',
  ],
  ["it disassembles itself", "def a = 1 + 2\nputs RubyVM::InstructionSequence.of(method(:a)).disasm"],
  [
    "arguments are forwarded",
    "def a(...) = b(...)\ndef b(*, k: 1, **, &) = c(*, **, &)\ndef c(*r, **o) = p(r, o, yield)\na(1, z: 2) { 3 }",
  ],
  ["a refinement is used", "module R; refine(Integer) { def a = 1; def abs = super + 1 }; end\nusing R\np 1.a, 1.abs"],
  [
    "the collector runs all the time",
    "GC.stress = true; p 2.times.map { Class.new { def a = [1] }.new.a }; GC.stress = false",
  ],
])("a traced program does the same when %s", async (_name, source) => {
  const outcome = ({ stdout, stderr, ending }) => ({ stdout, stderr, ending });
  const result = await traced(source);
  expect(outcome(result)).toEqual(outcome(await run(source)));
  expect(result.ending.kind).toBe("exit");
  expect(result.steps.length).toBeGreaterThan(1);
});
