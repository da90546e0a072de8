import { z } from "zod";
import { distinctTitle } from "@/engine/course/copies";
import { cardSearch } from "@/engine/decks/actions";
import { asPath } from "@/engine/decks/names";
import { text } from "@/engine/input";
import { operation } from "../operation";
import { loadClock } from "../settings/clock";
import { loadCardRows } from "./card-rows";
import { loadDeckRows } from "./deck-rows";
import { loadEditorData } from "./editor";
import { searchContext } from "./search-context";

const MAX_SUGGESTED_TAGS = 1000;

export const decksPage = operation({
  route: "GET /decks",
  access: "learner",
  handle: async (context) => ({
    rows: await loadDeckRows(context.learner, (await context.library.load()).courses, await loadClock(context)),
  }),
});

export const browsePage = operation({
  route: "GET /decks/cards",
  access: "learner",
  query: cardSearch
    .extend({ page: z.coerce.number().int().min(0).max(1_000_000).catch(0) })
    .catch({ ...cardSearch.parse({}), page: 0 }),
  async handle(context, { query: { page, ...search } }) {
    const { learner, library } = context;
    const [{ courses }, clock] = await Promise.all([library.load(), loadClock(context)]);
    const { total, cards } = await learner.browser.find(search, searchContext(courses, clock), page);
    const decks = await learner.decks.all();
    return {
      search,
      page,
      total,
      rows: await loadCardRows(learner, cards, decks, courses, clock),
      tags: await learner.notes.tags(MAX_SUGGESTED_TAGS),
      deckNames: decks.map(({ name }) => name),
      deckOptions: [
        ...courses.map((course) => [course.id, distinctTitle(courses, course)] as const),
        ...decks.map(({ id, name }) => [id, asPath(name)] as const),
      ],
    };
  },
});

export const editNotePage = operation({
  route: "GET /decks/edit",
  access: "learner",
  query: z.object({ note: text(500).catch(""), deck: text(500).catch("") }),
  handle: ({ learner }, { query }) => loadEditorData(learner, query.note, query.deck),
});
