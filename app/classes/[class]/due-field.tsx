"use client";

import { type ReactNode, useState } from "react";
import { Input } from "@/ui/kit/form";

/** `initial` is by the clock of `zone`, which is the device's. */
export function DueField({ name, initial, zone }: { name: string; initial: string; zone: string }): ReactNode {
  const [typed, setTyped] = useState(initial);
  const isPast = new Date(typed).getTime() < Date.now();
  return (
    <Input
      label="Due"
      name={name}
      type="datetime-local"
      defaultValue={initial}
      required
      onChange={({ target }) => setTyped(target.value)}
      hint={
        <>
          By your clock ({zone}).{" "}
          <strong aria-live="polite">
            {isPast && "That is in the past: solutions are open, and new answers count as late."}
          </strong>
        </>
      }
    />
  );
}
