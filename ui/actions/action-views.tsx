"use client";

import { Fragment, type ReactNode, useState } from "react";
import type { ActionResult } from "@/operations/operation";
import type { ActionRoute } from "@/operations/types";
import type { Input } from "../client/api";
import { useAction } from "../client/use-action";
import { Actions, Stack, StatusMessage } from "../kit/blocks";
import { Button, type ButtonVariant } from "../kit/button";
import { Dialog } from "../kit/dialog";
import { Form } from "../kit/form";
import { FormDialog } from "../kit/form-dialog";
import { LinkField } from "../kit/link-field";

export interface ActionProps {
  route: ActionRoute;
  params?: Input["params"];
  /** Sent along with the named fields among the children. */
  body?: object;
  /** The submit button's label. */
  verb: string;
  variant?: ButtonVariant;
  children?: ReactNode;
}

/** A field whose name ends in `Ms` holds a local date and time, and a ticked box counts as true. */
function withFields(values: Record<string, string>, body: object = {}): object {
  const defaults: Record<string, unknown> = { ...body };
  const convert = (name: string, value: string): unknown =>
    name.endsWith("Ms") ? new Date(value).getTime() : typeof defaults[name] === "boolean" || value;
  return {
    ...body,
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, convert(name, value)])),
  };
}

export function ActionFormView({ route, params, body, verb, variant = "primary", children }: ActionProps): ReactNode {
  const { isBusy, error, run } = useAction(route, params);
  const [{ count, said }, setDone] = useState({ count: 0, said: "" });
  return (
    <Form
      onSubmit={(values) => {
        // The fields are about to be remounted, so the focus moves to the submit button.
        const button = document.activeElement?.closest("form")?.querySelector<HTMLElement>("[type=submit]");
        void run(withFields(values, body), (result) => {
          button?.focus();
          setDone({ count: count + 1, said: result.said ?? "" });
        });
      }}
    >
      <Fragment key={count}>{children}</Fragment>
      <StatusMessage error={error}>{said}</StatusMessage>
      <Actions>
        <Button type="submit" variant={variant} unavailable={isBusy}>
          {verb}
        </Button>
      </Actions>
    </Form>
  );
}

export interface ActionButtonProps extends ActionProps {
  /** The dialog's title. Defaults to `label`. */
  title?: string;
  /** The label of the button that opens the dialog. Defaults to `verb`. */
  label?: string;
  /** Added to the accessible name, to tell the buttons of a list apart. */
  itemName?: string;
  unavailable?: boolean;
}

export function ActionButtonView(props: ActionButtonProps): ReactNode {
  const { route, params, body, verb, label = verb, itemName, title = label, variant, children } = props;
  const { isBusy, error, clearError, run } = useAction(route, params);
  const [shown, setShown] = useState<"form" | ActionResult | null>(null);
  const close = (): void => {
    setShown(null);
    clearError();
  };
  return (
    <>
      <Button
        variant={variant}
        unavailable={props.unavailable}
        aria-label={itemName && `${label}: ${itemName}`}
        onClick={() => setShown("form")}
      >
        {label}
      </Button>
      {shown === "form" && (
        <FormDialog
          {...{ title, verb, error, isBusy }}
          onSubmit={(values) => run(withFields(values, body), (result) => setShown(result.said ? result : null))}
          onClose={close}
        >
          {children}
        </FormDialog>
      )}
      {shown && shown !== "form" && (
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
      )}
    </>
  );
}
