import { type LocalSettings, localSettings, type Settings } from "@/engine/review/settings";
import { type Today, todayAt } from "@/engine/review/study-day";
import type { Context } from "../operation";

export interface Clock {
  /** The settings as stored, where the time zone may be null. */
  stored: Settings;
  settings: LocalSettings;
  today: Today;
}

/** The learner's settings, and the current study day. */
export async function loadClock({ learner, deviceZone }: Context<"learner">): Promise<Clock> {
  const stored = await learner.settings();
  const settings = localSettings(stored, deviceZone);
  return { stored, settings, today: todayAt(Date.now(), settings) };
}
