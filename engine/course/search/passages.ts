import { anchorOf, type Lesson } from "../model";
import { blockText, proseText } from "../plain-text";

export interface Passage {
  kind: "lesson" | "section" | "term" | "exercise" | "card";
  title: string;
  anchor: string;
  text: string;
}

const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();

/** The places in a lesson that a search can lead to, each with the text that a learner sees before answering. */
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
    ...sections,
    ...lesson.terms.map(
      ({ name, anchor, meaning }): Passage => ({
        kind: "term",
        title: name,
        anchor,
        text: meaning.replaceAll("`", ""),
      }),
    ),
    ...lesson.exercises.map(
      (exercise): Passage => ({
        kind: "exercise",
        title: exercise.title,
        anchor: anchorOf(exercise),
        text: blockText(exercise),
      }),
    ),
    ...lesson.cards.map(
      (card): Passage => ({
        kind: "card",
        title: proseText(card.front).split("\n")[0] ?? "",
        anchor: anchorOf(card),
        text: blockText(card),
      }),
    ),
  ].map((passage) => ({ ...passage, title: passage.title.replaceAll("`", ""), text: tidy(passage.text) }));
}
