import type { StepUnit } from "ts-fsrs";
import type { LearnerClock, StudyClock } from "./study-day";

export interface Settings extends Omit<LearnerClock, keyof StudyClock> {
  newPerDay: number;
  reviewsPerDay: number;
  retention: number;
  longestIntervalDays: number;
  learningSteps: StepUnit[];
  relearningSteps: StepUnit[];
  fuzz: boolean;
  dayStartHour: number;
  /** Null follows the device that is in use. */
  timeZone: string | null;
  /** Whether a card waits for tomorrow once another card of its note has been reviewed. */
  burySiblings: boolean;
  leechLapses: number;
  suspendLeeches: boolean;
  /** FSRS's weights, when they have been fitted to the learner. */
  parameters: number[] | null;
}

/** With the time zone resolved. */
export type LocalSettings = Settings & StudyClock;

export const DEFAULT_SETTINGS: Settings = {
  newPerDay: 20,
  reviewsPerDay: 200,
  retention: 0.9,
  longestIntervalDays: 36_500,
  learningSteps: ["1m", "10m"],
  relearningSteps: ["10m"],
  fuzz: true,
  dayStartHour: 4,
  timeZone: null,
  burySiblings: true,
  leechLapses: 8,
  suspendLeeches: false,
  parameters: null,
};

export const deviceTimeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export function localSettings(settings: Settings, deviceZone = deviceTimeZone()): LocalSettings {
  return { ...settings, timeZone: settings.timeZone ?? (isTimeZone(deviceZone) ? deviceZone : "UTC") };
}
