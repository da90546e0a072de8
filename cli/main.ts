import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { NOTE_FORMATS } from "@/engine/decks/note";
import { EXTRA_LINES_CHOICES, HEADER_CHOICES } from "@/engine/decks/text/options";
import { isRequestError } from "@/engine/request-error";
import { COMMAND_LIMITS } from "@/engine/ruby/limits";
import { ROOT } from "@/hosts/server/paths";
import { CommandError, USAGE_ERROR } from "./command-error";

const MAX_TIMEOUT_SECONDS = 86_400;
const MAX_BASE_CHARACTERS = 200;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const dataOption = (): Option => new Option("--data <dir>", "where progress is stored (default: your data folder)");

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds above 0, and at most ${MAX_TIMEOUT_SECONDS}.`);
}

function basePath(text: string): string {
  const segments = text.split("/").filter(Boolean);
  const isPlain = segments.every(
    (name) => /^([\p{L}\p{N}_.~+@ -]|%[\dA-F]{2})+$/u.test(name) && !/^(\.|%2E)+$/.test(name),
  );
  if (isPlain && text.length <= MAX_BASE_CHARACTERS)
    return new URL(`http://host/${segments.map((name) => `${name}/`).join("")}`).pathname;
  throw new InvalidArgumentError(
    `Give only the path, such as /ruby/ for https://example.org/ruby/, in at most ${MAX_BASE_CHARACTERS} letters, digits and hyphens.`,
  );
}

/** Each command is loaded when it is called, so that --help answers at once. */
function createProgram(finish: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const program = new Command("eigenclass")
    .description("A course and flashcard app for Ruby metaprogramming, and the tools to write courses for it.")
    .version(version)
    .showHelpAfterError("Run eigenclass --help to see the commands.")
    .exitOverride();

  program
    .command("serve")
    .description("serve the bundled course and any others")
    .option("--port <number>", "the port to listen on", port, 3000)
    .option("--host <name>", "the address to listen on; any but loopback needs --classroom", "127.0.0.1")
    .option("--course <dir>", "another course to serve; may be repeated", collect)
    .option("--classroom", "turn on accounts")
    .option("--behind-proxy", "trust X-Forwarded-For from a proxy on another computer")
    .addOption(dataOption())
    .addOption(new Option("--dev").hideHelp())
    .action(async (options) => finish(await (await import("./serve")).serve(options)));

  program
    .command("site")
    .description("write the bundled course and any others as static files, for any file host")
    .argument("<dir>")
    .option("--course <dir>", "another course to include; may be repeated", collect)
    .option("--base <path>", "the path that the host serves it under, such as /ruby/", basePath, "/")
    .option("--no-bundled", "leave the bundled course out")
    .action(async (folder, options) => finish(await (await import("./site")).site(folder, options)));

  const rubyFileCommand = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument("<file>")
      .option("--with <path>", "copy a file or folder beside the program; may be repeated", collect)
      .option("--timeout <seconds>", "the time limit", seconds, COMMAND_LIMITS.seconds);

  rubyFileCommand("run", "run a Ruby file, as ruby FILE would").action(async (file, options) =>
    finish(await (await import("./run")).run(file, options)),
  );

  rubyFileCommand("trace", "run a Ruby file, and print its steps")
    .option("--library", "include the steps inside libraries")
    .option("--json", "print one JSON object")
    .action(async (file, options) => finish(await (await import("./trace")).trace(file, options)));

  program
    .command("check")
    .description("prove every claim, solution, starter and mistake of a course")
    .argument("[course]", "the course's folder (default: the bundled course)")
    .option("--strict", "also find weak exercises")
    .option("--fix", "rewrite false claims and output fences in examples from a real run")
    .option("--json", "print one JSON object")
    .action(async (course, options) => finish(await (await import("./check")).check(course, options)));

  program
    .command("grade")
    .description("grade one answer to a code exercise")
    .argument("<exercise-id>")
    .argument("<path>", "the answer's file, or a folder for an answer of several files")
    .option("--course <dir>", "the course's folder (default: the bundled course)")
    .option("--json", "print one JSON object")
    .action(async (id, file, options) => finish(await (await import("./grade")).grade(id, file, options)));

  program
    .command("new")
    .description("write a small course to start from")
    .argument("<dir>")
    .action(async (folder) => finish((await import("./new")).newCourse(folder)));

  program
    .command("import")
    .description("import a deck: an Anki package, or text from Anki, Quizlet or a spreadsheet")
    .argument("<file>")
    .option("--deck <name>", "the deck to put the cards in")
    .option("--separator <s>", "what separates a text file's fields: tab, comma, semicolon or any text")
    .option("--encoding <e>", "a text file's encoding, such as windows-1252")
    .addOption(new Option("--format <f>", "how a text file's fields are written").choices(NOTE_FORMATS))
    .addOption(new Option("--header <h>", "whether its first row names the columns").choices(HEADER_CHOICES))
    .option("--columns <list>", "the columns to take, the front and the back first, such as 3,2")
    .addOption(
      new Option("--extra-lines <e>", "which side a line with no separator belongs to").choices(EXTRA_LINES_CHOICES),
    )
    .option("--course <dir>", "another course whose exported cards the file may hold; may be repeated", collect)
    .option("--dry-run", "store nothing, and show the cards")
    .option("--json", "print one JSON object")
    .addOption(dataOption())
    .action(async (file, options) => finish(await (await import("./import")).importCommand(file, options)));

  program
    .command("export")
    .description("write your cards to an .apkg, .csv, .tsv or .txt file")
    .argument("<file>")
    .option("--deck <name>", "only this deck and those inside it")
    .option("--course <dir>", "another course whose started cards to include; may be repeated", collect)
    .addOption(dataOption())
    .action(async (file, options) => finish(await (await import("./export")).exportCommand(file, options)));

  program
    .command("backup")
    .description("write everything that is stored to one file")
    .argument("<file>")
    .addOption(dataOption())
    .action(async (file, options) => finish(await (await import("./backup")).backup(file, options)));

  program
    .command("restore")
    .description("replace everything that is stored with a backup, after keeping a copy")
    .argument("<file>")
    .option("--merge", "add the backup's progress and cards to what is stored, with its later edits")
    .option("--from <username>", "with --merge: whose data to take from a classroom's backup")
    .option("--into <username>", "with --merge: the classroom account to add it to")
    .addOption(dataOption())
    .action(async (file, options) => finish(await (await import("./restore")).restore(file, options)));

  program
    .command("reset-password")
    .description("print a one-time link that sets a new password")
    .argument("[username]", "whose (default: the administrator's)")
    .addOption(dataOption())
    .action(async (username, options) =>
      finish(await (await import("./reset-password")).resetPassword(username, options)),
    );

  return program;
}

export async function main(args: string[]): Promise<void> {
  try {
    await createProgram((status) => {
      process.exitCode = status;
    }).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
      return;
    }
    if (!(error instanceof CommandError || isRequestError(error))) throw error;
    console.error(error.message);
    process.exitCode = error instanceof CommandError ? error.status : 1;
  }
}
