import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { z } from "zod";
import { prove } from "../testing";
import { components, courseFile, frontMatter, partFile } from "./schema";

/** The rows that the two tables in docs/course-format.md must have. */
function referenceRows(): { settings: string[]; attributes: string[] } {
  const rows = (schemas: [string, z.ZodObject][]): string[] => {
    const owners = new Map<string, string[]>();
    for (const [owner, { shape }] of schemas) {
      for (const [key, field] of Object.entries<z.ZodType>(shape)) {
        const cells = `${field.safeParse(undefined).success ? `\`${key}\`` : `**\`${key}\`**`} | ${field.description}`;
        owners.set(cells, [...(owners.get(cells) ?? []), owner]);
      }
    }
    return [...owners].map(([cells, names]) => `| ${names.join(", ")} | ${cells} |`);
  };
  return {
    settings: rows([
      ["course.yml", courseFile],
      ["part.yml", partFile],
      ["A lesson", frontMatter],
    ]),
    attributes: rows(Object.entries(components)),
  };
}

const page = (name) => readFileSync(`docs/${name}.md`, "utf8");

test.each(["authoring", "course-format"])("the samples in docs/%s.md pass check --strict", async (name) => {
  const samples = [...page(name).matchAll(/^(`{3,})mdx\n(.*?)^\1$/gms)].map(([, , sample]) =>
    sample.replace(/^---\n.*?\n---\n/s, ""),
  );
  expect(samples.length).toBeGreaterThan(0);
  for (const sample of samples) expect(await prove(sample, true)).toEqual([]);
});

test("the reference lists every key and attribute as the schema describes it", () => {
  for (const rows of Object.values(referenceRows()))
    expect(page("course-format").replace(/ +/g, " ")).toContain(`--- |\n${rows.join("\n")}\n`);
});
