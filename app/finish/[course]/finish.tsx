"use client";

import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import { describeCauses } from "@/engine/practice/causes";
import { practiceUrl } from "@/engine/practice/url";
import { courseUrl, reviewUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { useData } from "@/ui/client/use-data";
import { Actions, Aside, Badge, Rows, Section, Stack } from "@/ui/kit/blocks";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { WhenLoaded } from "@/ui/kit/loading";
import { PageHeading } from "@/ui/kit/page-frame";
import { projectUrl } from "@/ui/lesson/course-api";
import { ProjectDownload } from "@/ui/lesson/project-download";
import { SolvedMeter } from "@/ui/lesson/solved-meter";
import styles from "./finish.module.css";

const ROUTE = "GET /api/courses/[course]/finish";
const LISTED_LESSONS = 5;

type State = ResultOf<typeof ROUTE>;

interface LessonSummary {
  title: string;
  summary: string;
  url: string;
  exerciseIds: string[];
  /** `ownUrl` is where the lesson makes the download, if it is the learner's own library. */
  projects: { name: string; ownUrl: string | null }[];
}

type TalliedLesson = LessonSummary & { solved: number; total: number };

interface Props {
  courseId: string;
  title: string;
  lessons: LessonSummary[];
}

export function Finish({ courseId, title, lessons: summaries }: Props): ReactNode {
  const loaded = useData(ROUTE, { params: { course: courseId } }, { isOverview: true });
  const passed = new Set(loaded.data?.passed);
  const lessons = summaries.map((lesson) => ({
    ...lesson,
    solved: lesson.exerciseIds.filter((id) => passed.has(id)).length,
    total: lesson.exerciseIds.length,
  }));
  const solved = lessons.reduce((sum, lesson) => sum + lesson.solved, 0);
  const total = lessons.reduce((sum, lesson) => sum + lesson.total, 0);
  const left = lessons.filter((lesson) => lesson.solved < lesson.total);
  return (
    <>
      <PageHeading
        eyebrow={<Link href={courseUrl(courseId)}>{title}</Link>}
        {...(loaded.data ? headingFor(solved, total, lessons.length, left.length) : { title: "What you built" })}
      >
        {loaded.data && <SolvedMeter solved={solved} total={total} />}
      </PageHeading>
      <WhenLoaded {...loaded}>
        {(state) => (
          <Stack>
            {left.length > 0 && <Left courseId={courseId} lessons={left} isStarted={solved > 0} />}
            <Built courseId={courseId} lessons={lessons} closed={new Map(state.closedProjects)} />
            <Drill {...state} courseId={courseId} isFinished={left.length === 0} />
          </Stack>
        )}
      </WhenLoaded>
    </>
  );
}

function headingFor(solved: number, total: number, lessons: number, left: number): { title: string; lead: string } {
  if (total === 0) return { title: "The end of the course", lead: "It has no exercises to solve." };
  if (solved === 0) return { title: "Nothing solved yet", lead: "This page fills in as you work through the course." };
  if (left > 0)
    return {
      title: "Not finished yet",
      lead: `${plural(total - solved, "exercise")} to go, in ${plural(left, "lesson")}. Here is how far you have come.`,
    };
  return {
    title: "You finished the course",
    lead: `You solved every exercise of its ${plural(lessons, "lesson")}. A few minutes now and then will keep it learned.`,
  };
}

function Entry({ title, url, children }: { title: string; url: string; children?: ReactNode }): ReactNode {
  return (
    <div className={styles.entry}>
      <Link href={url}>
        <InlineCode text={title} />
      </Link>
      {children}
    </div>
  );
}

const Tally = ({ solved, total }: TalliedLesson): ReactNode =>
  total > 0 && <Badge tone={solved === total ? "good" : undefined}>{`${solved} of ${total} solved`}</Badge>;

function Left(props: { courseId: string; lessons: TalliedLesson[]; isStarted: boolean }): ReactNode {
  const { courseId, lessons, isStarted } = props;
  return (
    <Section title="What is left">
      <Rows label="Lessons with exercises left">
        {lessons.slice(0, LISTED_LESSONS).map((lesson) => (
          <li key={lesson.url}>
            <Entry {...lesson} />
            <Tally {...lesson} />
          </li>
        ))}
      </Rows>
      <Actions>
        <ButtonLink variant="primary" href={lessons[0]?.url ?? courseUrl(courseId)}>
          {isStarted ? "Continue" : "Start the course"} <Icon name="right" />
        </ButtonLink>
        {lessons.length > LISTED_LESSONS && (
          <ButtonLink href={courseUrl(courseId)}>See {lessons.length - LISTED_LESSONS} more in the contents</ButtonLink>
        )}
      </Actions>
    </Section>
  );
}

interface BuiltProps {
  courseId: string;
  lessons: TalliedLesson[];
  /** By name, when each closed project opens. */
  closed: Map<string, string>;
}

function Built({ courseId, lessons, closed }: BuiltProps): ReactNode {
  const projects = lessons.flatMap((lesson) => lesson.projects.map((project) => ({ ...project, lesson })));
  const started = projects.filter(({ lesson }) => lesson.solved > 0 || lesson.total === 0);
  if (projects.length === 0) return null;
  const ahead = projects.length - started.length;
  const toCome = ahead > 0 ? `${plural(ahead, "project")} still to start.` : "";
  return (
    <Section title="What you built" lead={started.length > 0 ? `Each is a library with its tests. ${toCome}` : toCome}>
      {started.length > 0 && (
        <Rows label="Projects">
          {started.map(({ name, ownUrl, lesson }) => (
            <li key={name} className={styles.project}>
              <Entry {...lesson}>
                {" "}
                <Tally {...lesson} />
                {lesson.summary && (
                  <Aside>
                    <InlineCode text={lesson.summary} />
                  </Aside>
                )}
              </Entry>
              {ownUrl ? (
                <ButtonLink href={ownUrl}>Get your {name} in its lesson</ButtonLink>
              ) : closed.has(name) ? (
                <Aside>Its download opens with the lesson's solutions, on {closed.get(name)}.</Aside>
              ) : (
                <ProjectDownload url={projectUrl(courseId, name)} name={`${name}.zip`} />
              )}
            </li>
          ))}
        </Rows>
      )}
    </Section>
  );
}

function Drill(props: State & { courseId: string; isFinished: boolean }): ReactNode {
  const { courseId, isFinished, weakest, canPractise, cards } = props;
  const { due, unstarted } = cards;
  const ofTopics =
    weakest.length > 0
      ? "These topics gave you the most trouble."
      : canPractise
        ? "No topic stands out as weak, so a set mixes what you have studied."
        : "Topics that give you trouble will be listed here.";
  const ofCards = due > 0 ? `${plural(due, "card")} ${due === 1 ? "is" : "are"} due.` : "No card is due.";
  return (
    <Section title="What to drill" lead={`${ofTopics} ${ofCards}`}>
      {weakest.length > 0 && (
        <Rows label="Weakest topics">
          {weakest.map((topic) => (
            <li key={topic.url}>
              <Entry {...topic}>
                <Aside>{describeCauses(topic.causes)}</Aside>
              </Entry>
            </li>
          ))}
        </Rows>
      )}
      <Actions>
        {canPractise && (
          <ButtonLink variant={isFinished ? "primary" : "plain"} href={practiceUrl({ course: courseId })}>
            Practise now
          </ButtonLink>
        )}
        {due > 0 && <ButtonLink href="/review">Review now</ButtonLink>}
        {isFinished && unstarted > 0 && (
          <ButtonLink href={reviewUrl({ deck: courseId })}>Study its new cards</ButtonLink>
        )}
      </Actions>
    </Section>
  );
}
