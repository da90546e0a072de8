"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { pageConfig } from "../client/config";
import { Button } from "../kit/button";
import { Icon } from "../kit/icons";
import { Meter } from "../kit/meter";
import { Output } from "./output";
import { loadedRuby, rubyPercentLoaded, subscribeToLoading } from "./page-ruby";
import styles from "./running.module.css";
import type { RubyControl } from "./use-ruby";

/** What is shown between the click and the result: Ruby's download, then the output so far, and Stop. */
export function RubyActivity({ ruby }: { ruby: RubyControl }): ReactNode {
  const { activity } = ruby;
  if (activity.kind === "idle") return null;
  if (activity.kind === "unavailable") {
    return (
      <p role="alert" className={styles.warning}>
        Ruby could not be loaded. {advice()}
      </p>
    );
  }
  if (activity.kind === "no-library") {
    return (
      <p role="alert" className={styles.warning}>
        This needs Ruby’s standard library, which could not be downloaded. {advice()}
      </p>
    );
  }
  return (
    <>
      <div className={styles.activity}>
        <Progress />
        <Button onClick={ruby.stop}>
          <Icon name="stop" /> Stop
        </Button>
      </div>
      <Output printed={activity.output} />
    </>
  );
}

function advice(): string {
  return pageConfig().site
    ? "Check your connection, then try again. If the site has been updated, reload the page."
    : "Check that the server is running, then try again. If it has been upgraded, reload the page.";
}

function Progress(): ReactNode {
  const percent = useSyncExternalStore(subscribeToLoading, rubyPercentLoaded, () => 0);
  if (percent === 100) return <span>Running…</span>;
  return (
    <span className={styles.loading}>
      <Meter label="Loading Ruby" value={percent} max={100} /> Loading{" "}
      {loadedRuby() ? "Ruby’s standard library" : "Ruby"}, just this once… {percent}%
    </span>
  );
}
