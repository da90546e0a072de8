import { openBackend, openClock } from "@/app/backend";
import { bulkRequest } from "@/operations/cards/schemas";
import { searchContext } from "@/operations/cards/search-context";
import { answering, readJson } from "../answer";

export const POST = answering(async (request) => {
  const [{ learner, courses }, clock] = await Promise.all([openBackend(), openClock()]);
  const { cards, action } = await readJson(request, bulkRequest);
  const keys = Array.isArray(cards)
    ? [...new Set(cards)]
    : await learner.browser.keysOf(cards, searchContext(courses, clock));
  return learner.browser.act(keys, action, clock.today);
});
