import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/ui/client/load";
import { Page } from "@/ui/kit/page-frame";
import { Playground } from "./playground";

export const metadata: Metadata = { title: "Playground" };

export default async function PlaygroundPage(): Promise<ReactNode> {
  const { snippets } = await load("GET /playground");
  return (
    <Page wide>
      <Playground stored={snippets} />
    </Page>
  );
}
