import type { Spoilers } from "@/engine/course/block-data";
import { decodeSegment } from "@/engine/decode-url";
import { practiceOverview } from "@/engine/practice/plan";
import { latestBookmark, onwardFrom } from "@/engine/progress/course-progress";
import { homeState } from "@/engine/progress/home";
import { snippetsAfter } from "@/engine/progress/snippets";
import type { ResultOf } from "@/operations/types";
import type { OfflineState } from "./offline-state";
import { finishReply, practiceReply } from "./practice-replies";
import { decksReply, type ReadAnswers, roundReply, selectOfflineCards } from "./study-replies";

// What the server would answer, worked out from the offline copy. Each reply has its operation's type.

function homeReply(state: OfflineState): ResultOf<"GET /api/home"> {
  const { assigned, courses } = state.snapshot;
  const withPasses = courses.map((course) => ({ ...course, passed: new Set(state.passed(course.id)) }));
  const progress = {
    courses: withPasses.map(({ id, passed }) => ({ id, solved: passed.size })),
    bookmark: latestBookmark(courses, state.positions()),
    onward: onwardFrom(withPasses, state.positions()),
    assigned,
    practice: practiceOverview(state.practiceSource()),
  };
  return homeState(progress, selectOfflineCards(state), state.today);
}

function progressReply(state: OfflineState, courseId: string): ResultOf<"GET /api/courses/[course]/progress"> {
  const courses = state.snapshot.courses.filter(({ id }) => id === courseId);
  return { passed: state.passed(courseId), bookmarkUrl: latestBookmark(courses, state.positions())?.url ?? null };
}

async function lessonReply(
  state: OfflineState,
  courseId: string,
  slug: string,
  readAnswers: ReadAnswers,
): Promise<ResultOf<"GET /api/courses/[course]/lessons/[lesson]/state"> | null> {
  const { courses, settings, isInClass } = state.snapshot;
  const lesson = courses.find(({ id }) => id === courseId)?.lessons.find((one) => one.slug === slug);
  if (!lesson) return null;
  const { spoilers = [], projects = [] } = (await readAnswers(courseId, lesson.id)) ?? {};
  const cards = state.cards.filter(({ deckId, lessonId }) => deckId === courseId && lessonId === lesson.id);
  return {
    isInClass,
    spoilers,
    projects,
    exercises: state.exercises(courseId).filter(([id]) => lesson.exerciseIds.includes(id)),
    statuses: cards.filter(({ isInDeck }) => isInDeck).map(({ key, status }) => [key, status]),
    settings,
    position: state.positions().find((one) => one.courseId === courseId && one.lessonId === lesson.id) ?? null,
    dueMs: lesson.dueMs ?? null,
    comments: lesson.comments,
  };
}

async function placementReply(
  { snapshot: { courses, isInClass } }: OfflineState,
  courseId: string,
  readAnswers: ReadAnswers,
): Promise<ResultOf<"GET /api/courses/[course]/placement">> {
  const lessons = courses.find(({ id }) => id === courseId)?.lessons ?? [];
  const answers = await Promise.all(lessons.map(({ id }) => readAnswers(courseId, id)));
  return { isInClass, spoilers: answers.flatMap((one) => one?.spoilers ?? []), projects: [] };
}

/** A page asks for these only if it is used before the lesson's state, which has them too, has arrived. */
async function spoilersOf(
  { snapshot: { courses } }: OfflineState,
  courseId: string,
  exerciseId: string,
  readAnswers: ReadAnswers,
): Promise<Spoilers | undefined> {
  const lessons = courses.find(({ id }) => id === courseId)?.lessons;
  const lesson = lessons?.find(({ exerciseIds }) => exerciseIds.includes(exerciseId));
  const answers = lesson && (await readAnswers(courseId, lesson.id));
  return answers?.spoilers.find(([id]) => id === exerciseId)?.[1];
}

const snippetsReply = ({ snapshot, changes }: OfflineState): ResultOf<"GET /api/snippets"> => ({
  snippets: snippetsAfter(snapshot.snippets, changes).flat(),
});

/** Null for a request that needs the server. */
export async function replyTo(url: URL, state: OfflineState, readAnswers: ReadAnswers): Promise<object | null> {
  const [, course = "", rest = ""] = /^\/api\/courses\/([^/]+)\/(.*)/.exec(url.pathname) ?? [];
  const [, slug] = /^lessons\/([^/]+)\/state$/.exec(rest) ?? [];
  if (slug) return lessonReply(state, decodeSegment(course), decodeSegment(slug), readAnswers);
  const [, exercise, part] = /^exercises\/([^/]+)\/(key|solution)$/.exec(rest) ?? [];
  if (exercise) {
    const spoilers = await spoilersOf(state, decodeSegment(course), decodeSegment(exercise), readAnswers);
    return (part === "key" ? spoilers?.key : spoilers?.solution) ?? null;
  }
  switch (rest || url.pathname) {
    case "progress":
      return progressReply(state, decodeSegment(course));
    case "placement":
      return placementReply(state, decodeSegment(course), readAnswers);
    case "finish":
      return finishReply(state, decodeSegment(course));
    case "/api/practice":
      return practiceReply(state, url.searchParams, readAnswers);
    case "/api/home":
      return homeReply(state);
    case "/api/review":
      return roundReply(state, url.searchParams, readAnswers);
    case "/api/decks":
      return decksReply(state);
    case "/api/snippets":
      return snippetsReply(state);
    case "/api/settings":
      return state.snapshot.settingsPage;
    default:
      return null;
  }
}
