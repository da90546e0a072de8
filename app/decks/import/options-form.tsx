import { type ReactNode, useState } from "react";
import { NOTE_LIMITS } from "@/engine/decks/note";
import type { ParseOptions } from "@/engine/decks/text/options";
import { plural } from "@/engine/plural";
import type { JobResults } from "@/operations/jobs";
import { Actions, Columns } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Form, Input, Select } from "@/ui/kit/form";

export type Options = Partial<Record<"deck" | keyof ParseOptions, string>>;

export const OPTION_LABELS: Record<keyof ParseOptions, string> = {
  separator: "Separator",
  encoding: "Encoding",
  format: "Read fields as",
  header: "First row",
  columns: "Columns to take",
  extraLines: "Extra lines",
};

const FORMATS = { text: "Plain text", html: "HTML", markdown: "Markdown" };
const HEADERS = { yes: "Column names", no: "A card" };
const EXTRA_LINES = { back: "End the back above", front: "Start the front below", skip: "Are left out" };

interface Props {
  /** What `report` was made with. */
  options: Options;
  report: JobResults["import"] | null;
  isText: boolean;
  onSend(options: Options, isPreview: boolean): void;
}

/** A file is stored only as it was previewed, so another way to read it asks for another preview. */
export function OptionsForm({ options, report, isText, onSend }: Props): ReactNode {
  const [typed, setTyped] = useState(options);
  const field = (name: keyof Options) => ({
    value: typed[name] ?? "",
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [name]: target.value }),
  });
  const isPreviewed =
    report !== null &&
    (Object.keys(OPTION_LABELS) as (keyof ParseOptions)[]).every(
      (name) => (typed[name] ?? "") === (options[name] ?? ""),
    );
  const reading = report?.reading;
  const choice = (name: keyof ParseOptions, texts: Record<string, string>, found: string | null | undefined) => {
    const detected = found && !options[name] ? `Detected: ${texts[found]}` : "Detect";
    return { ...field(name), label: OPTION_LABELS[name], options: Object.entries({ "": detected, ...texts }) };
  };
  const decks = report?.decks ?? [];
  return (
    <Form onSubmit={() => onSend(typed, !isPreviewed)}>
      <Columns>
        <Input
          label="Into the deck"
          {...field("deck")}
          maxLength={NOTE_LIMITS.deckCharacters}
          placeholder={decks.length === 1 ? decks[0] : "As in the file"}
          hint={decks.length > 1 && "The file's decks go inside one that you name here."}
        />
        {isText && (
          <>
            <Input
              label={OPTION_LABELS.separator}
              {...field("separator")}
              placeholder={reading?.separator}
              suggestions={["tab", "comma", "semicolon", "pipe", "labels", "newline", "headings"]}
            />
            <Input
              label={OPTION_LABELS.encoding}
              {...field("encoding")}
              placeholder={reading?.encoding}
              suggestions={["utf-8", "utf-16le", "windows-1252", "windows-1250"]}
            />
            <Select {...choice("format", FORMATS, reading?.format)} />
            <Select {...choice("header", HEADERS, reading && (reading.headerLine === null ? "no" : "yes"))} />
            <Input
              label={OPTION_LABELS.columns}
              {...field("columns")}
              placeholder="All"
              hint="Their numbers, the front and the back first, such as 3,2."
            />
            {(reading?.extraLines || options.extraLines) && (
              <Select {...choice("extraLines", EXTRA_LINES, reading?.extraLines)} hint="Those with no separator." />
            )}
          </>
        )}
      </Columns>
      <Actions>
        <Button type="submit" variant={report ? "primary" : "plain"}>
          {isPreviewed ? `Import ${plural(report.cards, "card")}` : "Read it again"}
        </Button>
      </Actions>
    </Form>
  );
}
