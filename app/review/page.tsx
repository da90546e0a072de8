import type { Metadata } from "next";
import type { ReactNode } from "react";
import { withoutContent } from "@/engine/review/round";
import { load, type RouteProps } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { Practice } from "./practice";
import { Round } from "./round";
import { toRoundCards } from "./round-cards";

export const metadata: Metadata = { title: "Review" };

export default async function ReviewPage(props: RouteProps<"GET /review">): Promise<ReactNode> {
  const loaded = await load("GET /review", props);
  const { query, settings, nowMs } = loaded;
  const { cards, unloaded, ...study } = loaded.study;
  const roundCards = toRoundCards(loaded);
  // Long notes may not all fit into one page.
  const keys = new Set(roundCards.map(({ key }) => key));
  const remaining = [...cards.filter(({ key, noteId }) => noteId && !keys.has(key)), ...unloaded].map(withoutContent);
  return (
    <Page>
      {query.practise ? (
        <Practice key={nowMs} title={study.title} cards={roundCards} query={query} />
      ) : (
        <Round key={nowMs} {...study} cards={roundCards} unloaded={remaining} settings={settings} query={query} />
      )}
    </Page>
  );
}
