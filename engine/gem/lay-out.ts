import { filesOf } from "../grading/answer-files";
import type { Task } from "../grading/task";
import type { Parse } from "../ruby/syntax/parser";
import { checksAsSpec } from "./spec";

export interface GemFile {
  path: string;
  content: string;
}

interface Gem {
  name: string;
  task: Task;
  answer: string;
  /** The author's files, which replace generated ones. */
  extras: GemFile[];
}

const TEST_HELPER = 'require_relative "test_helper"';

/** An answer as a gem: its own files, a gemspec, a Rakefile, a README, and the task's checks as its tests. */
export function layOutGem({ name, task, answer, extras }: Gem, parse: Parse): GemFile[] {
  const feature = task.path.replace(/^lib\/|\.rb$/g, "");
  const spec = checksAsSpec(name, task.checks, parse);
  const sources = [spec ?? [], task.checks.flatMap((check) => (check.kind === "minitest" ? check.source : []))].flat();
  const tests = sources.map((source, index) => ({
    path: `test/${name}${index > 0 ? `_${index + 1}` : ""}_test.rb`,
    // A check's `require_relative` counts from the working folder, unless it starts with `../`.
    content: `${TEST_HELPER}\n\n${source.replace(/(\brequire_relative[ (]+["'])(?!\.\.\/)/g, "$1../")}`,
  }));
  const files = [
    { path: "README.md", content: readme(name, feature, tests) },
    { path: `${name}.gemspec`, content: gemspec(name) },
    { path: "Rakefile", content: RAKEFILE },
    { path: "test/test_helper.rb", content: testHelper(feature, task.setup) },
    ...tests,
    ...task.files,
    ...extras,
    ...filesOf(task, answer).map(({ path, source }) => ({ path, content: source })),
  ];
  const withNewline = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);
  return [...new Map(files.map(({ path, content }) => [path, { path, content: withNewline(content) }])).values()];
}

const readme = (name: string, feature: string, tests: GemFile[]): string => `# ${name}

Your own library, with the lesson's checks as its tests.

Run the tests with Ruby 3.1 or later:

${tests.map(({ path }) => `    ruby ${path}`).join("\n")}

\`rake\` runs them too. If your code uses newer syntax, such as \`it\` in a block, it needs a Ruby that has it.

To install it, put your name in ${name}.gemspec and run the commands below. Any program can then \`require "${feature}"\`.

    gem build ${name}.gemspec
    gem install --local ${name}-0.1.0.gem
`;

const gemspec = (name: string): string => `Gem::Specification.new do |spec|
  spec.name = "${name}"
  spec.version = "0.1.0"
  spec.summary = "A small library, built from an empty file"
  spec.authors = ["Your name"]
  spec.files = Dir["lib/**/*.rb", "README.md"]
  spec.required_ruby_version = ">= 3.1"
end
`;

const RAKEFILE = `require "rake/testtask"

Rake::TestTask.new { |task| task.pattern = "test/**/*_test.rb" }

task default: :test
`;

const testHelper = (feature: string, setup: string): string =>
  [
    '$LOAD_PATH.unshift File.expand_path("../lib", __dir__)',
    'require "minitest/autorun"',
    setup,
    `require "${feature}"`,
  ]
    .filter(Boolean)
    .join("\n\n");
