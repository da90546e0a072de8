import type { Metadata } from "next";
import type { ReactNode } from "react";
import { courseUrl, lessonUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import styles from "./glossary.module.css";

export const metadata: Metadata = { title: "Glossary" };

export default async function GlossaryPage(props: RouteProps<"GET /glossary/[course]">): Promise<ReactNode> {
  const { course } = await load("GET /glossary/[course]", props);
  const entries = course.lessons
    .flatMap((lesson) => lesson.terms.map((term) => ({ ...term, lesson })))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  return (
    <Page>
      <PageHeading
        eyebrow={<Link href={courseUrl(course.id)}>{course.title}</Link>}
        title="Glossary"
        lead="Each term leads to the place where it is taught."
      />
      {entries.length === 0 && (
        <Notice title="No terms yet">A term appears here when a lesson marks it with {"<Term>"}.</Notice>
      )}
      <dl className={styles.glossary}>
        {entries.map(({ name, meaning, anchor, lesson }) => (
          <div key={lesson.file + anchor}>
            <dt>
              <Link href={lessonUrl(course.id, lesson.slug, anchor)}>{name}</Link>
            </dt>
            <dd>
              <InlineCode text={meaning} />{" "}
              <small>
                <InlineCode text={lesson.title} />
              </small>
            </dd>
          </div>
        ))}
      </dl>
    </Page>
  );
}
