import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Decks } from "./decks";

export const metadata: Metadata = { title: "Decks" };

export default function DecksPage(): ReactNode {
  return (
    <Page>
      <PageHeading
        title="Decks"
        lead="Every course is a deck. Write cards of your own beside them, or bring them from Anki."
      />
      <Decks />
    </Page>
  );
}
