import type { Course, Lesson, Prose } from "./model";
import { type Field, type Span, toField } from "./search/field";
import { match, NO_MATCH } from "./search/match";
import { type Passage, passagesOf } from "./search/passages";
import { parseQuery } from "./search/query";
import { correctWord } from "./search/spelling";

interface Hit extends Omit<Passage, "text"> {
  course: Course;
  lesson: Lesson;
  /** The text around the match, as before, the match itself, and after. */
  excerpt: [string, string, string];
}

export const SEARCH_LIMITS = { queryCharacters: 200, hits: 20 };

const KIND_WEIGHT = { lesson: 1.5, term: 1.2, section: 1.2, exercise: 0.7, card: 0.6 };
const TITLE_WEIGHT = 2;
const LESSON_TITLE_WEIGHT = 0.5;
const OPTIONAL_WEIGHT = 0.25;
const PHRASE_WEIGHT = 2;

interface LessonIndex {
  stemByWord: Map<string, string>;
  entries: { passage: Passage; title: Field; text: Field }[];
}

const indexByBody = new WeakMap<Prose, LessonIndex>();

function indexOf(lesson: Lesson): LessonIndex {
  const cached = indexByBody.get(lesson.body);
  if (cached) return cached;
  const stemByWord = new Map<string, string>();
  const entries = passagesOf(lesson).map((passage) => ({
    passage,
    title: toField(passage.title, stemByWord),
    text: toField(passage.text, stemByWord),
  }));
  indexByBody.set(lesson.body, { stemByWord, entries });
  return { stemByWord, entries };
}

/** A hit contains every query word, in some form. Matches in titles, rare words and whole phrases rank highest. */
export function search(courses: Course[], query: string): Hit[] {
  const lessons = courses.flatMap((course) =>
    course.lessons
      .filter(({ problems }) => problems.length === 0)
      .map((lesson) => ({ course, lesson, ...indexOf(lesson) })),
  );
  const vocabularies = lessons.map(({ stemByWord }) => stemByWord);
  const { terms, phrases } = parseQuery(query, (word) => correctWord(word, vocabularies));
  const required = terms.filter(({ isOptional }) => !isOptional);
  if (required.length === 0) return [];

  let candidates = lessons.flatMap(({ course, lesson, entries }) =>
    entries.map((entry) => ({ course, lesson, ...entry, lessonTitle: entries[0]?.title, score: 0, preview: NO_MATCH })),
  );
  for (const term of [...terms, ...phrases]) {
    const matches = candidates.map((candidate) => ({
      candidate,
      inTitle: match(candidate.title, term),
      inText: match(candidate.text, term),
      inLesson: candidate.lessonTitle ? match(candidate.lessonTitle, term).strength : 0,
    }));
    const found = matches.filter(({ inTitle, inText }) => inTitle.best || inText.best);
    const rarity = Math.log(2 + matches.length / (found.length + 1));
    const isPhrase = phrases.includes(term);
    const weight = isPhrase
      ? PHRASE_WEIGHT * Math.max(term.stems.length, required.length)
      : term.isOptional
        ? OPTIONAL_WEIGHT
        : rarity;
    for (const { candidate, inTitle, inText, inLesson } of matches) {
      const [start, end] = inTitle.best ?? [0, 0];
      const coverage = (end - start) / (candidate.title.text.length || 1);
      const titleScore = TITLE_WEIGHT * inTitle.strength * (1 + coverage);
      candidate.score += weight * (titleScore + inText.strength + LESSON_TITLE_WEIGHT * inLesson);
      if (inText.best && (isPhrase || !(term.isOptional || candidate.preview.best))) candidate.preview = inText;
    }
    if (!term.isOptional) candidates = found.map(({ candidate }) => candidate);
  }

  return candidates
    .sort((a, b) => b.score * KIND_WEIGHT[b.passage.kind] - a.score * KIND_WEIGHT[a.passage.kind])
    .slice(0, SEARCH_LIMITS.hits)
    .map(({ course, lesson, passage: { text, ...passage }, preview }) => ({
      ...passage,
      course,
      lesson,
      excerpt: excerptOf(text, preview.best ?? [0, 0]),
    }));
}

function excerptOf(text: string, [from, to]: Span): Hit["excerpt"] {
  const before = from > 50 ? `…${text.slice(from - 50, from).replace(/^\S* /, "")}` : text.slice(0, from);
  return [before, text.slice(from, to), text.slice(to, to + 100) + (text.length > to + 100 ? "…" : "")];
}
