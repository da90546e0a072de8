import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PAGE_SIZE } from "@/engine/review/sizes";
import { browseUrl, reviewUrl } from "@/engine/urls";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { CardTable } from "./card-table";
import { Filters } from "./filters";

export const metadata: Metadata = { title: "Browse cards" };

export default async function BrowsePage(props: RouteProps<"GET /decks/cards">): Promise<ReactNode> {
  const { search, page, total, rows, tags, deckNames, deckOptions } = await load("GET /decks/cards", props);
  const pages = Math.ceil(total / PAGE_SIZE);
  if (page > 0 && page >= pages) redirect(browseUrl({ ...search, page: Math.max(pages - 1, 0) }));
  const { deck, tag } = search;

  return (
    <Page wide>
      <PageHeading eyebrow={<Link href="/decks">Decks</Link>} title="Browse cards" />
      <Stack>
        <Filters search={search} decks={deckOptions} tags={tags} />
        {(deck || tag) && total > 0 && (
          <Actions>
            <ButtonLink href={reviewUrl({ deck, tag })}>{`Study this ${tag ? "tag" : "deck"}`}</ButtonLink>
            <ButtonLink variant="quiet" href={reviewUrl({ deck, tag, practise: "1" })}>
              Practise ahead
            </ButtonLink>
          </Actions>
        )}
        <CardTable
          key={browseUrl({ ...search, page })}
          rows={rows}
          total={total}
          search={search}
          deckNames={deckNames}
        />
        <Actions>
          {page > 0 && <ButtonLink href={browseUrl({ ...search, page: page - 1 })}>Previous</ButtonLink>}
          {pages > 1 && <Aside>{`Page ${page + 1} of ${pages.toLocaleString("en")}`}</Aside>}
          {page + 1 < pages && <ButtonLink href={browseUrl({ ...search, page: page + 1 })}>Next</ButtonLink>}
        </Actions>
      </Stack>
    </Page>
  );
}
