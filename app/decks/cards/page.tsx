import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { CardBrowser } from "./card-browser";

export const metadata: Metadata = { title: "Browse cards" };

export default function BrowsePage(): ReactNode {
  return (
    <Page wide>
      <PageHeading eyebrow={<Link href="/decks">Decks</Link>} title="Browse cards" />
      <CardBrowser />
    </Page>
  );
}
