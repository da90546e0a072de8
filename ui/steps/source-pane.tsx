import { type KeyboardEvent, memo, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Token } from "@/engine/highlight/token";
import { tokenize, tokensByLine } from "@/engine/highlight/tokenize";
import type { Frame, Step, TracedFile } from "@/engine/trace/model";
import type { Moves } from "@/engine/trace/moves";
import { fileLabel } from "@/engine/trace/narration";
import { Tokens } from "../code/tokens";
import styles from "./source-pane.module.css";

const ROWS = { min: 3, max: 11 };
/** A long file is rendered three pages at a time, around the line that is shown. */
const PAGE_LINES = 100;

type Place = Pick<Frame, "file" | "line">;

interface Props {
  moves: Moves;
  step: Step;
  viewed: Place | null;
  onView(place: Place | null): void;
  onLine(file: TracedFile, line: number): void;
  /** Shown beside the file's name. */
  children: ReactNode;
}

const highlighted = new WeakMap<TracedFile, Token[][]>();

function linesIn(file: TracedFile): Token[][] {
  const lines = highlighted.get(file) ?? tokensByLine(tokenize(file.source.replace(/\n$/, "")));
  highlighted.set(file, lines);
  return lines;
}

/** One height for every step: that of the longest file, within bounds. */
const rowsFor = (files: TracedFile[]): number =>
  files.reduce((rows, { source }) => Math.max(rows, source.trimEnd().split("\n", ROWS.max).length), ROWS.min);

export function SourcePane({ moves, step, viewed, onView, onLine, children }: Props): ReactNode {
  const { file, line } = viewed ?? step.frame;
  const [ownFiles] = useState(() => moves.files.filter(({ kind }) => kind !== "library" && kind !== "eval"));
  const [rows] = useState(() => rowsFor(moves.files));
  const files = [...new Set([...ownFiles, step.frame.file, file])];
  const reached = useMemo(() => new Set(moves.linesOf(file)), [moves, file]);
  const first = Math.max(Math.floor(line / PAGE_LINES) - 1, 0) * PAGE_LINES;
  const current = file === step.frame.file && step.event !== "finish" ? step.frame.line : null;
  const tabStop = reached.has(line) ? line : [...reached].find((other) => other > first);

  const list = useRef<HTMLOListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each step brings its line back into view
  useLayoutEffect(() => {
    const pane = list.current?.parentElement;
    const item = list.current?.children[line - first - 1];
    if (!pane || !(item instanceof HTMLElement)) return;
    const top = item.offsetTop - pane.scrollTop;
    const isInView = top >= item.offsetHeight && top <= pane.clientHeight - 2 * item.offsetHeight;
    if (!isInView) pane.scrollTop = item.offsetTop - (pane.clientHeight - item.offsetHeight) / 2;
    if (viewed) pane.scrollIntoView({ block: "nearest" });
  }, [step, viewed, line, first]);

  return (
    <div>
      <div className={styles.caption}>
        {files.length > 1 ? (
          <select
            aria-label="File"
            value={files.indexOf(file)}
            onChange={({ target }) => {
              const chosen = files[target.selectedIndex] ?? file;
              onView(chosen === step.frame.file ? null : { file: chosen, line: moves.linesOf(chosen)[0] ?? 1 });
            }}
          >
            {files.map((one, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: files can share a name
              <option key={index} value={index}>
                {fileLabel(one)}
              </option>
            ))}
          </select>
        ) : (
          <p>{fileLabel(file)}</p>
        )}
        {children}
      </div>
      <div className={styles.pane} style={{ height: `calc(${rows}lh + 2 * var(--space-2))` }}>
        <ol
          ref={list}
          aria-label="Lines"
          start={first + 1}
          onKeyDown={focusNeighbour}
          onClick={({ target }) => {
            const chosen = Number((target as Element).closest<HTMLElement>("[data-line]")?.dataset.line);
            const isSelecting = !(target instanceof HTMLButtonElement) && getSelection()?.isCollapsed === false;
            if (chosen && !isSelecting) onLine(file, chosen);
          }}
        >
          {linesIn(file)
            .slice(first, first + 3 * PAGE_LINES)
            .map((tokens, index) => {
              const number = first + index + 1;
              return (
                <Line
                  key={number}
                  number={number}
                  tokens={tokens}
                  mark={number === current ? step.event : viewed && number === line ? "viewed" : undefined}
                  tabIndex={reached.has(number) ? (number === tabStop ? 0 : -1) : undefined}
                />
              );
            })}
        </ol>
      </div>
    </div>
  );
}

/** The lines are one stop for Tab, and the arrow keys move among them. */
function focusNeighbour(event: KeyboardEvent<HTMLElement>): void {
  const offset = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!offset) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  buttons[buttons.indexOf(event.target as HTMLButtonElement) + offset]?.focus();
}

interface LineProps {
  number: number;
  tokens: Token[];
  mark: Step["event"] | "viewed" | undefined;
  /** Undefined for a line that no step is on. */
  tabIndex: number | undefined;
}

const Line = memo(function Line({ number, tokens, mark, tabIndex }: LineProps): ReactNode {
  const isReached = tabIndex !== undefined;
  return (
    <li
      data-line={isReached ? number : undefined}
      data-mark={mark}
      aria-current={mark && mark !== "viewed" ? "step" : undefined}
    >
      {isReached ? (
        <button type="button" aria-label={`Go to line ${number}`} tabIndex={tabIndex}>
          {number}
        </button>
      ) : (
        <span>{number}</span>
      )}
      <code>
        <Tokens tokens={tokens} />
      </code>
    </li>
  );
});
