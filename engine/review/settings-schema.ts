import type { StepUnit } from "ts-fsrs";
import { z } from "zod";
import { isTimeZone, type Settings } from "./settings";

const MAX_STEP = { m: 1439, h: 23 };
const MAX_STEPS = 10;

const integer = (name: string, min: number, max: number): z.ZodNumber => {
  const error = `${name} must be a whole number from ${min} to ${max.toLocaleString("en")}.`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};

function isStep(step: unknown): boolean {
  const [, amount, unit] = /^([1-9]\d*)([mh])$/.exec(String(step)) ?? [];
  return (unit === "m" || unit === "h") && Number(amount) <= MAX_STEP[unit];
}

const steps = (name: string): z.ZodType<StepUnit[]> =>
  z
    .array(z.custom<StepUnit>(isStep, `${name} must be minutes or hours under a day, such as 1m 10m 2h.`))
    .max(MAX_STEPS, `${name} can be at most ${MAX_STEPS}.`);

const RETENTION = { error: "Desired retention must be from 70% to 99%." };

export const settingsSchema = z.object({
  newPerDay: integer("New cards a day", 0, 9999),
  reviewsPerDay: integer("Reviews a day", 0, 9999),
  retention: z.number(RETENTION).min(0.7, RETENTION).max(0.99, RETENTION),
  longestIntervalDays: integer("The longest interval", 1, 36_500),
  learningSteps: steps("Learning steps"),
  relearningSteps: steps("Relearning steps"),
  fuzz: z.boolean(),
  dayStartHour: integer("The hour that starts the day", 0, 23),
  timeZone: z.string().max(100).refine(isTimeZone, "That time zone is unknown. Choose one from the list.").nullable(),
  burySiblings: z.boolean(),
  leechLapses: integer("The lapses that make a leech", 1, 999),
  suspendLeeches: z.boolean(),
  parameters: z.array(z.number()).length(21).nullable(),
}) satisfies z.ZodType<Settings>;
