import { countCards, planSet, practiceOverview, weakestTopics, withExercise } from "@/engine/practice/plan";
import type { ResultOf } from "@/operations/types";
import type { OfflineState } from "./offline-state";
import type { ReadAnswers } from "./study-replies";

export async function practiceReply(
  state: OfflineState,
  search: URLSearchParams,
  readAnswers: ReadAnswers,
): Promise<ResultOf<"GET /api/practice">> {
  const [course = "", set = "", keys = ""] = ["course", "set", "items"].map((name) => search.get(name) ?? "");
  const plan = planSet(state.practiceSource(), { course, set, items: keys });
  const items = [];
  for (const item of plan.items) {
    const shown = (await readAnswers(item.courseId, item.lessonId))?.cards.find(([key]) => key === item.key)?.[1];
    items.push(...withExercise(item, shown));
  }
  return { ...plan, items, isInClass: state.snapshot.isInClass };
}

export function finishReply(
  state: OfflineState,
  courseId: string,
): ResultOf<"GET /api/courses/[course]/finish"> | null {
  const course = state.snapshot.courses.find(({ id }) => id === courseId);
  if (!course) return null;
  const source = state.practiceSource();
  const cards = state.cards.filter(({ deckId }) => deckId === courseId);
  return {
    passed: state.passed(courseId),
    closedProjects: course.closedProjects,
    weakest: weakestTopics(source, courseId),
    canPractise: practiceOverview(source, courseId).canPractise,
    cards: countCards(cards, state.today, state.allowance()),
  };
}
