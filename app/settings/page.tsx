import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Sections } from "./sections";

export const metadata: Metadata = { title: "Settings" };

export default function SettingsPage(): ReactNode {
  return (
    <Page>
      <PageHeading title="Settings" />
      <Sections />
    </Page>
  );
}
