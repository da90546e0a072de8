import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type RouteProps } from "@/ui/client/load";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { NoteEditor } from "@/ui/note-editor/note-editor";

export const metadata: Metadata = { title: "Write a card" };

export default async function EditPage(props: RouteProps<"GET /decks/edit">): Promise<ReactNode> {
  const data = await load("GET /decks/edit", props);
  const { id } = data.draft;
  return (
    <Page wide>
      <PageHeading eyebrow={<Link href="/decks">Decks</Link>} title={id ? "Edit the card" : "Add a card"} />
      <NoteEditor key={id} {...data} />
    </Page>
  );
}
