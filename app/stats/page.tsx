import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { Stats } from "./stats";

export const metadata: Metadata = { title: "Stats" };

export default function StatsPage(): ReactNode {
  return (
    <Page wide>
      <Stats />
    </Page>
  );
}
