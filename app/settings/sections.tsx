"use client";

import type { ReactNode } from "react";
import { useData } from "@/ui/client/use-data";
import { Aside, Stack } from "@/ui/kit/blocks";
import { WhenLoaded } from "@/ui/kit/loading";
import { Account } from "./account";
import { Backups } from "./backups";
import { FitSection } from "./fit-section";
import { KeepOffline } from "./keep-offline";
import { SettingsForm } from "./settings-form";
import { SiteStorage } from "./site-storage";
import { UnsavedWork } from "./unsaved-work";

export function Sections(): ReactNode {
  return (
    <WhenLoaded {...useData("GET /api/settings", {})}>
      {({ settings, viewer, isClassroom, wasInstructor }) => (
        <Stack>
          <Aside>
            These settings apply to every deck, from your next answer on. What is already scheduled stays as it is.
            Further down, you can <a href="#offline">keep lessons and cards offline</a> and{" "}
            <a href={viewer.role === "administrator" ? "#backups" : "#account"}>back up your work</a>.
          </Aside>
          <SettingsForm settings={settings} zones={["UTC", ...Intl.supportedValuesOf("timeZone")]} />
          <FitSection isFitted={settings.parameters !== null} />
          {isClassroom && <Account viewer={viewer} wasInstructor={wasInstructor} />}
          <KeepOffline />
          <SiteStorage />
          {viewer.role === "administrator" && <Backups isClassroom={isClassroom} />}
          <UnsavedWork />
        </Stack>
      )}
    </WhenLoaded>
  );
}
