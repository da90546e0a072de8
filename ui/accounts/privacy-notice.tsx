import type { ReactNode } from "react";
import { Aside, Section } from "../kit/blocks";

export function PrivacyNotice(): ReactNode {
  return (
    <Section title="What your instructor can see">
      <Aside>
        Your name and username. For the lessons that they assign: every answer that you check, with its time and result,
        and which hints and solutions you opened, also in Review, in a copy of the course, or before the lesson was
        assigned.
      </Aside>
      <Aside>
        They see nothing of other lessons, unchecked code, your cards or your playground. They can make a link that
        resets your password, and the administrator's backups hold everything.
      </Aside>
    </Section>
  );
}
