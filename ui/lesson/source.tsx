import { type CSSProperties, Fragment, type ReactNode, useEffect, useId, useRef, useState } from "react";
import type { SourceData } from "@/engine/course/block-data";
import { type Token, textOf } from "@/engine/highlight/token";
import type { TraceTarget } from "@/engine/trace/model";
import { usePath } from "../client/navigation";
import { useTabState } from "../client/use-tab-state";
import { Tokens } from "../code/tokens";
import { Button } from "../kit/button";
import panel from "../kit/panel.module.css";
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
            <Button onClick={open}>{origin === "nearby" ? "Step into it" : "Write a call"}</Button>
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
            target && (
              <StepIntoButton
                steps={steps}
                target={target}
                takesFocus={isJustOpened}
                starts={isJustOpened && origin === "nearby"}
              />
            )
          }
        />
      )}
    </div>
  );
}

interface StepIntoProps {
  steps: StepsControl;
  target: TraceTarget;
  /** It appears in place of the button that was pressed. */
  takesFocus: boolean;
  starts: boolean;
}

function StepIntoButton({ steps, target, takesFocus, starts }: StepIntoProps): ReactNode {
  const ref = useRef<HTMLButtonElement>(null);
  const record = (): void => void steps.record({ into: target });
  // biome-ignore lint/correctness/useExhaustiveDependencies: only as it appears
  useEffect(() => {
    if (takesFocus) ref.current?.focus();
    if (starts) record();
  }, []);
  return (
    <Button ref={ref} onPointerEnter={steps.preload} onFocus={steps.preload} onClick={record}>
      Step into it
    </Button>
  );
}

function MethodText({ name, method: { comment, lines, firstLine } }: { name: string; method: Method }): ReactNode {
  const [isWhole, setWhole] = useTabState<boolean>(`${name}:whole`);
  const id = useId();
  const commentLines = comment.split("\n").length;
  const isLong = lines.length > FOLD.above;
  const commentText = <pre className={`comment ${styles.comment}`}>{comment}</pre>;
  return (
    <>
      {commentLines > MAX_OPEN_COMMENT_LINES ? (
        <details className={styles.folded}>
          <summary>Its comment, {commentLines} lines</summary>
          {commentText}
        </details>
      ) : (
        comment && commentText
      )}
      <pre id={id} className={styles.lines}>
        {[...lines.entries()].map(([index, tokens]) => (
          <Line
            key={index}
            number={firstLine + index}
            tokens={tokens}
            isFolded={isLong && !isWhole && index >= FOLD.shown}
          />
        ))}
      </pre>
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
    </>
  );
}

function Line({ number, tokens, isFolded }: { number: number; tokens: Token[]; isFolded: boolean }): ReactNode {
  const style = { "--indent": `${Math.max(textOf(tokens).search(/\S/), 0)}ch` } as CSSProperties;
  return (
    <span data-line={number} data-folded={isFolded || undefined}>
      <code style={style}>
        <Tokens tokens={tokens} />
        {"\n"}
      </code>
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
