import { plural } from "../plural";
import type { SyncError } from "./outbox";

/** All that decides where a learner's work is. */
export interface SaveFacts {
  isSite: boolean;
  unsent: number;
  refused: number;
  error: SyncError | null;
  /** Some work is only in this tab's memory, because localStorage is full or forbidden. */
  hasUnstored: boolean;
  /** Set when a site's database is only in this tab's memory. */
  temporary: { reason?: string; hasWork: boolean } | null;
}

export interface SaveProblem {
  kind: "unstored" | "temporary" | "refused" | SyncError["kind"];
  /** `calm` passes by itself, `caution` needs the learner at some time, and `danger` loses work if the tab closes. */
  level: "calm" | "caution" | "danger";
  label: string;
  /** It has no count, so that a screen reader does not repeat it at every change. */
  text: string;
}

const LEVELS = ["danger", "caution", "calm"];

/** The worst first. Empty when all is saved, or is being saved. */
export function saveProblems(facts: SaveFacts): SaveProblem[] {
  return [unstoredProblem(facts), temporaryProblem(facts), sendingProblem(facts), refusedProblem(facts)]
    .filter((problem) => problem !== null)
    .sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

function unstoredProblem({ hasUnstored }: SaveFacts): SaveProblem | null {
  if (!hasUnstored) return null;
  const text =
    "This browser's storage is full or turned off, so your latest work is only in this tab, and is lost if you close or reload it. Keep the tab open until it is saved, or download it.";
  return { kind: "unstored", level: "danger", label: "Work is only in this tab", text };
}

function temporaryProblem({ temporary }: SaveFacts): SaveProblem | null {
  if (!temporary) return null;
  const text = [
    temporary.reason ?? "This browser gives the site no lasting storage.",
    "Your work ends with this tab. Download a backup before you close it, and restore that in Settings next time.",
  ];
  return {
    kind: "temporary",
    level: temporary.hasWork ? "danger" : "caution",
    label: "Work ends with this tab",
    text: text.join(" "),
  };
}

function sendingProblem({ isSite, unsent, error, hasUnstored, temporary }: SaveFacts): SaveProblem | null {
  if (!error || unsent === 0) return null;
  const { kind } = error;
  const label = `${plural(unsent, "change")} waiting`;
  const next =
    hasUnstored || temporary
      ? "Saving is retried while this tab is open."
      : "You can go on: your work waits in this browser, and is saved as soon as it can be.";
  switch (kind) {
    case "offline":
      return isSite
        ? { kind, level: "calm", label, text: `This site's database is not answering yet. ${next}` }
        : { kind, level: "calm", label, text: `The server is not answering. ${next}` };
    case "held":
      return { kind, level: "caution", label, text: `${error.reason} ${next}` };
    case "signed-out":
      return { kind, level: "caution", label: "Sign in to save", text: `You have been signed out. ${next}` };
  }
}

function refusedProblem({ isSite, refused, hasUnstored }: SaveFacts): SaveProblem | null {
  if (refused === 0) return null;
  const text = [
    `${isSite ? "This site" : "The server"} would not store some of your work, perhaps because it is older or newer than the page that you did it on.`,
    !hasUnstored && "That work is kept in this browser, and is tried again each time you load a page.",
    "It does not hold up the rest.",
  ];
  return {
    kind: "refused",
    level: "caution",
    label: `${plural(refused, "change")} refused`,
    text: text.filter(Boolean).join(" "),
  };
}
