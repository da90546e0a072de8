"use client";

import type { ComponentProps, ReactNode } from "react";
import { Actions, StatusMessage } from "./blocks";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Form } from "./form";

interface Props {
  title: string;
  /** The submit button's label. */
  verb: string;
  error: string;
  isBusy?: boolean;
  onSubmit: ComponentProps<typeof Form>["onSubmit"];
  onClose(): void;
  children: ReactNode;
}

/** A small form or a confirmation in a dialog. */
export function FormDialog({ title, verb, error, isBusy, onSubmit, onClose, children }: Props): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={onSubmit}>
        {children}
        <StatusMessage error={error} />
        <Actions>
          <Button type="submit" variant="primary" unavailable={isBusy}>
            {verb}
          </Button>
          <Button onClick={onClose}>Cancel</Button>
        </Actions>
      </Form>
    </Dialog>
  );
}
