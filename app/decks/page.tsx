import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadDeckRows } from "@/operations/cards/deck-rows";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { openBackend, openClock } from "../backend";
import { DeckList } from "./deck-list";

export const metadata: Metadata = { title: "Decks" };

export default async function DecksPage(): Promise<ReactNode> {
  const [{ courses, learner }, clock] = await Promise.all([openBackend(), openClock()]);
  return (
    <Page>
      <PageHeading
        title="Decks"
        lead="Every course is a deck. Write cards of your own beside them, or bring them from Anki."
      />
      <DeckList rows={await loadDeckRows(learner, courses, clock)} />
    </Page>
  );
}
