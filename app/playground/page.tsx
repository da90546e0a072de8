import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { openBackend } from "../backend";
import { Playground } from "./playground";

export const metadata: Metadata = { title: "Playground" };

export default async function PlaygroundPage(): Promise<ReactNode> {
  const { learner } = await openBackend();
  return (
    <Page wide>
      <Playground stored={await learner.snippets()} />
    </Page>
  );
}
