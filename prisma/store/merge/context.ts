import type { MergeReport } from "@/engine/merge/report";
import type { Transaction } from "../database/connection";
import type { Staging } from "./staging";

/** What each step of a merge works with. */
export interface MergeContext {
  db: Transaction;
  userId: string;
  backup: Staging;
  /** Each step adds its own counts. */
  report: MergeReport;
}
