import { type CSSProperties, Fragment, type ReactNode, useEffect, useId, useRef, useState } from "react";
import type { SourceData } from "@/engine/course/block-data";
import type { Token } from "@/engine/highlight/token";
import type { TraceTarget } from "@/engine/trace/model";
import { usePath } from "../client/navigation";
import { useTabState } from "../client/use-tab-state";
import { Tokens } from "../code/tokens";
import { Button } from "../kit/button";
import panel from "../kit/panel.module.css";
import { StepThroughButton } from "../steps/steps";
import type { StepsControl } from "../steps/use-steps";
import { ExampleView } from "./example";
import styles from "./source.module.css";

type Method = Exclude<SourceData["method"], string>;

/** A gemspec may name a licence in any words. These have a page with their text. */
const SPDX_LICENCES = ["Ruby", "BSD-2-Clause", "MIT"];
const MAX_OPEN_COMMENT_LINES = 3;
/** A method of more than `above` lines shows only its first `shown` at first. */
const FOLD = { above: 40, shown: 24 };

/** A method of Ruby's library, with its credit and an example from which to step into it. */
export function SourceView({ of, method, example, origin }: SourceData): ReactNode {
  const name = `source:${usePath()}:${example.line}:${of}`;
  const [wasOpened, setOpened] = useTabState<boolean>(`${name}:example`);
  const [isJustOpened, setJustOpened] = useState(false);
  const target = typeof method === "string" ? null : method.target;
  const showsExample = origin === "own" || (target && wasOpened);
  const open = (): void => {
    setOpened(true);
    setJustOpened(true);
  };

  return (
    <div className={styles.source}>
      <figure aria-label={`Source of ${of}`} className={panel.panel}>
        <p className={styles.title}>
          <span className="eyebrow">Source</span> <code>{of}</code>
          {typeof method !== "string" && method.definedAs && method.definedAs !== of && (
            <span>
              defined as <code>{method.definedAs}</code>
            </span>
          )}
        </p>
        {typeof method === "string" ? (
          <p className={styles.credit}>{method}</p>
        ) : (
          <>
            <MethodText name={name} method={method} />
            <CreditLine {...method} />
          </>
        )}
        {target && !showsExample && (
          <div className={panel.toolbar}>
            <Button onClick={open}>{origin === "nearby" ? "Step into method" : "Write a call"}</Button>
            <p className={panel.status}>
              {origin === "nearby" ? "From an example of this lesson." : "Then step into it."}
            </p>
          </div>
        )}
      </figure>
      {showsExample && (
        <ExampleView
          key={example.resetKey}
          {...example}
          stepButton={(steps) =>
            target && <StepIntoButton steps={steps} target={target} opening={isJustOpened ? origin : null} />
          }
        />
      )}
    </div>
  );
}

interface StepIntoProps {
  steps: StepsControl;
  target: TraceTarget;
  /** Set if its example has just replaced the button that was pressed. */
  opening: SourceData["origin"] | null;
}

function StepIntoButton({ steps, target, opening }: StepIntoProps): ReactNode {
  const ref = useRef<HTMLButtonElement>(null);
  const record = (): void => void steps.record({ into: target });
  // biome-ignore lint/correctness/useExhaustiveDependencies: only as it appears
  useEffect(() => {
    const button = ref.current;
    const field = button?.closest("[role=group]")?.querySelector<HTMLElement>("[role=textbox]");
    if (opening === "blank" && field) {
      field.focus();
      getSelection()?.collapse(field, field.childNodes.length);
    } else if (opening === "nearby") {
      button?.focus();
      record();
    }
  }, []);
  return (
    <StepThroughButton ref={ref} steps={steps} onClick={record}>
      Step into method
    </StepThroughButton>
  );
}

function MethodText({ name, method: { comment, lines, firstLine } }: { name: string; method: Method }): ReactNode {
  const [isWhole, setWhole] = useTabState<boolean>(`${name}:whole`);
  const id = useId();
  const commentLines = comment ? comment.split("\n") : [];
  const isCommentLong = commentLines.length > MAX_OPEN_COMMENT_LINES;
  const commentRows = [...commentLines.entries()].map(([index, text]) => (
    <Line key={index} tokens={[[text, "comment"]]} />
  ));
  const isLong = lines.length > FOLD.above;
  const style = { "--digits": `${String(firstLine + lines.length - 1).length}ch` } as CSSProperties;
  return (
    <div style={style}>
      {isCommentLong && (
        <details className={styles.folded}>
          <summary>Its comment, {commentLines.length} lines</summary>
          <Lines>{commentRows}</Lines>
        </details>
      )}
      <Lines id={id}>
        {!isCommentLong && commentRows}
        {[...lines.entries()].map(([index, tokens]) => (
          <Line
            key={index}
            number={firstLine + index}
            tokens={tokens}
            isFolded={isLong && !isWhole && index >= FOLD.shown}
          />
        ))}
      </Lines>
      {isLong && (
        <Button
          variant="quiet"
          className={styles.more}
          aria-expanded={Boolean(isWhole)}
          aria-controls={id}
          onClick={({ currentTarget }) => {
            setWhole(!isWhole);
            if (isWhole) requestAnimationFrame(() => currentTarget.scrollIntoView({ block: "nearest" }));
          }}
        >
          {isWhole ? `Show the first ${FOLD.shown} lines` : `Show all ${lines.length} lines`}
        </Button>
      )}
    </div>
  );
}

function Lines({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long line scrolls, and the keyboard must reach it
    <pre id={id} tabIndex={0} className={styles.lines}>
      <code>{children}</code>
    </pre>
  );
}

function Line({ number, tokens, isFolded }: { number?: number; tokens: Token[]; isFolded?: boolean }): ReactNode {
  return (
    <span data-line={number} data-folded={isFolded || undefined}>
      <Tokens tokens={tokens} />
      {"\n"}
    </span>
  );
}

function CreditLine({ credit, file, firstLine, lines }: Method): ReactNode {
  const { name, version, authors, licences, url } = credit;
  const library = `${name} ${version}`;
  return (
    <p className={styles.credit}>
      From {url ? <a href={url}>{library}</a> : library}
      {authors.length > 0 && `, by ${new Intl.ListFormat("en-GB").format(authors)}`}: <code>{file}</code>,{" "}
      {lines.length > 1 ? `lines ${firstLine}–${firstLine + lines.length - 1}` : `line ${firstLine}`}.
      {licences.length > 0 && <> {licences.length > 1 ? "Licences" : "Licence"}: </>}
      {licences.map((licence, index) => (
        <Fragment key={licence}>
          {SPDX_LICENCES.includes(licence) ? (
            <a href={`https://spdx.org/licenses/${licence}.html`}>{licence}</a>
          ) : (
            licence
          )}
          {index < licences.length - 1 ? ", " : "."}
        </Fragment>
      ))}
    </p>
  );
}
