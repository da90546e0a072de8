"use client";

import type { ReactNode } from "react";
import { api } from "@/ui/client/api";
import { sendUnsent } from "@/ui/client/outbox";
import { Button } from "@/ui/kit/button";

async function signOut(): Promise<void> {
  await sendUnsent();
  const reply = await api("POST /api/account", { body: { kind: "sign-out" } });
  // The menu has closed by now, and on a shared computer this must not go unseen.
  if ("error" in reply && reply.status !== 401)
    alert(
      `You are still signed in. ${reply.error}\n\nTo leave a shared computer now, delete this site's cookies in the browser's settings.`,
    );
  else location.assign("/sign-in");
}

export function SignOutButton(): ReactNode {
  return <Button onClick={signOut}>Sign out</Button>;
}
