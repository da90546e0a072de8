import type { Project } from "../model";
import { components } from "../schema";
import type { ReadContext } from "./context";
import { contentOf, type Element, lineOf, readAttributes } from "./elements";
import { asFileText, readFence } from "./fence";
import { findMilestone, milestoneIds } from "./milestones";

export const isProjectTest = (path: string): boolean => /^test\/.*_test\.rb$/.test(path);

export function readProject(element: Element, context: ReadContext): Project | null {
  const attributes = readAttributes(components.Project, element, context.report);
  const files: Project["files"] = [];
  const description = contentOf(element).filter((node) => {
    const fence = node.type === "code" ? readFence(node, context.lines) : null;
    if (fence?.role === "file")
      files.push({ path: fence.value, content: asFileText(fence), language: fence.language, line: fence.line });
    return fence?.role !== "file";
  });
  const last = attributes?.from === undefined ? undefined : findMilestone(attributes.from, lineOf(element), context);
  if (last && !last.task.path.startsWith("lib/")) {
    context.report(
      lineOf(element),
      `A gem keeps its code in lib/, and "${last.id}" has ${last.task.path}. Give it a main file such as lib/${attributes?.name}.rb.`,
    );
  }
  if (!attributes?.from && !files.some(({ path }) => isProjectTest(path))) {
    context.report(lineOf(element), 'A <Project> needs its tests. Add a fence such as ruby file="test/stack_test.rb".');
  }
  if (!attributes) return null;
  const project: Project = {
    kind: "project",
    name: attributes.name,
    line: lineOf(element),
    description: context.readInner(description),
    files,
    ...(last && { from: { ids: milestoneIds(last), task: last.task, solution: last.solution.source } }),
  };
  context.lesson.projects.push(project);
  return project;
}
