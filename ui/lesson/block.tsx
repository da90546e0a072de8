import type { ReactNode } from "react";
import { type Aside, anchorOf, BLANK, type Block, type Example, type Prose } from "@/engine/course/model";
import { highlight, markText } from "@/engine/highlight/highlight";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { LessonCard } from "../cards/lesson-card";
import { Listing } from "../code/listing";
import { InlineCode } from "../kit/inline-code";
import styles from "./aside.module.css";
import { ExampleView } from "./example";
import { ExerciseBlock } from "./exercise/exercise-block";
import { Restartable } from "./exercise/restartable";
import { ProjectView } from "./project";
import { type RenderProse, renderProse } from "./prose";
import { scheduledIn } from "./scheduled";

export function ProseView({ prose, context }: { prose: Prose; context: LessonContext }): ReactNode {
  return renderProse(prose, context, (block) => <BlockView block={block} context={context} />);
}

export function BlockView({ block, context }: { block: Block; context: LessonContext }): ReactNode {
  const view: RenderProse = (prose, key) => <ProseView key={key} prose={prose} context={context} />;
  switch (block.kind) {
    case "example":
      return <ExampleBlock key={context.keyOf?.(block)} example={block} context={context} />;
    case "listing": {
      const { source, language, cloze, caption } = block;
      const tokens = highlight(source, language);
      return (
        <Listing
          tokens={cloze ? markText(tokens, cloze.text, cloze.revealed ? cloze.text : BLANK) : tokens}
          caption={caption}
        />
      );
    }
    case "project":
      return <ProjectView project={block} context={context} view={view} />;
    case "aside":
      return <AsideView aside={block} context={context} />;
    case "card":
      return (
        <LessonCard
          anchor={anchorOf(block)}
          card={scheduledIn(context, block.id)}
          front={view(block.front)}
          back={view(block.back)}
          backReplacesFront={block.backReplacesFront}
        />
      );
    default:
      return (
        <Restartable key={context.keyOf?.(block)} courseId={context.courseId} exerciseId={block.id}>
          <ExerciseBlock exercise={block} context={context} view={view} />
        </Restartable>
      );
  }
}

/** A diagram's first objects come from the server, so that it shows without a click and without Ruby's download. */
async function ExampleBlock({ example, context }: { example: Example; context: LessonContext }): Promise<ReactNode> {
  const { line, source, stdin, files, earlier, output, diagram } = example;
  return (
    <ExampleView
      line={line}
      tokens={highlight(source, "ruby")}
      stdin={stdin}
      files={files}
      earlier={earlier.map((other) => ({ line: other.line, source: other.source, stdin: other.stdin }))}
      claimedOutput={output?.isAdjacent ? output.source : ""}
      diagram={diagram}
      objects={diagram && (await context.objectsOf(example))}
    />
  );
}

function AsideView({ aside, context }: { aside: Aside; context: LessonContext }): ReactNode {
  const { variant, title, version, anchor, body } = aside;
  const label = { note: "Note", pitfall: "Pitfall", changed: `Changed in Ruby ${version}` }[variant];
  return (
    <div role="note" id={version ? anchor : undefined} className={styles.aside} data-variant={variant}>
      <p className={styles.label}>
        {label}
        {title && (
          <span>
            <InlineCode text={title} />
          </span>
        )}
      </p>
      <ProseView prose={body} context={context} />
    </div>
  );
}
