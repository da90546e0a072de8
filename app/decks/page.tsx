import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/ui/client/load";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { DeckList } from "./deck-list";

export const metadata: Metadata = { title: "Decks" };

export default async function DecksPage(): Promise<ReactNode> {
  const { rows } = await load("GET /decks");
  return (
    <Page>
      <PageHeading
        title="Decks"
        lead="Every course is a deck. Write cards of your own beside them, or bring them from Anki."
      />
      <DeckList rows={rows} />
    </Page>
  );
}
