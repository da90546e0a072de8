import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadStudy, studyChoice } from "@/operations/review/study";
import { Page } from "@/ui/kit/page-frame";
import { openBackend, openClock, type QueryProps } from "../backend";
import { Practice } from "./practice";
import { Round } from "./round";
import { forRound } from "./round-cards";

export const metadata: Metadata = { title: "Review" };

export default async function ReviewPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ courses, learner }, clock] = await Promise.all([openBackend(), openClock()]);
  const choice = studyChoice.parse(await searchParams);
  const { cards, unloaded, queue: _queue, ...study } = await loadStudy(learner, courses, clock, choice);
  const served = await forRound(learner, cards);
  // Long notes may not all fit into one page.
  const keys = new Set(served.map(({ key }) => key));
  const left = [...cards.filter(({ key, noteId }) => noteId && !keys.has(key)), ...unloaded].map(
    ({ key, standing, noteId, siblingDay }) => ({ key, standing, noteId, siblingDay }),
  );
  return (
    <Page>
      {choice.practise ? (
        <Practice key={clock.today.nowMs} title={study.title} cards={served} choice={choice} />
      ) : (
        <Round
          key={clock.today.nowMs}
          {...study}
          cards={served}
          unloaded={left}
          settings={clock.chosen}
          choice={choice}
        />
      )}
    </Page>
  );
}
