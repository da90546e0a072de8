import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { openBackend, type QueryProps } from "@/app/backend";
import { text } from "@/engine/input";
import { loadEditing } from "@/operations/cards/editing";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { NoteEditor } from "@/ui/note-editor/note-editor";

export const metadata: Metadata = { title: "Write a card" };

const query = z.object({ note: text(500).catch(""), deck: text(500).catch("") });

export default async function EditPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { learner } = await openBackend();
  const { note, deck } = query.parse(await searchParams);
  const editing = (await loadEditing(learner, note, deck)) ?? notFound();
  return (
    <Page wide>
      <PageHeading above={<Link href="/decks">Decks</Link>} title={note ? "Edit the card" : "Add a card"} />
      <NoteEditor key={note} {...editing} />
    </Page>
  );
}
