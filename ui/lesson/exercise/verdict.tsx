import { Fragment, type ReactNode, useId } from "react";
import type { Feedback } from "@/engine/feedback/feedback";
import { diffOutput } from "@/engine/grading/output-diff";
import type { CheckResult, Comparison, Verdict } from "@/engine/grading/verdict";
import { type CheckPart, checkParts } from "@/engine/grading/whole-check";
import { plural } from "@/engine/plural";
import { RubyText } from "@/ui/code/ruby-text";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import { Advice, FailureView } from "@/ui/ruby/failure";
import { Output } from "@/ui/ruby/output";
import { type CheckContext, CheckTools } from "./check-tools";
import type { Status } from "./frame";
import styles from "./verdict.module.css";

const MAX_DIFF_LINES = 200;
/** An answer of several files has many long checks, which at first all fail. */
const MAX_OPEN_CHECKS = 2;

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

interface Props {
  verdict: Verdict;
  context: CheckContext;
  /** Null if there is none, and "pending" while it is being worked out. Only written code gets any. */
  feedback?: Feedback | "pending" | null;
}

export function VerdictView({ verdict, context, feedback }: Props): ReactNode {
  const failed = verdict.checks.filter(({ passed }) => !passed);
  const opened = context.task.hasFiles ? failed.slice(0, MAX_OPEN_CHECKS) : failed;
  const found = feedback === "pending" ? null : feedback;
  const { inheritedChecks = 0 } = context.task;
  const inherited = verdict.checks.filter(({ origin }) => origin && origin.check < inheritedChecks);
  const stillPassing = inherited.filter(({ passed }) => passed);
  // After an error they all fail, and listing them would say nothing.
  const unlisted = verdict.failure ? inherited : stillPassing;
  const showsAdvice = !found?.isCertain;
  return (
    <>
      {found && (
        <p role="alert" className={styles.feedback}>
          <InlineCode text={found.message} />
        </p>
      )}
      {/* This holds the message's place, so that the checks stay where they are when it comes. */}
      {!found && feedback !== undefined && !verdict.passed && !verdict.failure && (
        <p className={styles.feedback} data-placeholder>
          {feedback ? "Looking for the cause…" : "Compare the values below, or step through a check that fails."}
        </p>
      )}
      {verdict.failure && <FailureView failure={verdict.failure} showsAdvice={showsAdvice} />}
      <ul aria-label="Checks" className={styles.checks}>
        {stillPassing.length > 0 && (
          <li data-passed className={styles.inherited}>
            <Icon name="check" /> {plural(stillPassing.length, "check")} from earlier milestones
            {stillPassing.length === 1 ? " holds" : " hold"}
          </li>
        )}
        {verdict.checks.map(
          (check, index) =>
            !unlisted.includes(check) && (
              <CheckView
                // biome-ignore lint/suspicious/noArrayIndexKey: checks keep their order, and may share a name
                key={index}
                check={check}
                context={context}
                isOpen={opened.includes(check) && !verdict.failure}
                showsAdvice={showsAdvice && check === failed[0]}
              />
            ),
        )}
      </ul>
      <Output printed={verdict.output} label="Your program printed" />
    </>
  );
}

function CheckView({
  check,
  context,
  isOpen,
  showsAdvice,
}: {
  check: CheckResult;
  context: CheckContext;
  isOpen: boolean;
  showsAdvice: boolean;
}): ReactNode {
  const { name, passed, comparisons, failure } = check;
  const nameId = useId();
  const failed = comparisons.filter(({ holds }) => !holds);
  const informative = failed.filter(({ actual }) => actual !== "not run");
  const shown = passed ? comparisons : informative.length > 0 ? informative : failed.slice(0, 1);
  const parts: CheckPart[] = passed
    ? shown.map((comparison) => ({ code: comparison.code ?? "", comparison }))
    : checkParts(context.task, check, shown);
  return (
    <li data-passed={passed}>
      <details open={isOpen}>
        <summary>
          <Icon name={passed ? "check" : "cross"} />
          <span className="visually-hidden">{passed ? "Holds:" : "Fails:"}</span>
          <span id={nameId}>
            <InlineCode text={name} />
          </span>
        </summary>
        <div className={styles.details}>
          {check.shows === "output" && !passed ? (
            <OutputDiff expected={check.expected} actual={check.actual} />
          ) : (
            <div className={styles.comparison}>
              {parts.map(({ code, comparison, isUnreached }, index) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: the parts keep their order
                <Fragment key={index}>
                  {isUnreached && <p>Not reached:</p>}
                  {code && (
                    <pre data-unreached={isUnreached || undefined}>
                      {passed || isUnreached ? code : <RubyText source={code} />}
                    </pre>
                  )}
                  {comparison && <ComparisonView comparison={comparison} />}
                </Fragment>
              ))}
            </div>
          )}
          {failure?.line && (
            <p>
              The error came from line {failure.line} of {failure.file ?? "your code"}.
            </p>
          )}
          {failure && showsAdvice && <Advice failure={failure} />}
          {!passed && <CheckTools check={check} nameId={nameId} {...context} />}
        </div>
      </details>
    </li>
  );
}

function ComparisonView({ comparison: { expected, actual, holds } }: { comparison: Comparison }): ReactNode {
  return (
    <dl data-holds={holds}>
      <dt>Expected</dt>
      <dd>{expected}</dd>
      <dt>Got</dt>
      <dd>{actual}</dd>
    </dl>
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
