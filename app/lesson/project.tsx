import type { ReactNode } from "react";
import type { Project } from "@/engine/course/model";
import { projectApi } from "../addresses";
import { openSolutionGate } from "../classes/closed-solutions";
import { highlight } from "../code/highlight";
import { Listing } from "../code/listing";
import { Aside } from "../shell/blocks";
import buttons from "../shell/button.module.css";
import panel from "./panel.module.css";
import styles from "./project.module.css";
import { ProseView, type Setting } from "./prose";

export async function ProjectView({ project, setting }: { project: Project; setting: Setting }): Promise<ReactNode> {
  const closed = (await openSolutionGate()).ofProject(setting.courseId, project.name);
  return (
    <div className={`${panel.panel} ${styles.project}`}>
      <p className="eyebrow">The finished library</p>
      {closed ? (
        <Aside>It holds this lesson's solutions, so it opens with them, on {closed.until}.</Aside>
      ) : (
        <ProjectFiles project={project} setting={setting} />
      )}
    </div>
  );
}

function ProjectFiles({
  project: { name, description, files },
  setting,
}: {
  project: Project;
  setting: Setting;
}): ReactNode {
  return (
    <>
      <ProseView prose={description} setting={setting} />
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
        href={projectApi(setting.courseId, name)}
        download
      >{`Download ${name}.zip`}</a>
    </>
  );
}
