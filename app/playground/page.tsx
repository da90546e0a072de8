import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { Playground } from "./playground";

export const metadata: Metadata = { title: "Playground" };

export default function PlaygroundPage(): ReactNode {
  return (
    <Page wide>
      <Playground />
    </Page>
  );
}
