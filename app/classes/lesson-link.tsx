import type { ReactNode } from "react";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";

export function LessonLink({ title, url }: { title: string; url: string | null }): ReactNode {
  const text = <InlineCode text={title} />;
  return url ? <Link href={url}>{text}</Link> : text;
}
