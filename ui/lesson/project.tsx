import type { ReactNode } from "react";
import type { ProjectData } from "@/engine/course/block-data";
import { Listing } from "../code/listing";
import { Aside } from "../kit/blocks";
import panel from "../kit/panel.module.css";
import { projectUrl } from "./course-api";
import { useLesson } from "./lesson-context";
import styles from "./project.module.css";
import { ProjectDownload } from "./project-download";
import type { RenderProse } from "./prose";

export function ProjectView({
  project: { name, ...project },
  view,
}: {
  project: ProjectData;
  view: RenderProse;
}): ReactNode {
  const { courseId, projects } = useLesson();
  const content = projects.get(name) ?? project.content;
  return (
    <div className={`${panel.panel} ${styles.project}`}>
      <p className="eyebrow">The finished library</p>
      {!content && <Aside>It holds this lesson's solutions, so it is loaded with your progress.</Aside>}
      {content && "until" in content && (
        <Aside>It holds this lesson's solutions, so it opens with them, on {content.until}.</Aside>
      )}
      {content && "files" in content && (
        <>
          {view(content.description)}
          {content.files.map(({ path, tokens }) => (
            <details key={path}>
              <summary>
                <code>{path}</code>
              </summary>
              <Listing tokens={tokens} />
            </details>
          ))}
          <ProjectDownload url={projectUrl(courseId, name)} name={`${name}.zip`} />
        </>
      )}
    </div>
  );
}
