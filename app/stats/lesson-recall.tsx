import type { ReactNode } from "react";
import { MIN_ANSWERS } from "@/engine/review/statistics";
import type { ResultOf } from "@/operations/types";
import { Badge, Section, Table, TableHead } from "@/ui/kit/blocks";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { percent } from "./history-charts";

export function LessonRecall({ days, lessons }: ResultOf<"GET /api/stats">["recall"]): ReactNode {
  const weak = lessons.filter(({ isWeak }) => isWeak).map(({ title }) => title);
  const advice =
    weak.length > 0
      ? `Worth rereading: ${weak.join("; ")}.`
      : `No lesson needs rereading. One is named here when, over ${MIN_ANSWERS} answers or more, you recall it clearly less than you aim to.`;

  return (
    <Section
      title="Recall by lesson"
      lead={
        <InlineCode
          text={lessons.length > 0 ? advice : "Answer a course's cards, and this tells you which lessons to reread."}
        />
      }
    >
      {lessons.length > 0 && (
        <Table label={`Recall by lesson in the past ${days} days, the weakest first`}>
          <TableHead names={["Lesson", "#Recalled", "#Answers"]} />
          <tbody>
            {lessons.map(({ title, url, asked, recalled, isWeak }) => (
              <tr key={url}>
                <th scope="row">
                  <Link href={url}>
                    <InlineCode text={title} />
                  </Link>{" "}
                  {isWeak && <Badge tone="caution">Reread</Badge>}
                </th>
                <td data-number>{percent(recalled, asked)}</td>
                <td data-number>{asked}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Section>
  );
}
