"use client";

import { type ReactNode, useEffect, useState } from "react";
import { api } from "@/ui/client/api";
import { Button } from "@/ui/kit/button";
import { NoticePage } from "@/ui/kit/notice";

const UNKNOWN = "Your work is kept. If it happens again, the server's log says what went wrong.";
const UPGRADED =
  "The server has probably been upgraded since this page was opened. Your work is kept. Reload to go on.";

/** Next hides a server error's message from the page, so the cause comes from the health check. */
async function findCause(error: Error): Promise<string> {
  const health = await api("GET /api/health", {});
  if ("error" in health) return health.error;
  return health.result.warning ?? (/chunk/i.test(`${error}`) ? UPGRADED : UNKNOWN);
}

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  const [cause, setCause] = useState("Finding out why…");
  useEffect(() => void findCause(error).then(setCause), [error]);
  return (
    <NoticePage
      title="This page could not be shown"
      actions={
        <Button variant="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      }
    >
      <span role="alert">{cause}</span>
    </NoticePage>
  );
}
