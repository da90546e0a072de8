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
  /** The options that produced `report`. */
  options: Options;
  report: JobResults["import"] | null;
  isText: boolean;
  onSend(options: Options, isPreview: boolean): void;
}

/** A file is imported only as it was previewed, so changing an option requires a new preview. */
export function OptionsForm({ options, report, isText, onSend }: Props): ReactNode {
  const [values, setValues] = useState(options);
  const field = (name: keyof Options) => ({
    value: values[name] ?? "",
    onChange: ({ target }: { target: { value: string } }) => setValues({ ...values, [name]: target.value }),
  });
  const isPreviewed =
    report !== null &&
    (Object.keys(OPTION_LABELS) as (keyof ParseOptions)[]).every(
      (name) => (values[name] ?? "") === (options[name] ?? ""),
    );
  const reading = report?.reading;
  const select = (name: keyof ParseOptions, labels: Record<string, string>, detected: string | null | undefined) => {
    const autoLabel = detected && !options[name] ? `Detected: ${labels[detected]}` : "Detect";
    return { ...field(name), label: OPTION_LABELS[name], options: Object.entries({ "": autoLabel, ...labels }) };
  };
  const decks = report?.decks ?? [];
  return (
    <Form onSubmit={() => onSend(values, !isPreviewed)}>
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
            <Select {...select("format", FORMATS, reading?.format)} />
            <Select {...select("header", HEADERS, reading && (reading.headerLine === null ? "no" : "yes"))} />
            <Input
              label={OPTION_LABELS.columns}
              {...field("columns")}
              placeholder="All"
              hint="Their numbers, the front and the back first, such as 3,2."
            />
            {(reading?.extraLines || options.extraLines) && (
              <Select {...select("extraLines", EXTRA_LINES, reading?.extraLines)} hint="Those with no separator." />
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
