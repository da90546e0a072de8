import type { ReactNode } from "react";
import { checksValue, FORM_LIMITS, type StatementResult, type Trial } from "@/engine/studio/exercise-form";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Checkbox, Input } from "@/ui/kit/form";
import { Icon } from "@/ui/kit/icons";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "./exercise-dialog.module.css";
import { LabelledCode } from "./labelled-code";
import type { CheckRow } from "./stored-forms";
import { claimOf, type FormControl, nextKey } from "./use-exercise-form";

const ADD_BUTTON_ID = "add-a-check";

/** The form's expressions, each with what the solution gives for it. */
export function Checks({ form }: { form: FormControl }): ReactNode {
  const { values, change, trial, isFresh, isBusy } = form;
  return (
    <fieldset className={styles.group}>
      <legend>Checks</legend>
      <Aside>
        Write an expression that tries the answer, such as <code>double(4)</code>. Running your solution fills in what
        it should give and print. Each line is checked, apart from those that assign a variable.
      </Aside>
      {values.checks.map((check, at) => (
        <Check key={check.key} form={form} check={check} number={at + 1} />
      ))}
      <Actions>
        <Button
          id={ADD_BUTTON_ID}
          unavailable={values.checks.length >= FORM_LIMITS.checks}
          onClick={() =>
            change(({ checks }) => ({ checks: [...checks, { key: nextKey(checks), name: "", expression: "" }] }))
          }
        >
          <Icon name="plus" /> Add a check
        </Button>
        <Button title="Ctrl+Enter" unavailable={isBusy} onClick={() => form.run()}>
          <Icon name="play" /> {isBusy ? "Running…" : "Run the solution"}
        </Button>
      </Actions>
      {trial?.printed && (
        <div className={styles.printed}>
          <pre>{trial.printed}</pre>
          <Checkbox
            label="The solution prints this. Check that an answer does too"
            checked={values.checksOutput}
            onChange={({ target }) => form.run({ checksOutput: target.checked })}
          />
        </div>
      )}
      <div aria-live="polite">{trial && isFresh && <Findings trial={trial} solution={values.solution} />}</div>
    </fieldset>
  );
}

function Check({ form, check, number }: { form: FormControl; check: CheckRow; number: number }): ReactNode {
  const outcome = form.outcomeOf(check);
  const claim = outcome ? claimOf(check, outcome) : "";
  const edit = (edited: Partial<CheckRow>): void =>
    form.change(({ checks }) => ({
      checks: checks.map((row) => (row.key === check.key ? { ...row, ...edited } : row)),
    }));
  const remove = (): void => {
    document.getElementById(ADD_BUTTON_ID)?.focus();
    form.change(({ checks }) => ({ checks: checks.filter(({ key }) => key !== check.key) }));
  };
  const { unchecked = [] } = check;
  const setOnlyRun = (code: string, isOnlyRun: boolean): void => {
    const changed = isOnlyRun ? [...unchecked, code] : unchecked.filter((other) => other !== code);
    void form.run({ checks: form.values.checks.map((row) => (row === check ? { ...row, unchecked: changed } : row)) });
  };
  const confirm = (isRight: boolean): void =>
    form.change(({ confirmed }) => ({
      confirmed: isRight ? [...confirmed, claim] : confirmed.filter((other) => other !== claim),
    }));
  return (
    <fieldset aria-label={`Check ${number}`} className={styles.check}>
      <div className={styles.pair}>
        <LabelledCode
          label="Expression"
          value={check.expression}
          onChange={(expression) => edit({ expression })}
          onSubmit={form.run}
        />
        <Input
          label="What it checks"
          placeholder="Optional"
          maxLength={TEXT_LIMITS.title}
          value={check.name}
          onChange={({ target }) => edit({ name: target.value })}
        />
      </div>
      <Button variant="quiet" aria-label={`Remove check ${number}`} onClick={remove}>
        <Icon name="cross" />
      </Button>
      {outcome && (
        <div className={styles.outcome} data-kind={outcome.kind}>
          {outcome.kind === "trouble" ? (
            <p role="alert">
              <InlineCode text={outcome.text} />
            </p>
          ) : (
            <>
              {outcome.results.map((result, at, { length }) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: a statement may be there twice, and none moves
                <div key={at} data-several={length > 1}>
                  <p>
                    {length > 1 && <samp>{result.code}</samp>} <Result result={result} />
                  </p>
                  {at < length - 1 && result.kind === "value" && (
                    <Checkbox
                      label="Only run it"
                      aria-label={`Only run it: ${result.code}`}
                      checked={unchecked.includes(result.code)}
                      onChange={({ target }) => setOnlyRun(result.code, target.checked)}
                    />
                  )}
                </div>
              ))}
              <Checkbox
                label="That is right"
                checked={form.values.confirmed.includes(claim)}
                onChange={({ target }) => confirm(target.checked)}
              />
            </>
          )}
        </div>
      )}
    </fieldset>
  );
}

function Result({ result }: { result: StatementResult }): ReactNode {
  const { kind, text, printed } = result;
  const verb = kind === "value" ? "Gives" : "Raises";
  return (
    <>
      {printed && (
        <>
          Prints <code>{printed}</code>
        </>
      )}
      {checksValue(result) && (
        <>
          {printed ? ` and ${verb.toLowerCase()}` : verb} <code>{text}</code>
        </>
      )}
    </>
  );
}

function Findings({ trial, solution }: { trial: Trial; solution: string }): ReactNode {
  const { problems, uncheckedLines, mdx } = trial;
  const lines = solution.split("\n");
  return (
    <Stack>
      {problems.map((problem) => (
        <p key={problem} className={styles.finding}>
          <InlineCode text={problem} />
        </p>
      ))}
      {uncheckedLines.length > 0 && (
        <div className={styles.finding}>
          <p>
            No check depends on these lines of the solution, so an answer passes without them. Add a check if they
            matter.
          </p>
          <ul aria-label="Lines that no check depends on">
            {[...new Set(uncheckedLines)].map((line) => (
              <li key={line}>
                Line {line}: <code>{lines[line - 1]?.trim()}</code>
              </li>
            ))}
          </ul>
        </div>
      )}
      {mdx && uncheckedLines.length === 0 && (
        <p className={styles.finding} data-passed>
          The starter fails, the solution passes, and the checks depend on every line of it.
        </p>
      )}
    </Stack>
  );
}
