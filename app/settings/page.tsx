import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Sections } from "./sections";

export const metadata: Metadata = { title: "Settings" };

export default function SettingsPage(): ReactNode {
  return (
    <Page>
      <PageHeading
        title="Settings"
        lead="They apply to every deck, from your next answer on. What is already scheduled stays as it is."
      />
      <Sections />
    </Page>
  );
}
