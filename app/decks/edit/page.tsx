import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/ui/kit/page-frame";
import { Editor } from "./editor";

export const metadata: Metadata = { title: "Write a card" };

export default function EditPage(): ReactNode {
  return (
    <Page wide>
      <Editor />
    </Page>
  );
}
