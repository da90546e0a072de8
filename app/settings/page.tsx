import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Stack } from "@/ui/kit/blocks";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { openBackend } from "../backend";
import { Account } from "./account";
import { Backups } from "./backups";
import { Fitting } from "./fitting";
import { SettingsForm } from "./settings-form";

export const metadata: Metadata = { title: "Settings" };

export default async function SettingsPage(): Promise<ReactNode> {
  const { learner, viewer, isClassroom } = await openBackend();
  const settings = await learner.settings();
  return (
    <Page>
      <PageHeading
        title="Settings"
        lead="They apply to every deck, from your next answer on. What is already scheduled stays as it is."
      />
      <Stack>
        <SettingsForm settings={settings} zones={["UTC", ...Intl.supportedValuesOf("timeZone")]} />
        <Fitting isFitted={settings.parameters !== null} />
        {isClassroom && <Account viewer={viewer} />}
        {viewer.role === "administrator" && <Backups isClassroom={isClassroom} />}
      </Stack>
    </Page>
  );
}
