import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { Practice } from "./practice";

export const metadata: Metadata = { title: "Practice" };

export default function PracticePage(): ReactNode {
  return (
    <Page>
      <Practice />
    </Page>
  );
}
