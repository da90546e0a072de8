import type { ReactNode } from "react";
import type { Project } from "@/engine/course/model";
import { highlight } from "@/engine/highlight/highlight";
import type { LessonContext } from "@/operations/courses/lesson-context";
import { Listing } from "../code/listing";
import { Aside } from "../kit/blocks";
import buttons from "../kit/button.module.css";
import panel from "../kit/panel.module.css";
import { projectUrl } from "./course-api";
import styles from "./project.module.css";
import type { RenderProse } from "./prose";

interface Props {
  project: Project;
  context: LessonContext;
  view: RenderProse;
}

export function ProjectView({ project: { name, description, files }, context, view }: Props): ReactNode {
  const closed = context.gate.ofProject(context.courseId, name);
  return (
    <div className={`${panel.panel} ${styles.project}`}>
      <p className="eyebrow">The finished library</p>
      {closed ? (
        <Aside>It holds this lesson's solutions, so it opens with them, on {closed.until}.</Aside>
      ) : (
        <>
          {view(description)}
          {files.map(({ path, content, language }) => (
            <details key={path}>
              <summary>
                <code>{path}</code>
              </summary>
              <Listing tokens={highlight(content.trimEnd(), language)} />
            </details>
          ))}
          <a
            className={`${buttons.button} ${buttons.primary}`}
            href={projectUrl(context.courseId, name)}
            download
          >{`Download ${name}.zip`}</a>
        </>
      )}
    </div>
  );
}
