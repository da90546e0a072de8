import type { ReactNode } from "react";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";

export function LessonLink({ title, address }: { title: string; address: string | null }): ReactNode {
  const text = <InlineCode text={title} />;
  return address ? <Link href={address}>{text}</Link> : text;
}
