import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import { openBackend, openClock, type QueryProps } from "@/app/backend";
import { distinctTitle } from "@/engine/course/copies";
import { SEARCH_CHARACTERS } from "@/engine/decks/actions";
import { asPath } from "@/engine/decks/names";
import { PAGE_SIZE } from "@/engine/review/sizes";
import { browseUrl, reviewUrl } from "@/engine/urls";
import { describeCards } from "@/operations/cards/card-rows";
import { cardSearch } from "@/operations/cards/schemas";
import { searchContext } from "@/operations/cards/search-context";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { CardTable } from "./card-table";
import { Filters } from "./filters";

export const metadata: Metadata = { title: "Browse cards" };

const SUGGESTED_TAGS = 1000;

export default async function BrowsePage({ searchParams }: QueryProps): Promise<ReactNode> {
  const [{ courses, learner }, clock, query] = await Promise.all([openBackend(), openClock(), searchParams]);
  const search = cardSearch.catch(cardSearch.parse({})).parse(query);
  const page = z.coerce.number().int().min(0).max(1_000_000).catch(0).parse(query.page);
  const { total, cards } = await learner.browser.find(search, searchContext(courses, clock), page);
  const [decks, tags] = [await learner.decks.all(), await learner.notes.tags(SUGGESTED_TAGS)];
  const pages = Math.ceil(total / PAGE_SIZE);
  if (page > 0 && page >= pages) redirect(browseUrl({ ...search, page: Math.max(pages - 1, 0) }));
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
            <ButtonLink href={reviewUrl({ deck, tag })}>{`Study this ${tag ? "tag" : "deck"}`}</ButtonLink>
            <ButtonLink variant="quiet" href={reviewUrl({ deck, tag, practise: "1" })}>
              Practise ahead
            </ButtonLink>
          </Actions>
        )}
        <CardTable
          key={browseUrl({ ...search, page })}
          rows={await describeCards(learner, cards, decks, courses, clock)}
          total={total}
          search={search}
          deckNames={decks.map(({ name }) => name)}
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
