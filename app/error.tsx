"use client";

import { type ReactNode, useEffect, useState } from "react";
import { api } from "@/ui/client/api";
import { pageConfig } from "@/ui/client/config";
import { Button } from "@/ui/kit/button";
import { NoticePage } from "@/ui/kit/notice";

const SERVER_CAUSES = {
  unknown: "If it happens again, the server's log says what went wrong.",
  upgraded: "The server has probably been upgraded since this page was opened. Reload to go on.",
};
const SITE_CAUSES = {
  unknown: "If it happens again, the browser's console says what went wrong.",
  upgraded: "You are offline, or the site has been updated since this page was opened. Reload to go on.",
};

/** Next hides a server error's message from the page, so the cause comes from the health check. */
async function findCause(error: Error): Promise<string> {
  const kind = /chunk/i.test(`${error}`) ? "upgraded" : "unknown";
  if (pageConfig().site) return SITE_CAUSES[kind];
  const health = await api("GET /api/health", {});
  if ("error" in health) return health.error;
  return health.result.warning ?? SERVER_CAUSES[kind];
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
