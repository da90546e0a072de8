"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useRequest } from "../client/use-request";
import { StatusMessage } from "../kit/blocks";
import { Button, type ButtonVariant } from "../kit/button";

/** Puts all of a course's cards into the schedule at once. */
export function JoinButton({
  courseId,
  variant,
  children,
}: {
  courseId: string;
  variant?: ButtonVariant;
  children: ReactNode;
}): ReactNode {
  const [router, { send, isBusy, error }] = [useRouter(), useRequest()];
  const join = async (): Promise<void> => {
    if (await send("POST /api/decks", { body: { kind: "join", courseId } })) router.refresh();
  };
  return (
    <>
      <Button variant={variant} unavailable={isBusy} onClick={join}>
        {children}
      </Button>
      <StatusMessage error={error} />
    </>
  );
}
