# Runs the tests of a `minitest` fence one by one. This file is evaluated inside the harness.

def load_minitest
  require "minitest"
  require "minitest/spec"
  raise "Minitest has no @@installed_at_exit" unless Minitest.class_variable_defined?(:@@installed_at_exit)

  # Tells minitest/autorun that its at_exit hook is already there.
  Minitest.class_variable_set(:@@installed_at_exit, true)
  require "minitest/autorun"
  Minitest.seed = 1
  # Without a diff program Minitest prints both values, which is what a verdict shows.
  Minitest::Assertions.diff = nil
  @canary = Class.new(Minitest::Test) do
    def test_passes = assert_equal(1, 1)
    def test_fails = assert_equal(1, 2)
  end
  Minitest::Runnable.runnables.delete(@canary)
end

def run_tests(path, working_folder)
  $LOAD_PATH.unshift(working_folder)
  earlier = known_tests
  load path
  tests = in_written_order(known_tests - earlier)
  emit("tests", *tests.map { |suite, name| "#{suite}##{name}" })
  tests.each { |suite, name| report_test("#{suite}##{name}", suite.new(name).run, path) }
  verify_minitest
end

# An answer that redefines `send` or `==` can make Minitest pass a test that it never really ran.
def verify_minitest
  return if @canary.new("test_passes").run.passed? && !@canary.new("test_fails").run.passed?

  raise "it can no longer tell a passing test from a failing one"
end

def known_tests
  Minitest::Runnable.runnables.flat_map { |suite| suite.runnable_methods.map { |name| [suite, name] } }
end

def in_written_order(tests)
  tests.sort_by do |suite, name|
    [Minitest::Runnable.runnables.index(suite), suite.instance_method(name).source_location&.at(1) || 0, name]
  end
end

def report_test(name, result, path)
  failure = result.failures.find { !it.is_a?(Minitest::Skip) }
  if result.passed? then emit("tested", name, "passed", "")
  elsif failure.nil? then emit("tested", name, "skipped", "")
  elsif failure.is_a?(Minitest::UnexpectedError) then emit("tested", name, "error", "", *describe(failure.error))
  else emit("tested", name, "failed", "#{failure.message}", "#{line_in(path, failure)}")
  end
end

def line_in(path, error) = error.backtrace_locations&.find { it.path == path }&.lineno
