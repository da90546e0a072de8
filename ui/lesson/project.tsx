import type { ReactNode } from "react";
import { openSolutionGate } from "@/app/classes/closed-solutions";
import type { Project } from "@/engine/course/model";
import { highlight } from "@/engine/highlight/highlight";
import { projectApi } from "@/engine/urls";
import { Listing } from "../code/listing";
import { Aside } from "../kit/blocks";
import buttons from "../kit/button.module.css";
import panel from "../kit/panel.module.css";
import styles from "./project.module.css";
import { type LessonContext, ProseView } from "./prose";

export async function ProjectView({
  project,
  context,
}: {
  project: Project;
  context: LessonContext;
}): Promise<ReactNode> {
  const closed = (await openSolutionGate()).ofProject(context.courseId, project.name);
  return (
    <div className={`${panel.panel} ${styles.project}`}>
      <p className="eyebrow">The finished library</p>
      {closed ? (
        <Aside>It holds this lesson's solutions, so it opens with them, on {closed.until}.</Aside>
      ) : (
        <ProjectFiles project={project} context={context} />
      )}
    </div>
  );
}

function ProjectFiles({
  project: { name, description, files },
  context,
}: {
  project: Project;
  context: LessonContext;
}): ReactNode {
  return (
    <>
      <ProseView prose={description} context={context} />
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
        href={projectApi(context.courseId, name)}
        download
      >{`Download ${name}.zip`}</a>
    </>
  );
}
