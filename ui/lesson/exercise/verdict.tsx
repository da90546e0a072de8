import type { ReactNode } from "react";
import { diffOutput } from "@/engine/grading/output-diff";
import type { CheckResult, Comparison, Verdict } from "@/engine/grading/verdict";
import { plural } from "@/engine/plural";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { Advice, FailureView } from "@/ui/ruby/failure";
import { Output } from "@/ui/ruby/output";
import type { Status } from "./frame";
import styles from "./verdict.module.css";

const MAX_DIFF_LINES = 200;

export function statusOf({ passed, checks, failure }: Verdict): Status {
  if (failure)
    return {
      passed,
      detail: failure.errorClass ? "Your code stopped with an error." : "Your code did not run to its end.",
    };
  const passedCount = checks.filter((check) => check.passed).length;
  return {
    passed,
    detail: `${passedCount} of ${plural(checks.length, "check")} ${checks.length === 1 || passedCount === 1 ? "holds" : "hold"}.`,
  };
}

export function VerdictView({ verdict, feedback }: { verdict: Verdict; feedback?: string | null }): ReactNode {
  const firstFailed = verdict.checks.find(({ passed }) => !passed);
  return (
    <>
      {feedback && (
        <p role="alert" className={styles.feedback}>
          <InlineCode text={feedback} />
        </p>
      )}
      {verdict.failure && <FailureView failure={verdict.failure} />}
      <ul aria-label="Checks" className={styles.checks}>
        {verdict.checks.map((check, index) => (
          <CheckView
            // biome-ignore lint/suspicious/noArrayIndexKey: checks keep their order, and may share a name
            key={index}
            check={check}
            isOpen={!check.passed && !verdict.failure}
            showsAdvice={check === firstFailed}
          />
        ))}
      </ul>
      <Output printed={verdict.output} label="Your program printed" />
    </>
  );
}

function CheckView({
  check,
  isOpen,
  showsAdvice,
}: {
  check: CheckResult;
  isOpen: boolean;
  showsAdvice: boolean;
}): ReactNode {
  const { name, passed, comparisons, failure } = check;
  const failed = comparisons.filter(({ holds }) => !holds);
  const informative = failed.filter(({ actual }) => actual !== "not run");
  const shown = passed ? comparisons : informative.length > 0 ? informative : failed.slice(0, 1);
  return (
    <li data-passed={passed}>
      <details open={isOpen}>
        <summary>
          <Icon name={passed ? "check" : "cross"} />
          <span className="visually-hidden">{passed ? "Holds:" : "Fails:"}</span>
          <span>
            <InlineCode text={name} />
          </span>
        </summary>
        <div className={styles.details}>
          {check.shows === "output" && !passed ? (
            <OutputDiff expected={check.expected} actual={check.actual} />
          ) : (
            // biome-ignore lint/suspicious/noArrayIndexKey: comparisons keep their order
            shown.map((comparison, index) => <ComparisonView key={index} comparison={comparison} />)
          )}
          {failure?.line && <p>The error came from line {failure.line} of your code.</p>}
          {failure && showsAdvice && <Advice failure={failure} />}
        </div>
      </details>
    </li>
  );
}

function ComparisonView({ comparison: { code, expected, actual } }: { comparison: Comparison }): ReactNode {
  return (
    <div className={styles.comparison}>
      {code && <pre>{code}</pre>}
      <dl>
        <dt>Expected</dt>
        <dd>{expected}</dd>
        <dt>Got</dt>
        <dd>{actual}</dd>
      </dl>
    </div>
  );
}

export function OutputDiff({
  expected,
  actual,
  labels = ["Expected", "Got"],
}: {
  expected: string;
  actual: string;
  labels?: [string, string];
}): ReactNode {
  const lines = diffOutput(expected, actual);
  const start = Math.max(0, lines.findIndex(({ kind }) => kind !== "same") - 10);
  const shown = lines.slice(start, start + MAX_DIFF_LINES);
  const names = { same: "", expected: labels[0], actual: labels[1] };
  return (
    <div className={styles.diff}>
      {shown.map(({ kind, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: lines keep their order
        <div key={index} data-kind={kind}>
          <span>{names[kind]}</span> <samp>{text}</samp>
        </div>
      ))}
      {shown.length < lines.length && <p>{plural(lines.length - shown.length, "more line")} left out.</p>}
      {actual === "" && <p>Nothing was printed.</p>}
    </div>
  );
}
