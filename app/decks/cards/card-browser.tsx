"use client";

import type { ReactNode } from "react";
import { PAGE_SIZE } from "@/engine/review/sizes";
import { browseUrl, reviewUrl } from "@/engine/urls";
import type { ResultOf } from "@/operations/types";
import { useQuery } from "@/ui/client/navigation";
import { useData } from "@/ui/client/use-data";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { WhenLoaded } from "@/ui/kit/loading";
import { CardTable } from "./card-table";
import { Filters } from "./filters";

export function CardBrowser(): ReactNode {
  const loaded = useData("GET /api/cards", { query: useQuery() }, { isOverview: true });
  return <WhenLoaded {...loaded}>{(found) => <Found {...found} />}</WhenLoaded>;
}

function Found({ search, page, total, rows, tags, deckNames, deckOptions }: ResultOf<"GET /api/cards">): ReactNode {
  const pages = Math.ceil(total / PAGE_SIZE);
  const { deck, tag } = search;
  return (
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
      <CardTable key={browseUrl({ ...search, page })} rows={rows} total={total} search={search} deckNames={deckNames} />
      <Actions>
        {page > 0 && <ButtonLink href={browseUrl({ ...search, page: page - 1 })}>Previous</ButtonLink>}
        {pages > 1 && <Aside>{`Page ${page + 1} of ${pages.toLocaleString("en")}`}</Aside>}
        {page + 1 < pages && <ButtonLink href={browseUrl({ ...search, page: page + 1 })}>Next</ButtonLink>}
      </Actions>
    </Stack>
  );
}
