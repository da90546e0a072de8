"use client";

import { Fragment, type ReactNode, useState } from "react";
import { type ActionResult, useAction } from "../client/use-action";
import { AskDialog } from "../kit/ask-dialog";
import { Actions, Outcome, Stack } from "../kit/blocks";
import { Button, type ButtonVariant } from "../kit/button";
import { Dialog } from "../kit/dialog";
import { Form } from "../kit/form";
import { LinkField } from "../kit/link-field";

interface Action {
  address: string;
  /** Sent along with the named fields among the children. */
  body?: object;
  verb: string;
  variant?: ButtonVariant;
  children?: ReactNode;
}

/** A field whose name ends in `Ms` holds a local date and time, and a ticked box counts as true. */
function typed(values: Record<string, string>, body: object = {}): object {
  const defaults: Record<string, unknown> = { ...body };
  const convert = (name: string, value: string): unknown =>
    name.endsWith("Ms") ? new Date(value).getTime() : typeof defaults[name] === "boolean" || value;
  return {
    ...body,
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, convert(name, value)])),
  };
}

/** A form in the page. Once it has been taken, it is emptied. */
export function ActionForm({ address, body, verb, variant = "primary", children }: Action): ReactNode {
  const { isBusy, error, act } = useAction(address);
  const [{ count, said }, setDone] = useState({ count: 0, said: "" });
  const finish = (sequel: ActionResult): void => setDone({ count: count + 1, said: sequel.said ?? "" });
  return (
    <Form
      onSubmit={(values) => {
        // The button is not among the fields, which are about to be replaced.
        const button = document.activeElement?.closest("form")?.querySelector<HTMLElement>("[type=submit]");
        void act(typed(values, body), (sequel) => {
          button?.focus();
          finish(sequel);
        });
      }}
    >
      <Fragment key={count}>{children}</Fragment>
      <Outcome error={error}>{said}</Outcome>
      <Actions>
        <Button type="submit" variant={variant} unavailable={isBusy}>
          {verb}
        </Button>
      </Actions>
    </Form>
  );
}

interface Question extends Action {
  title: string;
  /** On the button that opens it, if not the verb. */
  label?: string;
  /** Tells a screen reader which of several alike it is. */
  about?: string;
  unavailable?: boolean;
}

/** A button that asks before it acts. */
export function ActionButton(props: Question): ReactNode {
  const { address, body, verb, label = verb, about, title, variant, children } = props;
  const { isBusy, error, clearError, act } = useAction(address);
  const [shown, setShown] = useState<"question" | ActionResult | null>(null);
  const close = (): void => {
    setShown(null);
    clearError();
  };
  return (
    <>
      <Button
        variant={variant}
        unavailable={props.unavailable}
        aria-label={about && `${label}: ${about}`}
        onClick={() => setShown("question")}
      >
        {label}
      </Button>
      {shown === "question" ? (
        <AskDialog
          {...{ title, verb, error, isBusy }}
          onSubmit={(values) => act(typed(values, body), (sequel) => setShown(sequel.said ? sequel : null))}
          onClose={close}
        >
          {children}
        </AskDialog>
      ) : (
        shown && (
          <Dialog title={title} onClose={close}>
            <Stack>
              <p role="status">{shown.said}</p>
              {shown.link && <LinkField label="One-time link" path={shown.link} />}
              <Actions>
                <Button variant="primary" data-autofocus={shown.link ? undefined : ""} onClick={close}>
                  Done
                </Button>
              </Actions>
            </Stack>
          </Dialog>
        )
      )}
    </>
  );
}
