import type { ReactNode } from "react";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import { Input, TextArea } from "@/ui/kit/form";

export function CourseFields({ title, summary }: { title?: string; summary?: string }): ReactNode {
  return (
    <>
      <Input label="Title" name="title" required maxLength={TEXT_LIMITS.title} defaultValue={title} />
      <TextArea
        label="Summary"
        name="summary"
        maxLength={TEXT_LIMITS.summary}
        defaultValue={summary}
        hint="Optional. A sentence or two for the home page."
      />
    </>
  );
}
