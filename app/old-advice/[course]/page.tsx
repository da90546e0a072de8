import type { Metadata } from "next";
import type { ReactNode } from "react";
import { courseUrl, lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { ProseView } from "@/ui/lesson/block";
import { LessonProvider } from "@/ui/lesson/lesson-context";
import styles from "./old-advice.module.css";

export const metadata: Metadata = { title: "Advice that is no longer true" };

export default async function OldAdvicePage(props: RouteProps<"GET /old-advice/[course]">): Promise<ReactNode> {
  const { course, changes: unsorted } = await load("GET /old-advice/[course]", props);
  const changes = unsorted.toSorted((a, b) =>
    (b.version ?? "").localeCompare(a.version ?? "", "en", { numeric: true }),
  );
  return (
    <Page>
      <PageHeading
        eyebrow={<Link href={courseUrl(course.id)}>{course.title}</Link>}
        title="Advice that is no longer true"
        lead="Older books and tutorials still say these things. The newest changes come first."
      />
      {changes.length === 0 && (
        <Notice title="Nothing has changed">An entry appears here for each {"<Changed>"} in a lesson.</Notice>
      )}
      {changes.map(({ title, version, anchor, body, lesson }) => (
        <section key={lesson.file + anchor} className={styles.change}>
          <p className="eyebrow">Changed in Ruby {version}</p>
          <h2>
            <InlineCode text={title ?? lesson.title} />
          </h2>
          <LessonProvider courseId={course.id}>
            <ProseView prose={body} />
          </LessonProvider>
          <p>
            From{" "}
            <Link href={lessonUrl(course.id, lesson.slug, anchor)}>
              <InlineCode text={lesson.title} />
            </Link>
          </p>
        </section>
      ))}
    </Page>
  );
}
