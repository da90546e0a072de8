import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readCourseFolder } from "@/cli/arguments/course-folder";
import { workspace } from "@/cli/testing";
import { projectFiles } from "@/engine/course/prove/project";
import { parse } from "@/engine/testing";
import { nativeRuby } from "./native-ruby";

const { lessons } = readCourseFolder("content/ruby-metaprogramming").course;
const PASSED = { status: 0, stdout: expect.stringMatching(/^[1-9]\d* runs, .* 0 failures, 0 errors/m) };

let native = null;
beforeAll(() => {
  native = nativeRuby();
}, 600_000);

/** Each download, and a learner's own gem with each design that its last milestone has. */
const downloads = lessons.flatMap(({ projects, exercises }) =>
  projects.flatMap((project) => {
    const { alternatives = [] } = exercises.find(({ id }) => id === project.from?.ids[0]) ?? {};
    return [
      [project.name, project],
      ...alternatives.map(({ name, source }) => [
        `${project.name} (${name})`,
        { ...project, from: { ...project.from, solution: source } },
      ]),
    ];
  }),
);

test.each(downloads)("%s passes its README's command on Ruby 3.1", (_name, project) => {
  const files = Object.fromEntries(projectFiles(project, parse).map(({ path, content }) => [path, content]));
  const { folder, eigenclass } = workspace(files);
  const ruby = (...args) =>
    spawnSync(join(native.bin, "ruby"), args, { cwd: folder, env: native.env, encoding: "utf8", timeout: 60_000 });
  const tests = [...files["README.md"].matchAll(/^ {4}ruby (test\/\S+)$/gm)].map(([, path]) => path);
  expect(tests.length).toBeGreaterThan(0);
  for (const path of tests) {
    expect(ruby(path)).toMatchObject(PASSED);
    if (lessons.some(({ projects }) => projects.includes(project)))
      expect(eigenclass(["run", path])).toMatchObject(PASSED);
  }
  if (project.from) {
    const build = ruby(
      "-rrubygems/gem_runner",
      "-e",
      "Gem::GemRunner.new.run(ARGV)",
      "build",
      `${project.name}.gemspec`,
    );
    expect(build).toMatchObject({ status: 0, stdout: expect.stringContaining("Successfully built") });
  }
});
