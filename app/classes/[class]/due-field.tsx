"use client";

import { type ReactNode, useState } from "react";
import { Input } from "@/ui/kit/form";

/** `initial` is a local time in `zone`, the device's time zone. */
export function DueField({ name, initial, zone }: { name: string; initial: string; zone: string }): ReactNode {
  const [value, setValue] = useState(initial);
  const isPast = new Date(value).getTime() < Date.now();
  return (
    <Input
      label="Due"
      name={name}
      type="datetime-local"
      defaultValue={initial}
      required
      onChange={({ target }) => setValue(target.value)}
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
