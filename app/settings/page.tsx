import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load } from "@/ui/client/load";
import { Stack } from "@/ui/kit/blocks";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Account } from "./account";
import { Backups } from "./backups";
import { FitSection } from "./fit-section";
import { SettingsForm } from "./settings-form";

export const metadata: Metadata = { title: "Settings" };

export default async function SettingsPage(): Promise<ReactNode> {
  const { settings, viewer, isClassroom, wasInstructor } = await load("GET /settings");
  return (
    <Page>
      <PageHeading
        title="Settings"
        lead="They apply to every deck, from your next answer on. What is already scheduled stays as it is."
      />
      <Stack>
        <SettingsForm settings={settings} zones={["UTC", ...Intl.supportedValuesOf("timeZone")]} />
        <FitSection isFitted={settings.parameters !== null} />
        {isClassroom && <Account viewer={viewer} wasInstructor={wasInstructor} />}
        {viewer.role === "administrator" && <Backups isClassroom={isClassroom} />}
      </Stack>
    </Page>
  );
}
