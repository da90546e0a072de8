import type { ReactNode } from "react";
import { cardsOfCourses } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { groupBy } from "@/engine/group";
import { FEWEST_ANSWERS, needsRereading, recallSince } from "@/engine/review/statistics";
import { lessonUrl } from "@/engine/urls";
import type { UserStore } from "@/prisma/store/user-store";
import { Badge, Headings, Section, Table } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import type { Clock } from "../backend";
import { percent } from "./history-charts";

const RECENT_DAYS = 90;

export async function LessonRecall({
  learner,
  courses,
  clock,
}: {
  learner: UserStore;
  courses: Course[];
  clock: Clock;
}): Promise<ReactNode> {
  const cards = cardsOfCourses(courses);
  const logs = await learner.schedules.logs([...(await learner.schedules.ofCourses()).keys()]);
  const lessons = [...groupBy(cards, ({ lesson }) => lesson)]
    .map(([lesson, own]) => {
      const recall = recallSince(
        own.map(({ key }) => logs.get(key) ?? []),
        clock.today.day - RECENT_DAYS,
      );
      const address = lessonUrl(own[0]?.course.id ?? "", lesson.slug);
      return { title: lesson.title, address, ...recall, isWeak: needsRereading(recall, clock.settings.retention) };
    })
    .filter(({ asked }) => asked > 0)
    .sort((a, b) => Number(b.isWeak) - Number(a.isWeak) || a.recalled / a.asked - b.recalled / b.asked);
  const weak = lessons.filter(({ isWeak }) => isWeak).map(({ title }) => title);
  const advice =
    weak.length > 0
      ? `Worth rereading: ${weak.join("; ")}.`
      : `No lesson needs rereading. One is named here when, over ${FEWEST_ANSWERS} answers or more, you recall it clearly less than you aim to.`;

  return (
    <Section
      title="Recall by lesson"
      lead={
        <InlineCode
          text={lessons.length > 0 ? advice : "Answer a course's cards, and this tells you which lessons to reread."}
        />
      }
    >
      {lessons.length > 0 && (
        <Table label={`Recall by lesson in the past ${RECENT_DAYS} days, the weakest first`}>
          <Headings names={["Lesson", "#Recalled", "#Answers"]} />
          <tbody>
            {lessons.map(({ title, address, asked, recalled, isWeak }) => (
              <tr key={address}>
                <th scope="row">
                  <Link href={address}>
                    <InlineCode text={title} />
                  </Link>{" "}
                  {isWeak && <Badge tone="caution">Reread</Badge>}
                </th>
                <td data-number>{percent(recalled, asked)}</td>
                <td data-number>{asked}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Section>
  );
}
