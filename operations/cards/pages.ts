import { z } from "zod";
import { distinctTitle } from "@/engine/course/copies";
import { cardSearch } from "@/engine/decks/actions";
import { asPath } from "@/engine/decks/names";
import { text } from "@/engine/input";
import { PAGE_SIZE } from "@/engine/review/sizes";
import { emptyPage, operation } from "../operation";
import { loadClock } from "../settings/clock";
import { loadCardRows } from "./card-rows";
import { loadDeckRows } from "./deck-rows";
import { loadEditorData } from "./editor";
import { searchContext } from "./search-context";

const MAX_SUGGESTED_TAGS = 1000;

export const decksPage = emptyPage("GET /decks");

export const listDecks = operation({
  route: "GET /api/decks",
  access: "learner",
  handle: async (context) => ({
    rows: await loadDeckRows(context.learner, (await context.library.load()).courses, await loadClock(context)),
  }),
});

export const browsePage = emptyPage("GET /decks/cards");

export const findCards = operation({
  route: "GET /api/cards",
  access: "learner",
  query: cardSearch
    .extend({ page: z.coerce.number().int().min(0).max(1_000_000).catch(0) })
    .catch({ ...cardSearch.parse({}), page: 0 }),
  async handle(context, { query: { page: wanted, ...search } }) {
    const { learner, library } = context;
    const [{ courses }, clock] = await Promise.all([library.load(), loadClock(context)]);
    const find = (page: number) => learner.browser.find(search, searchContext(courses, clock), page);
    const found = await find(wanted);
    // Deleting cards can leave the page past the end.
    const page = Math.min(wanted, Math.max(Math.ceil(found.total / PAGE_SIZE) - 1, 0));
    const { total, cards } = page === wanted ? found : await find(page);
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

export const editNotePage = emptyPage("GET /decks/edit");

export const openEditor = operation({
  route: "GET /api/notes/editor",
  access: "learner",
  query: z.object({ note: text(500).catch(""), deck: text(500).catch("") }),
  handle: ({ learner }, { query }) => loadEditorData(learner, query.note, query.deck),
});
