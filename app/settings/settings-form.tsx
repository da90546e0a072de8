"use client";

import { type ReactNode, useState } from "react";
import type { Settings } from "@/engine/review/settings";
import type { BodyOf } from "@/operations/types";
import { useRequest } from "@/ui/client/use-request";
import { Actions, Columns, Section, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Checkbox, Form, Input, Select } from "@/ui/kit/form";

const NUMBERS = ["newPerDay", "reviewsPerDay", "longestIntervalDays", "dayStartHour", "leechLapses"] as const;
const FLAGS = ["fuzz", "burySiblings", "suspendLeeches"] as const;
const HOURS = Array.from({ length: 24 }, (_, hour) => [String(hour), `${String(hour).padStart(2, "0")}:00`] as const);

const LABELS = {
  newPerDay: "New cards a day",
  reviewsPerDay: "Reviews a day",
  dayStartHour: "The day starts at",
  timeZone: "Time zone",
  retention: "Desired retention, in %",
  longestIntervalDays: "Longest interval, in days",
  learningSteps: "Learning steps",
  relearningSteps: "Relearning steps",
  leechLapses: "Lapses that make a leech",
  suspendLeeches: "Suspend leeches",
  burySiblings: "Keep siblings a day apart",
  fuzz: "Spread intervals a little",
};
type Name = keyof typeof LABELS;
type Values = Partial<Pick<BodyOf<"POST /api/settings">, Name>>;
const NAMES = Object.keys(LABELS) as Name[];

const parseSteps = (input = ""): Settings["learningSteps"] =>
  input
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((step) => step.replace(/^\d+$/, "$&m")) as Settings["learningSteps"];

const parseForm = (form: Record<string, string>): Values => ({
  ...Object.fromEntries(NUMBERS.map((name) => [name, Number(form[name])])),
  ...Object.fromEntries(FLAGS.map((name) => [name, name in form])),
  retention: Number(form.retention) / 100,
  learningSteps: parseSteps(form.learningSteps),
  relearningSteps: parseSteps(form.relearningSteps),
  timeZone: form.timeZone || null,
});

function formatValue(name: Name, { [name]: value }: Values): string {
  if (name === "retention") return String(Math.round(Number(value) * 100));
  if (name === "dayStartHour") return HOURS[Number(value)]?.[1] ?? "";
  if (typeof value === "boolean") return value ? "on" : "off";
  return Array.isArray(value) ? value.join(" ") || "none" : String(value ?? "Follow this device");
}

const changedNames = (a: Values, b: Values): Name[] =>
  NAMES.filter((name) => formatValue(name, a) !== formatValue(name, b));
const pick = (values: Values, names: Name[]): Values => Object.fromEntries(names.map((name) => [name, values[name]]));

export function SettingsForm({ settings, zones }: { settings: Settings; zones: string[] }): ReactNode {
  const { send, isBusy, error, setError } = useRequest();
  const [isSaved, setSaved] = useState(false);
  /** The last known stored values. Only the values that differ from them are sent. */
  const [base, setBase] = useState<Values>(settings);
  const [defaults, setDefaults] = useState({ settings, key: 0 });
  const save = async (form: Record<string, string>): Promise<void> => {
    const values = parseForm(form);
    const changed = changedNames(values, base);
    const saved = await send("POST /api/settings", { body: { ...pick(values, changed), base: pick(base, changed) } });
    setSaved(saved?.conflicts.length === 0);
    if (!saved) return;
    const conflicts = changed.filter((name) => saved.conflicts.includes(name));
    if (conflicts.length > 0) {
      setBase({ ...base, ...pick(saved.settings, conflicts) });
      const theirs = conflicts
        .map((name) => `“${LABELS[name]}” is now ${formatValue(name, saved.settings)}`)
        .join(", and ");
      return setError(`Not saved, because of a change made elsewhere: ${theirs}. Save again to use your own values.`);
    }
    setBase(saved.settings);
    if (changedNames(values, saved.settings).length > 0)
      setDefaults({ settings: saved.settings, key: defaults.key + 1 });
  };
  return (
    <Form onSubmit={save} onInput={() => setSaved(false)}>
      <Fields key={defaults.key} settings={defaults.settings} zones={zones} />
      <Actions>
        <Button type="submit" variant="primary" unavailable={isBusy}>
          Save
        </Button>
        <StatusMessage error={error}>{isSaved && "Saved."}</StatusMessage>
      </Actions>
    </Form>
  );
}

function Fields({ settings, zones }: { settings: Settings; zones: string[] }): ReactNode {
  const fieldProps = (name: Name) => ({ name, label: LABELS[name] });
  const numberProps = (name: (typeof NUMBERS)[number], min: number, max: number) => ({
    ...fieldProps(name),
    type: "number",
    required: true,
    min,
    max,
    defaultValue: settings[name],
  });
  const stepsProps = (name: "learningSteps" | "relearningSteps") => ({
    ...fieldProps(name),
    maxLength: 100,
    defaultValue: settings[name].join(" "),
  });
  const checkboxProps = (name: (typeof FLAGS)[number]) => ({ ...fieldProps(name), defaultChecked: settings[name] });
  const zoneOptions = [...new Set([...zones, settings.timeZone ?? "UTC"])].map(
    (zone) => [zone, zone.replaceAll("_", " ")] as const,
  );

  return (
    <>
      <Section title="Your day" lead="The limits count all decks together.">
        <Columns>
          <Input {...numberProps("newPerDay", 0, 9999)} />
          <Input {...numberProps("reviewsPerDay", 0, 9999)} />
        </Columns>
        <Columns>
          <Select
            {...fieldProps("dayStartHour")}
            options={HOURS}
            defaultValue={settings.dayStartHour}
            hint="Earlier answers count for the day before."
          />
          <Select
            {...fieldProps("timeZone")}
            options={[["", "Follow this device"], ...zoneOptions]}
            defaultValue={settings.timeZone ?? ""}
          />
        </Columns>
      </Section>
      <Section title="Scheduling">
        <Columns>
          <Input
            {...fieldProps("retention")}
            type="number"
            required
            min={70}
            max={99}
            defaultValue={Math.round(settings.retention * 100)}
            hint="Higher means shorter intervals, and many more reviews."
          />
          <Input {...numberProps("longestIntervalDays", 1, 36_500)} />
        </Columns>
        <Columns>
          <Input {...stepsProps("learningSteps")} hint="For a new card, such as 1m 10m 2h." />
          <Input {...stepsProps("relearningSteps")} hint="For a card that you forgot." />
        </Columns>
        <Columns>
          <Input {...numberProps("leechLapses", 1, 999)} hint="A leech is a card that you keep forgetting." />
          <span />
        </Columns>
        <Checkbox {...checkboxProps("suspendLeeches")} hint="Otherwise they are only pointed out." />
        <Checkbox
          {...checkboxProps("burySiblings")}
          hint="A card waits until tomorrow once another card of its note has been shown."
        />
        <Checkbox {...checkboxProps("fuzz")} hint="Cards that you learned together then come back on different days." />
      </Section>
    </>
  );
}
