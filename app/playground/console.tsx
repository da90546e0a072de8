import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { tokenize } from "@/engine/highlight/tokenize";
import { completionRequest } from "@/engine/objects/completion";
import type { ObjectGraph } from "@/engine/objects/graph";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { Failure } from "@/engine/ruby/failure";
import { readTabState, useTabState } from "@/ui/client/use-tab-state";
import { indentationAfter } from "@/ui/code/indentation";
import { Tokens } from "@/ui/code/tokens";
import panel from "@/ui/kit/panel.module.css";
import { RubyActivity } from "@/ui/ruby/activity";
import { Advice } from "@/ui/ruby/failure";
import { endConsoleSession } from "@/ui/ruby/page-ruby";
import { useRuby } from "@/ui/ruby/use-ruby";
import styles from "./console.module.css";
import { type Completions, complete, consoleLine, useCompletions } from "./use-completions";

interface Entry {
  number: number;
  source: string;
  printed: string;
  result: string | undefined;
  failure: Failure | null;
  lostState: boolean;
  /** How many times the program had been run, since each run resets the console. */
  programRuns: number;
}

interface Props {
  programRuns: number;
  continuesProgram: boolean;
  /** Waits for a program that is still running, and returns the number of runs so far. */
  afterProgram(): Promise<number>;
  onObjects(graph: ObjectGraph | null): void;
}

const HISTORY_KEY = "console-history";
const MAX_ENTRIES = 200;
const MAX_COMPLETIONS = 8;

function commonPrefix(names: string[]): string {
  let shared = names[0] ?? "";
  for (const name of names) while (!name.startsWith(shared)) shared = shared.slice(0, -1);
  return shared;
}

/** The arrow keys move through the history only from the first or last line of the prompt. 1 is one entry back. */
function historyStep(key: string, text: string, cursor: number): number {
  if (key === "ArrowUp" && !text.slice(0, cursor).includes("\n")) return 1;
  return key === "ArrowDown" && !text.slice(cursor).includes("\n") ? -1 : 0;
}

export function Console({ programRuns, continuesProgram, afterProgram, onObjects }: Props): ReactNode {
  const ruby = useRuby();
  const [entries, setEntries] = useState<Entry[]>([]);
  const [text, setText] = useState("");
  /** Lines that were run or cancelled. */
  const [storedHistory, setHistory] = useTabState<string[]>(HISTORY_KEY, { isStored: false });
  const history = storedHistory ?? [];
  const addToHistory = (line: string): void =>
    setHistory([...(readTabState<string[]>(HISTORY_KEY) ?? []), line].slice(-MAX_ENTRIES));
  /** How far back in the history the prompt is, and what was being typed before. */
  const [recall, setRecall] = useState({ back: 0, draft: "" });
  const found = useCompletions(text);
  const prompt = useRef<HTMLTextAreaElement>(null);
  const log = useRef<HTMLDivElement>(null);
  const queue = useRef({ done: Promise.resolve(), unfinished: "", waiting: 0 });
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new entry scrolls into view
  useEffect(() => void log.current?.scrollTo(0, log.current.scrollHeight), [entries]);
  // The next snippet's console must not continue from this one.
  useEffect(() => endConsoleSession, []);

  /** Lines run in the order typed. An incomplete one is joined to the next queued line, or returns to the prompt. */
  const evaluate = async (typed: string): Promise<void> => {
    const runsBefore = await afterProgram();
    const source = queue.current.unfinished + typed;
    const ran = await ruby.run(consoleLine(source, "all"));
    queue.current.waiting--;
    queue.current.unfinished = "";
    if (!ran || ran.result === null) {
      const indentation = " ".repeat(indentationAfter(source.split("\n").at(-1) ?? "", ""));
      if (queue.current.waiting > 0) queue.current.unfinished = `${source}\n`;
      else setText((typedAhead) => (ran ? `${source}\n${indentation}` : source) + typedAhead);
      return;
    }
    const printed = ran.output.map((piece) => piece.text).join("");
    const entry = {
      source,
      printed,
      result: ran.result,
      failure: ran.failure,
      lostState: ran.ending.kind === "stopped" ? !ran.ending.wasWaiting : ran.ending.kind !== "open",
      programRuns: runsBefore,
    };
    setEntries((earlier) => [...earlier, { ...entry, number: (earlier.at(-1)?.number ?? 0) + 1 }].slice(-MAX_ENTRIES));
    addToHistory(source);
    onObjects(ran.objects);
  };

  const clearPrompt = (): void => {
    setText("");
    setRecall({ back: 0, draft: "" });
  };

  const cancelLine = (): void => {
    if (text.trim() !== "" && text !== history[history.length - recall.back]) addToHistory(text);
    clearPrompt();
  };

  const submit = (): void => {
    if (text.trim() === "") return;
    clearPrompt();
    queue.current.waiting++;
    queue.current.done = queue.current.done.then(() => evaluate(text));
  };

  const accept = ({ prefix }: Completions, name: string): void => {
    setText((current) => (current === text ? text.slice(0, text.length - prefix.length) + name : current));
    prompt.current?.focus();
  };

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const { key, shiftKey } = event;
    const step = historyStep(key, text, event.currentTarget.selectionStart);
    const back = recall.back + step;
    // Tab completes while there is something to add, and otherwise moves the focus.
    const canComplete = found
      ? commonPrefix(found.names).length > found.prefix.length
      : completionRequest(text) !== null;
    if (key === "Enter" && !shiftKey && !event.nativeEvent.isComposing) submit();
    else if (key === "Escape" && !event.nativeEvent.isComposing) cancelLine();
    else if (key === "Tab" && !shiftKey && canComplete)
      void complete(text).then((now) => now.names.length > 0 && accept(now, commonPrefix(now.names)));
    else if (step !== 0 && back >= 0 && back <= history.length) {
      const draft = recall.back === 0 ? text : recall.draft;
      setRecall({ back, draft });
      setText(back === 0 ? draft : (history.at(-back) ?? ""));
    } else return;
    event.preventDefault();
  };

  const hasState = continuesProgram && !entries.some((entry) => entry.lostState && entry.programRuns === programRuns);
  return (
    <section aria-label="Console" className={panel.panel} onFocus={() => ruby.preload()}>
      <header className={styles.header}>
        <h2 className="eyebrow">Console</h2>
        <p>{hasState ? "Continues from the last run." : "Run the program to continue from it."}</p>
      </header>
      <div
        ref={log}
        role="log"
        aria-label="Console history"
        tabIndex={entries.length > 0 ? 0 : undefined}
        className={styles.log}
      >
        {entries.map((entry) => (
          <EntryView key={entry.number} entry={entry} isPast={entry.programRuns < programRuns} />
        ))}
      </div>
      <div className={styles.prompt}>
        <textarea
          ref={prompt}
          aria-label="Console input"
          placeholder="Type Ruby, and press Enter"
          value={text}
          rows={Math.min(text.split("\n").length, 12)}
          maxLength={CHANGE_LIMITS.answerCharacters}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          onChange={({ target: { value } }) =>
            setText(
              value.replace(/\n {2}( *end)$/, (whole, rest) => (value.length > text.length ? `\n${rest}` : whole)),
            )
          }
          onKeyDown={onKeyDown}
        />
      </div>
      <ul aria-label="Completions" className={styles.completions}>
        {found?.names
          .filter((name) => name !== found.prefix)
          .slice(0, MAX_COMPLETIONS)
          .map((name) => (
            <li key={name}>
              <button type="button" onClick={() => accept(found, name)}>
                {name}
              </button>
            </li>
          ))}
      </ul>
      <RubyActivity ruby={ruby} />
    </section>
  );
}

function EntryView({ entry, isPast }: { entry: Entry; isPast: boolean }): ReactNode {
  const { source, printed, result, failure, lostState } = entry;
  const [tokens] = useState(() => tokenize(source));
  return (
    <div className={styles.entry} data-past={isPast || undefined}>
      <pre className={styles.source}>
        <Tokens tokens={tokens} />
      </pre>
      {printed && <pre>{printed}</pre>}
      {result !== undefined && <pre className="claim">{`=> ${result}`}</pre>}
      {failure && (
        <div className={styles.failure} data-error={failure.errorClass}>
          <pre>{failure.errorClass ? `${failure.errorClass}: ${failure.message}` : failure.message}</pre>
          <Advice failure={failure} />
        </div>
      )}
      {lostState && (
        <p>
          The console's variables, methods and classes are lost. Your program and your history are kept: run the program
          to continue from it again.
        </p>
      )}
    </div>
  );
}
