import type { ReactNode } from "react";
import type { ExampleData } from "@/engine/course/block-data";
import { cardsOfCourses } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { plural } from "@/engine/plural";
import { companionUrl, lessonUrl } from "@/engine/urls";
import { pageConfig } from "@/ui/client/config";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink } from "@/ui/kit/link";
import { ExampleView } from "@/ui/lesson/example";
import { StartLink } from "./start-link";
import styles from "./welcome.module.css";

/** A site without the bundled course is named after its own. */
export const isBundled = ({ id }: Course): boolean => id === "ruby-metaprogramming";

/** A first visit: what this is, some Ruby to run, and the ways in. */
export function Welcome({ course, showcase }: { course: Course; showcase: ExampleData | null }): ReactNode {
  const [first] = course.lessons;
  const exercises = course.lessons.flatMap((lesson) => lesson.exercises).length;
  const cards = cardsOfCourses([course]).filter(({ isInDeck }) => isInDeck).length;
  const facts = [
    [
      "Run it",
      `Every example is real Ruby, running in this page. There is nothing to install${pageConfig().site ? ", and you can keep it all offline" : ""}.`,
    ],
    exercises > 0 && [
      "Write it",
      `${plural(exercises, "exercise")}, checked as you answer, with hints for when you are stuck.`,
    ],
    cards > 0 && [
      "Keep it",
      `${plural(cards, "flashcard")} that come back just before you would forget. Your Anki decks can too.`,
    ],
  ].filter((fact) => fact !== false);
  return (
    <div className={styles.welcome}>
      <h1>
        <InlineCode text={isBundled(course) ? "Learn Ruby metaprogramming by running it." : course.title} />
      </h1>
      <p className={styles.lead}>
        A hands-on course with flashcards.{" "}
        {showcase
          ? "Change this code and run it: the diagram shows the objects that it really made."
          : "Real Ruby runs in the page."}
      </p>
      {showcase && <ExampleView {...showcase} isShowcase />}
      <div className={styles.ways}>
        {first && <StartLink firstUrl={lessonUrl(course.id, first.slug)} />}
        {placementQuestions(course).length > 0 && (
          <ButtonLink href={companionUrl(course.id, "placement")}>Know some? Find where to start</ButtonLink>
        )}
      </div>
      <dl className={styles.facts}>
        {facts.map(([name, text]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
