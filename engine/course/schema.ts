import { z } from "zod";
import { METHOD_REFERENCE } from "../source/model";

export const COURSE_LIMITS = {
  lessonBytes: 1_000_000,
  settingsBytes: 100_000,
  files: 10_000,
  pictureBytes: 20_000_000,
};
export const PICTURE_TYPES: Record<string, string> = {
  png: "image/png",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  gif: "image/gif",
  webp: "image/webp",
  avif: "image/avif",
  svg: "image/svg+xml",
};

const text = (maxLength: number): z.ZodString =>
  z
    .string({ error: ({ input }) => (input === undefined ? "is missing" : "must be text") })
    .trim()
    .min(1, "is empty")
    .max(maxLength, `is longer than ${maxLength} characters`);

const id = text(200).regex(
  /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.?!-]*$/u,
  "may hold only letters, digits, hyphens and underscores",
);
const wordList = text(1000).transform((list) => list.split(/[\s,]+/).filter(Boolean));
const flag = z.union([z.literal(true), z.stringbool()], { error: "takes no value" });

export const filePath = text(200).refine(
  (path) => path.split("/").every((name) => name !== "" && name !== "." && name !== "..") && !/[\\\0]/.test(path),
  'must be a path inside the working folder, such as "lib/stack.rb"',
);

export const courseFile = z.object({
  format: z
    .literal("1", { error: "must be 1, the only format that this version of Eigenclass reads" })
    .describe("Always `1`."),
  id: id.describe("Names the course in URLs and in stored progress. Never change it."),
  title: text(300).describe("The course's name."),
  summary: text(2000).optional().describe("A sentence or two for the home page."),
});

export const partFile = z.object({
  title: text(300).optional().describe("The part's name. By default it is made from the folder's name."),
});

/** Matches the front matter at the very start of a lesson, and captures its YAML. */
export const FRONT_MATTER_BLOCK = /(?<![\s\S])---[ \t]*\n([\s\S]*?)^---[ \t]*$/m;

export const frontMatter = z.object({
  title: text(300).describe("The lesson's name."),
  summary: text(2000).optional().describe("A sentence for the contents page."),
  requires: z
    .union([wordList, z.array(text(200))], { error: "must be a list of slugs" })
    .optional()
    .describe("Slugs of the lessons that this one builds on. Advice, never a lock."),
  id: id.optional().describe("The slug by default. Set it to the old slug to keep progress across a rename."),
});

const stored = { id: id.describe("Unique in the course. Progress is stored under it.") };
const exercise = {
  ...stored,
  title: text(300).describe("Shown as the exercise's heading."),
  card: flag.optional().describe("Makes it a flashcard too, graded at each review."),
};
const question = {
  ...exercise,
  placement: flag.optional().describe("Puts it in the placement quiz, where it stands for its lesson."),
};
const aside = { title: text(300).optional().describe("Replaces the usual heading.") };

/** Every component, with its attributes. */
export const components = {
  Exercise: z.strictObject({
    ...exercise,
    file: filePath.optional().describe("The answer's main file. `main.rb` by default."),
    continues: id.optional().describe("The id of the milestone before it, whose answer it starts from."),
    uses: wordList.optional().describe("Methods that the answer must all call or define."),
    forbids: wordList.optional().describe("Methods that the answer must not call or define."),
  }),
  Predict: z.strictObject(question),
  Choice: z.strictObject(question),
  Order: z.strictObject(exercise),
  Hint: z.strictObject({}),
  Explanation: z.strictObject({}),
  Card: z.strictObject(stored),
  Cloze: z.strictObject({
    ...stored,
    hide: z
      .string({ error: "is missing" })
      .min(1, "is empty")
      .describe("The exact text to blank out, wherever it occurs."),
  }),
  ObjectModel: z.strictObject({
    of: wordList
      .refine((names) => names.length <= 2, "names more than two objects")
      .describe("The variable or constant to draw. Name two to draw them together."),
    call: text(200).optional().describe("A method name, whose lookup on the first object is shown."),
  }),
  Source: z.strictObject({
    of: text(200)
      .regex(METHOD_REFERENCE, 'must name a method, such as "Forwardable#def_delegator" or "Singleton.included"')
      .describe("The method to show: `Const#instance_method` or `Const.method`."),
    require: text(200)
      .regex(/^[\w-]+(\/[\w-]+)*(\.rb)?$/, 'must name one file as `require` does, such as "minitest/spec"')
      .optional()
      .describe("What to require first, if the method is not found without it."),
  }),
  Project: z.strictObject({
    name: id.describe("The name of the download, and of the folder in it."),
    from: id.optional().describe("The id of the exercise whose answer is the library."),
  }),
  Recap: z.strictObject({}),
  Term: z.strictObject({
    means: text(500).describe("The definition, for the glossary."),
    as: text(100).optional().describe("The glossary's headword, when it differs from the marked words."),
  }),
  Note: z.strictObject(aside),
  Pitfall: z.strictObject(aside),
  Changed: z.strictObject({ ...aside, in: text(40).describe("The version of Ruby in which it changed.") }),
};

export type ComponentName = keyof typeof components;

export const PLAIN_TAGS = ["kbd", "sub", "sup", "br", "details", "summary"];

export function isComponentName(name: string | null | undefined): name is ComponentName {
  return Object.hasOwn(components, name ?? "");
}
