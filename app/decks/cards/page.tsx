import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { browseAddress, reviewAddress } from "@/app/addresses";
import { openBackend, openClock, type QueryProps } from "@/app/backend";
import { Actions, Aside, Stack } from "@/app/shell/blocks";
import { ButtonLink, Link } from "@/app/shell/link";
import { Page, PageHeading } from "@/app/shell/page-frame";
import { distinctTitle } from "@/engine/course/copies";
import { asPath } from "@/engine/decks/names";
import { cardSearch, SEARCH_CHARACTERS } from "@/prisma/store/cards/requests";
import { PAGE_SIZE } from "@/prisma/store/cards/sizes";
import { describeCards } from "./card-rows";
import { CardTable } from "./card-table";
import { Filters } from "./filters";
import { searchSetting } from "./search";

export const metadata: Metadata = { title: "Browse cards" };

const SUGGESTED_TAGS = 1000;

export default async function BrowsePage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ courses, learner }, clock, query] = await Promise.all([openBackend(), openClock(), searchParams]);
  const search = cardSearch.catch(cardSearch.parse({})).parse(query);
  const page = z.coerce.number().int().min(0).max(1_000_000).catch(0).parse(query.page);
  const { total, cards } = await learner.browser.find(search, searchSetting(courses, clock), page);
  const [decks, tags] = [await learner.decks.all(), await learner.notes.tags(SUGGESTED_TAGS)];
  const pages = Math.ceil(total / PAGE_SIZE);
  if (page > 0 && page >= pages) redirect(browseAddress({ ...search, page: Math.max(pages - 1, 0) }));
  const { deck, tag } = search;

  return (
    <Page wide>
      <PageHeading above={<Link href="/decks">Decks</Link>} title="Browse cards" />
      <Stack>
        <Filters
          search={search}
          longestSearch={SEARCH_CHARACTERS}
          decks={[
            ...courses.map((course) => [course.id, distinctTitle(courses, course)] as const),
            ...decks.map(({ id, name }) => [id, asPath(name)] as const),
          ]}
          tags={tags}
        />
        {(deck || tag) && total > 0 && (
          <Actions>
            <ButtonLink href={reviewAddress({ deck, tag })}>{`Study this ${tag ? "tag" : "deck"}`}</ButtonLink>
            <ButtonLink variant="quiet" href={reviewAddress({ deck, tag, practise: "1" })}>
              Practise ahead
            </ButtonLink>
          </Actions>
        )}
        <CardTable
          key={browseAddress({ ...search, page })}
          rows={await describeCards(learner, cards, decks, courses, clock)}
          total={total}
          search={search}
          deckNames={decks.map(({ name }) => name)}
        />
        <Actions>
          {page > 0 && <ButtonLink href={browseAddress({ ...search, page: page - 1 })}>Previous</ButtonLink>}
          {pages > 1 && <Aside>{`Page ${page + 1} of ${pages.toLocaleString("en")}`}</Aside>}
          {page + 1 < pages && <ButtonLink href={browseAddress({ ...search, page: page + 1 })}>Next</ButtonLink>}
        </Actions>
      </Stack>
    </Page>
  );
}
