import { openBackend, openClock } from "@/app/backend";
import type { Done } from "@/app/decks/use-undoable";
import { cardsOfCourses } from "@/engine/course/cards";
import { deckRequest } from "@/operations/cards/schemas";
import { answering, readJson } from "../answer";

export const POST = answering(async (request): Promise<Done> => {
  const [{ learner, courses }, { today }] = await Promise.all([openBackend(), openClock()]);
  const asked = await readJson(request, deckRequest);
  switch (asked.kind) {
    case "create":
      return { undo: null, unchanged: (await learner.decks.create(asked.name)) ? 0 : 1 };
    case "rename":
      return { undo: null, renamedTo: await learner.decks.rename(asked.id, asked.name, asked.from) };
    case "delete": {
      const decks = await learner.decks.delete(asked.id, today.nowMs);
      return {
        cards: decks.reduce((sum, { deletedCards }) => sum + deletedCards, 0),
        moved: decks.flatMap(({ moved = {} }) => Object.values(moved).flat()).length,
        undo: { deletedMs: today.nowMs, decks },
      };
    }
    case "join": {
      const standings = await learner.schedules.ofCourses();
      const unmet = cardsOfCourses(courses.filter(({ id }) => id === asked.courseId)).filter(
        ({ key, isInDeck }) => isInDeck && !standings.get(key)?.isJoined,
      );
      return learner.browser.act(
        unmet.map(({ key }) => key),
        { kind: "add" },
        today,
      );
    }
  }
});
