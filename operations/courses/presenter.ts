import type {
  BlockData,
  CardData,
  ExampleData,
  ExerciseData,
  GemData,
  ListingData,
  ProjectData,
  ProseData,
  SourceData,
  Spoilers,
} from "@/engine/course/block-data";
import {
  BLANK,
  type Block,
  type Card,
  type Example,
  type Exercise,
  type Lesson,
  type Project,
  type Prose,
  type Source,
} from "@/engine/course/model";
import { type ResolvedSource, wayInto } from "@/engine/course/source";
import { rightPicks } from "@/engine/grading/choice";
import { shuffleLines } from "@/engine/grading/shuffle";
import type { Task } from "@/engine/grading/task";
import { highlight, markText } from "@/engine/highlight/highlight";
import { tokensByLine } from "@/engine/highlight/tokenize";
import type { Library, ServedFiles } from "@/engine/library/library";
import type { ObjectGraph } from "@/engine/objects/graph";
import type { Disclosure } from "./disclosure";
import { toProseData } from "./prose-data";
import { highlightFiles } from "./solutions";

interface Options {
  disclosure: Disclosure;
  /** For a draft, which the library does not serve. */
  preview?: {
    files: ServedFiles;
    objectsOf(example: Example): Promise<ObjectGraph | null>;
    sourceOf(source: Source): Promise<ResolvedSource>;
    resetKeyOf(block: Example | Exercise): string;
  };
}

const listing = (source: string, language: string, caption: string): ListingData => ({
  kind: "listing",
  tokens: highlight(source, language),
  caption,
});

function environmentOf({ setup, files, stdin }: Task): ListingData[] {
  return [
    ...(setup ? [listing(setup, "ruby", "Runs first")] : []),
    ...files.map(({ path, content, language }) => listing(content.trimEnd(), language, path)),
    ...(stdin ? [listing(stdin.trimEnd(), "text", "Input")] : []),
  ];
}

/** Chooses what of a course's content is sent to a page. */
export class Presenter {
  private files: Promise<ServedFiles | null> | undefined;

  constructor(
    private readonly library: Library,
    private readonly courseId: string,
    private readonly options: Options,
  ) {}

  async lesson({ body, recap }: Lesson): Promise<{ body: ProseData; recap: ProseData | null }> {
    return { body: await this.prose(body), recap: recap && (await this.prose(recap)) };
  }

  prose(prose: Prose): Promise<ProseData> {
    const { library, courseId, options } = this;
    return toProseData(prose, {
      block: (block) => this.block(block),
      pictureSize: async (path) => {
        this.files ??= options.preview ? Promise.resolve(options.preview.files) : library.filesOf(courseId);
        const files = await this.files;
        return files && library.pictureSize(courseId, files, path);
      },
    });
  }

  async block(block: Block): Promise<BlockData> {
    switch (block.kind) {
      case "example":
        return this.example(block);
      case "listing": {
        const { kind, source, language, cloze, caption } = block;
        const tokens = highlight(source, language);
        return {
          kind,
          caption,
          tokens: cloze ? markText(tokens, cloze.text, cloze.revealed ? cloze.text : BLANK) : tokens,
        };
      }
      case "source":
        return this.source(block);
      case "project":
        return this.project(block);
      case "aside":
        return { ...block, body: await this.prose(block.body) };
      case "card":
        return this.card(block);
      default:
        return this.exercise(block);
    }
  }

  async card({ kind, id, front, back, backReplacesFront }: Card): Promise<CardData> {
    return { kind, id, front: await this.prose(front), back: await this.prose(back), backReplacesFront };
  }

  async example(example: Example): Promise<ExampleData> {
    const { kind, line, source, stdin, files, earlier, output, diagram, opensInSteps } = example;
    const { preview } = this.options;
    return {
      kind,
      line,
      tokens: highlight(source, "ruby"),
      stdin,
      files,
      earlier: earlier.map((other) => ({ line: other.line, source: other.source, stdin: other.stdin })),
      claimedOutput: output?.isAdjacent ? output.source : "",
      diagram,
      opensInSteps,
      objects: diagram && (await (preview ? preview.objectsOf(example) : this.library.objects(example))),
      resetKey: preview?.resetKeyOf(example),
    };
  }

  async source(source: Source): Promise<SourceData> {
    const resolved = await (this.options.preview?.sourceOf(source) ?? this.library.source(source));
    const { example, origin } = wayInto(source, resolved);
    const base = { kind: source.kind, of: source.of, example: await this.example(example), origin };
    if ("problem" in resolved) return { ...base, method: resolved.problem };
    const { code, features: _, ...method } = resolved.method;
    return { ...base, method: { ...method, lines: tokensByLine(highlight(code, "ruby")) } };
  }

  async exercise(exercise: Exercise): Promise<ExerciseData> {
    const { id, title, isCard } = exercise;
    const base = {
      id,
      title,
      isCard,
      prompt: await this.prose(exercise.prompt),
      environment: "task" in exercise ? environmentOf(exercise.task) : [],
      hints: await Promise.all(exercise.hints.map((hint) => this.prose(hint))),
      spoilers: await this.spoilers(exercise),
      resetKey: this.options.preview?.resetKeyOf(exercise),
    };
    const ruby = (source: string) => highlight(source, "ruby");
    switch (exercise.kind) {
      case "code":
        return {
          ...base,
          kind: "code",
          task: exercise.task,
          starter: highlightFiles(exercise.task, exercise.starter.source),
          continues: exercise.continues?.ids,
        };
      case "predict":
        return {
          ...base,
          kind: "predict",
          task: exercise.task,
          variants: exercise.variants.map(({ source }) => ruby(source)),
        };
      case "choice": {
        const labels = await Promise.all(exercise.options.map(({ label }) => this.prose(label)));
        return { ...base, kind: "choice", labels, isMultiple: rightPicks(exercise.options).length > 1 };
      }
      case "order":
        return { ...base, kind: "order", task: exercise.task, lines: shuffleLines(exercise.lines, id).map(ruby) };
    }
  }

  async spoilers(exercise: Exercise): Promise<Spoilers> {
    const disclosed = await this.options.disclosure.ofExercise(exercise);
    if (!disclosed) return {};
    const { explanationClosed, hasFeedback, solution, key } = disclosed;
    const feedback =
      exercise.kind === "choice" && hasFeedback
        ? await Promise.all(exercise.options.map((option) => option.feedback && this.prose(option.feedback)))
        : undefined;
    const explanation = exercise.explanation
      ? (explanationClosed ?? (await this.prose(exercise.explanation)))
      : undefined;
    return { explanation, feedback, solution, key };
  }

  async project(project: Project): Promise<ProjectData | GemData> {
    const { kind, name, description, files, from } = project;
    if (!from) return { kind, name, content: await this.projectContent(project) };
    const { ids: milestoneIds, task } = from;
    return { kind: "gem", name, description: await this.prose(description), milestoneIds, task, extras: files };
  }

  async projectContent({ name, description, files }: Project): Promise<ProjectData["content"]> {
    const disclosed = this.options.disclosure.ofProject(name);
    if (disclosed !== "open") return disclosed;
    return {
      description: await this.prose(description),
      files: files.map(({ path, content, language }) => ({ path, tokens: highlight(content.trimEnd(), language) })),
    };
  }
}
