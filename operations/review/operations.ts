import { z } from "zod";
import { cardsOfCourses } from "@/engine/course/cards";
import { groupBy } from "@/engine/group";
import { reviewsDueBeforeMs } from "@/engine/review/queue";
import { withoutContent } from "@/engine/review/round";
import { DAY_MS } from "@/engine/review/schedule";
import { needsRereading, recallSince } from "@/engine/review/statistics";
import { lessonUrl } from "@/engine/urls";
import { openSolutionGate } from "../courses/solution-gate";
import { emptyPage, operation } from "../operation";
import { loadClock } from "../settings/clock";
import { withContents } from "./round-cards";
import { loadStudy, studyQuery } from "./study";

const RECALL_DAYS = 90;

/** The bins of the interval and stability charts. A last bin holds the rest. */
const BINS = [
  { belowDays: 2, label: "Up to 1 day", tick: "1 d" },
  { belowDays: 4, label: "2–3 days", tick: "2 d" },
  { belowDays: 7, label: "4–6 days", tick: "4 d" },
  { belowDays: 14, label: "1–2 weeks", tick: "1 wk" },
  { belowDays: 21, label: "2–3 weeks", tick: "2 wk" },
  { belowDays: 31, label: "3–4 weeks", tick: "3 wk" },
  { belowDays: 61, label: "1–2 months", tick: "1 mo" },
  { belowDays: 122, label: "2–4 months", tick: "2 mo" },
  { belowDays: 183, label: "4–6 months", tick: "4 mo" },
  { belowDays: 365, label: "6–12 months", tick: "6 mo" },
  { belowDays: 730, label: "1–2 years", tick: "1 yr" },
];
const BIN_BOUNDS = BINS.map(({ belowDays }) => belowDays);

export const reviewPage = emptyPage("GET /review");

export const loadRound = operation({
  route: "GET /api/review",
  access: "learner",
  query: studyQuery,
  async handle(context, { query }) {
    const { learner, library } = context;
    const [{ courses }, clock] = await Promise.all([library.load(), loadClock(context)]);
    const { queue: _queue, cards: selected, unloaded, ...study } = await loadStudy(learner, courses, clock, query);
    const gate = await openSolutionGate(context, courses);
    const { cards, omitted } = await withContents(context, gate, selected);
    return {
      ...study,
      cards,
      unloaded: [...omitted, ...unloaded.map(withoutContent)],
      query,
      settings: clock.stored,
      isInClass: gate.isInClass,
      nowMs: clock.today.nowMs,
    };
  },
});

export const statsPage = emptyPage("GET /stats");

export const loadStats = operation({
  route: "GET /api/stats",
  access: "learner",
  query: z.object({ span: z.enum(["month", "year"]).catch("month") }),
  async handle(context, { query }) {
    const { schedules, statistics } = context.learner;
    const [{ courses }, { today, settings }] = await Promise.all([context.library.load(), loadClock(context)]);
    const isYear = query.span === "year";
    const span = isYear ? { count: 52, length: 7 } : { count: 30, length: 1 };
    const dueBounds = Array.from(
      { length: span.count },
      (_, index) => reviewsDueBeforeMs(today) + ((index + 1) * span.length - 1) * DAY_MS,
    );
    const binned = async (column: "intervalDays" | "stability") =>
      (await statistics.histogram(column, BIN_BOUNDS)).map((cards, index) => {
        const { label = "Over 2 years", tick = "2 yr" } = BINS[index] ?? {};
        return { label, tick, values: [cards] };
      });
    const difficulties = await statistics.histogram("difficulty", [2, 3, 4, 5, 6, 7, 8, 9]);
    const logs = await schedules.logs([...(await schedules.courseStatuses()).keys()]);
    const lessons = [...groupBy(cardsOfCourses(courses), ({ lesson }) => lesson)]
      .map(([{ title, slug }, cards]) => {
        const cardLogs = cards.map(({ key }) => logs.get(key) ?? []);
        const recall = recallSince(cardLogs, today.day - RECALL_DAYS);
        const url = lessonUrl(cards[0]?.course.id ?? "", slug);
        return { title, url, ...recall, isWeak: needsRereading(recall, settings.retention) };
      })
      .filter(({ asked }) => asked > 0)
      .sort((a, b) => Number(b.isWeak) - Number(a.isWeak) || a.recalled / a.asked - b.recalled / b.asked);
    return {
      isYear,
      span,
      history: { days: await schedules.days(), today: today.day },
      retention: settings.retention,
      states: await statistics.states(),
      forecast: (await statistics.histogram("dueMs", dueBounds)).slice(0, span.count),
      intervals: await binned("intervalDays"),
      stability: await binned("stability"),
      difficulty: difficulties.map((cards, index) => ({ label: `${index + 1}–${index + 2}`, values: [cards] })),
      recall: { days: RECALL_DAYS, lessons },
    };
  },
});
