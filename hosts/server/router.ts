import * as all from "@/operations/all";
import type { Operation } from "@/operations/operation";
import { routerFor } from "@/operations/router";

export type { Match } from "@/operations/router";

export const OPERATIONS: Operation[] = Object.values(all);

export const findOperation = routerFor(OPERATIONS);
