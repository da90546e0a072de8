import { basename } from "node:path";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { cardsOfCourses } from "@/engine/course/cards";
import { AmbiguousFile, DeckFileError, type ImportWarning } from "@/engine/decks/deck-file";
import { NOTE_LIMITS } from "@/engine/decks/note";
import type { ParseOptions } from "@/engine/decks/text/options";
import { plural } from "@/engine/plural";
import { deviceTimeZone } from "@/engine/review/settings";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { openLibrary } from "@/hosts/server/library/open";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { nodePlatform } from "@/hosts/server/platform/platform";
import type { JobResults } from "@/operations/jobs";
import { performJob } from "@/operations/transfer/perform-job";
import { courseFolders } from "./arguments/course-folder";
import { type DataOptions, withStore } from "./arguments/data";
import { requireFile } from "./arguments/files";
import { CommandError, USAGE_ERROR } from "./command-error";

interface ImportOptions extends DataOptions, ParseOptions {
  deck?: string;
  course?: string[];
  dryRun?: boolean;
  json?: boolean;
}

const SHOWN_CARDS = 10;
const SHOWN_CHOICES = 4;
const NOTHING_IMPORTED = { notes: 0, cards: 0, reviews: 0, media: 0, added: 0, updated: 0 };

export async function importCommand(path: string, options: ImportOptions): Promise<number> {
  const { course, data, dryRun, json, deck, ...reading } = options;
  requireFile(path);
  if ((deck?.length ?? 0) > NOTE_LIMITS.deckCharacters)
    throw new CommandError(
      `A deck's name has at most ${NOTE_LIMITS.deckCharacters} characters. Give a shorter one.`,
      USAGE_ERROR,
    );
  const input = {
    userId: LOCAL_USER_ID,
    timeZone: deviceTimeZone(),
    path,
    fileName: basename(path),
    deck,
    ...reading,
    previewCards: dryRun ? (json ? Number.POSITIVE_INFINITY : SHOWN_CARDS) : null,
  };
  const folders = courseFolders(course);
  const showsProgress = process.stderr.isTTY;
  const onProgress = (share: number): unknown => showsProgress && process.stderr.write(`\r${Math.floor(share * 100)}%`);
  try {
    const report = await withStore({ data }, async (store) => {
      const { courses } = await openLibrary(folders, startNodeRuby(RUBY_IMAGE), store).load();
      const courseKeys = cardsOfCourses(courses).map(({ key }) => key);
      return performJob({ store, platform: nodePlatform, onProgress }, "import", { ...input, courseKeys })
        .catch((error: unknown) => {
          throw error instanceof DeckFileError
            ? new CommandError(`${path}: ${error.message}${flagAdvice(error)}`)
            : error;
        })
        .finally(() => showsProgress && process.stderr.write("\r    \r"));
    });
    // A deck's id is of use only to the pages.
    console.log(json ? JSON.stringify({ ...report, deckId: undefined }) : describe(report));
    return 0;
  } catch (error) {
    if (json && error instanceof CommandError) {
      const skipped = [{ where: path, reason: error.message }];
      console.log(JSON.stringify({ ...NOTHING_IMPORTED, skipped, warnings: [], error: error.message }));
    }
    throw error;
  }
}

function flagAdvice(error: DeckFileError): string {
  if (!(error instanceof AmbiguousFile)) return "";
  const quoted = (value: string): string => (/^[\w-]+$/.test(value) ? value : JSON.stringify(value));
  const flags = error.choices
    .slice(0, SHOWN_CHOICES)
    .map(({ value, sample }) => `\n  --${error.option} ${quoted(value)}\t${printable(sample)}`);
  const others = error.choices.slice(SHOWN_CHOICES).map(({ value }) => quoted(value));
  return ` Say which with --${error.option}:${flags.join("")}${others.length > 0 ? `\nIf none reads right: ${others.join(", ")}.` : ""}`;
}

/** A card's text must not move the terminal's cursor. */
const printable = (text: string): string => text.replace(/\p{Cc}+/gu, " ").slice(0, 200);

const FLAGS: Record<keyof ParseOptions, string> = {
  separator: "--separator",
  encoding: "--encoding",
  format: "--format text, html or markdown",
  header: "--header yes or no",
  columns: "--columns, such as 1,2",
  extraLines: "--extra-lines back, front or skip",
};

function describeWarning({ where, reason, option }: ImportWarning): string {
  const advice = option ? ` Choose with ${FLAGS[option]}.` : "";
  return `Warning, ${printable(where)}: ${reason.replace(/\p{Cc}+/gu, " ")}${advice}`;
}

function describe(report: JobResults["import"]): string {
  const { notes, cards, reviews, media, added, updated, skipped, warnings, decks, preview } = report;
  const counts = [plural(notes, "note"), plural(cards, "card"), plural(reviews, "review"), plural(media, "media file")];
  const into =
    decks.length === 1 ? ` into ${printable(decks[0] ?? "")}` : decks.length > 1 ? ` into ${decks.length} decks` : "";
  return [
    ...(preview ?? []).map(({ front, back }) => `${printable(front)}  →  ${printable(back)}`),
    ...skipped.map(({ where, reason }) => `Skipped ${printable(where)}: ${reason.replace(/\p{Cc}+/gu, " ")}`),
    ...warnings.map(describeWarning),
    `${preview ? "Would import" : "Imported"} ${counts.join(", ")}${into}: ${plural(added, "note")} added, ${updated} updated.`,
  ].join("\n");
}
