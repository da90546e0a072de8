/** A lone learner's tests. Unless one is tagged `@server`, it runs on both hosts, and uses neither `server` nor `folder`. */
export const LEARNER_TESTS =
  /[/\\](around-lessons|card-edits|cards|conflicting-edits|drills|examples|exercises|firefox|importing|keyboard|look|objects|own-cards|practice|rounds|steps|unsaved-work)\.test\.ts$/;
