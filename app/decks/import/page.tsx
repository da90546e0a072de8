import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Importer } from "./importer";

export const metadata: Metadata = { title: "Import" };

export default function ImportPage(): ReactNode {
  return (
    <Page>
      <PageHeading
        eyebrow={<Link href="/decks">Decks</Link>}
        title="Import cards"
        lead="You see what a file holds before anything is stored. Importing it again updates its cards, and never doubles them."
      />
      <Importer />
    </Page>
  );
}
