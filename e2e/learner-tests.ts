/** A lone learner's tests. Unless one is tagged `@server`, it runs on both hosts. */
export const LEARNER_TESTS =
  /[/\\](around-lessons|card-edits|cards|conflicting-edits|drills|examples|exercises|firefox|importing|keyboard|look|objects|own-cards|practice|rounds|steps|unsaved-work)\.test\.ts$/;

const SERVER_ONLY = /[/\\](failed-check|layout-shift|outbox|same-verdict|sleep)\.test\.ts$/;

/** Starting a server takes longer than most tests do. One that stops it, or reads its folder, is tagged `@own-server`. */
export const sharesServer = ({ file, tags }: { file: string; tags: string[] }): boolean =>
  (LEARNER_TESTS.test(file) || SERVER_ONLY.test(file)) && !tags.includes("@own-server");
