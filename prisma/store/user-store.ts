import type { History } from "@/engine/practice/history";
import type { Change } from "@/engine/progress/changes";
import { cardEventsOf, type ExerciseProgress, type Position } from "@/engine/progress/progress";
import type { Snippet } from "@/engine/progress/snippets";
import type { Settings } from "@/engine/review/settings";
import { CardBrowser } from "./cards/browser";
import { Decks } from "./cards/decks";
import { appendEvents } from "./cards/log";
import { Media } from "./cards/media";
import { Notes } from "./cards/notes";
import { Schedules } from "./cards/schedules";
import { CardStatistics } from "./cards/statistics";
import { Enrolments } from "./classes/enrolments";
import type { Transaction, UserScope } from "./database/connection";
import { loadExercises, loadPassed, saveAttempt, saveDraft, saveHelp, saveRestart } from "./exercises";
import { loadPositions, savePosition } from "./positions";
import { loadHistory, savePractice } from "./practice";
import { loadSettings } from "./settings";
import { loadSnippets, saveSnippet } from "./snippets";

/** One user's data. Nothing reached from here can touch another's. */
export class UserStore {
  readonly schedules: Schedules;
  readonly notes: Notes;
  readonly decks: Decks;
  readonly browser: CardBrowser;
  readonly media: Media;
  readonly statistics: CardStatistics;
  readonly enrolments: Enrolments;

  constructor(readonly scope: UserScope) {
    this.schedules = new Schedules(scope);
    this.notes = new Notes(scope);
    this.decks = new Decks(scope);
    this.browser = new CardBrowser(scope);
    this.media = new Media(scope);
    this.statistics = new CardStatistics(scope);
    this.enrolments = new Enrolments(scope.db, scope.userId);
  }

  /** Stores all of the changes, or none. Returns the stored versions that conflict with them or are newer. */
  save(changes: Change[]): Promise<Change[]> {
    const { userId, write } = this.scope;
    return write(async (transaction) => {
      const otherVersions: Change[] = [];
      for (const change of changes) otherVersions.push(...((await saveChange(transaction, userId, change)) ?? []));
      await appendEvents(transaction, userId, changes.flatMap(cardEventsOf));
      return otherVersions;
    });
  }

  exercises(courseId: string, exerciseIds: string[]): Promise<Map<string, ExerciseProgress>> {
    return loadExercises(this.scope.db, this.scope.userId, courseId, exerciseIds);
  }

  passedExercises(courseId: string): Promise<Set<string>> {
    return loadPassed(this.scope.db, this.scope.userId, courseId);
  }

  history(): Promise<History> {
    return loadHistory(this.scope.db, this.scope.userId);
  }

  snippets(): Promise<Snippet[]> {
    return loadSnippets(this.scope.db, this.scope.userId);
  }

  positions(): Promise<Position[]> {
    return loadPositions(this.scope.db, this.scope.userId);
  }

  settings(): Promise<Settings> {
    return loadSettings(this.scope);
  }
}

function saveChange(
  transaction: Transaction,
  userId: string,
  change: Change,
): Promise<Change[]> | Promise<void> | null {
  switch (change.type) {
    case "draft":
      return saveDraft(transaction, userId, change);
    case "attempt":
      return saveAttempt(transaction, userId, change);
    case "help":
      return saveHelp(transaction, userId, change);
    case "restart":
      return saveRestart(transaction, userId, change);
    case "practice":
      return savePractice(transaction, userId, change);
    case "snippet":
      return saveSnippet(transaction, userId, change);
    case "position":
      return savePosition(transaction, userId, change);
    case "card":
      // A batch's card events are appended together.
      return null;
  }
}
