import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type RouteProps } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { Practice } from "./practice";
import { Round } from "./round";
import { forRound } from "./round-cards";

export const metadata: Metadata = { title: "Review" };

export default async function ReviewPage(props: RouteProps<"GET /review">): Promise<ReactNode> {
  const loaded = await load("GET /review", props);
  const { query, settings, nowMs } = loaded;
  const { cards, unloaded, ...study } = loaded.study;
  const served = forRound(loaded);
  // Long notes may not all fit into one page.
  const keys = new Set(served.map(({ key }) => key));
  const left = [...cards.filter(({ key, noteId }) => noteId && !keys.has(key)), ...unloaded].map(
    ({ key, status, noteId, siblingDay }) => ({ key, status, noteId, siblingDay }),
  );
  return (
    <Page>
      {query.practise ? (
        <Practice key={nowMs} title={study.title} cards={served} query={query} />
      ) : (
        <Round key={nowMs} {...study} cards={served} unloaded={left} settings={settings} query={query} />
      )}
    </Page>
  );
}
