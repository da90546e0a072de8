import { anchorOf, type Lesson, type Prose } from "../model";
import { blockText, proseText } from "../plain-text";

export interface Passage {
  kind: "lesson" | "section" | "term" | "exercise" | "card";
  title: string;
  anchor: string;
  text: string;
}

function passage(kind: Passage["kind"], title: string, anchor: string, text: string): Passage {
  return { kind, title: title.replaceAll("`", ""), anchor, text: text.replace(/\s+/g, " ").trim() };
}

const firstLine = (prose: Prose): string => proseText(prose).split("\n")[0] ?? "";

/** The parts of a lesson that a search can return, each with the text that a learner sees before answering. */
export function passagesOf(lesson: Lesson): Passage[] {
  const headings = new Map(lesson.headings.map((heading) => [heading.id, heading]));
  const sections: Passage[] = [{ kind: "lesson", title: lesson.title, anchor: "", text: lesson.summary }];
  for (const node of lesson.body.children) {
    const heading = node.type === "element" && headings.get(String(node.properties.id));
    const section = sections.at(-1);
    if (heading) sections.push({ kind: "section", title: heading.text, anchor: heading.id, text: "" });
    else if (section) section.text += ` ${proseText(node, (block) => ("id" in block ? "" : blockText(block)))}`;
  }
  return [
    ...sections.map(({ kind, title, anchor, text }) => passage(kind, title, anchor, text)),
    ...lesson.terms.map(({ name, anchor, meaning }) => passage("term", name, anchor, meaning.replaceAll("`", ""))),
    ...lesson.exercises.map((exercise) => passage("exercise", exercise.title, anchorOf(exercise), blockText(exercise))),
    ...lesson.cards.map((card) => passage("card", firstLine(card.front), anchorOf(card), blockText(card))),
  ];
}
