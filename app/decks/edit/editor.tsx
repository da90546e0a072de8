"use client";

import type { ReactNode } from "react";
import { useQuery } from "@/ui/client/navigation";
import { useData } from "@/ui/client/use-data";
import { Link } from "@/ui/kit/link";
import { WhenLoaded } from "@/ui/kit/loading";
import { PageHeading } from "@/ui/kit/page-frame";
import { useHydrated } from "@/ui/kit/use-hydrated";
import { NoteEditor } from "@/ui/note-editor/note-editor";

export function Editor(): ReactNode {
  const query = useQuery();
  const loaded = useData("GET /api/notes/editor", { query });
  const title = useHydrated() && query.note ? "Edit the card" : "Add a card";
  return (
    <>
      <PageHeading eyebrow={<Link href="/decks">Decks</Link>} title={title} />
      <WhenLoaded {...loaded}>{(data) => <NoteEditor key={data.draft.id} {...data} />}</WhenLoaded>
    </>
  );
}
