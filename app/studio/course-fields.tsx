import type { ReactNode } from "react";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import type { Field } from "@/ui/actions/actions";
import { Input, TextArea } from "@/ui/kit/form";

interface Props {
  field?: Field<"title" | "summary">;
  title?: string;
  summary?: string;
}

export function CourseFields({ field = String, title, summary }: Props): ReactNode {
  return (
    <>
      <Input label="Title" name={field("title")} required maxLength={TEXT_LIMITS.title} defaultValue={title} />
      <TextArea
        label="Summary"
        name={field("summary")}
        maxLength={TEXT_LIMITS.summary}
        defaultValue={summary}
        hint="Optional. A sentence or two for the home page."
      />
    </>
  );
}
