import { checkFence, fence, oneLine } from "./fences";
import { proseFromMarkdown } from "./prose";

interface ExerciseContent {
  id: string;
  title: string;
  isCard: boolean;
  /** Plain Markdown, like the hints. */
  prompt: string;
  starter: string;
  solution: string;
  /** What the solution must print, if that is checked. */
  output: string | null;
  checks: { name: string; source: string }[];
  hints: string[];
}

const attribute = (text: string): string =>
  `"${oneLine(text)
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replaceAll('"', "&quot;")}"`;

export function exerciseMdx(exercise: ExerciseContent): string {
  const { id, title, isCard, prompt, starter, solution, output, checks, hints } = exercise;
  return [
    `<Exercise id=${attribute(id)} title=${attribute(title)}${isCard ? " card" : ""}>`,
    proseFromMarkdown(prompt),
    starter.trim() && fence("ruby starter", starter),
    fence("ruby solution", solution),
    output !== null && fence("output", output),
    ...checks.map(({ name, source }) => checkFence(source, name)),
    ...hints.map(proseFromMarkdown).map((hint) => hint && `<Hint>\n\n${hint}\n\n</Hint>`),
    "</Exercise>",
  ]
    .filter(Boolean)
    .join("\n\n");
}
