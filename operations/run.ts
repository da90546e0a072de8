import type { Viewer } from "@/engine/accounts/viewer";
import { parseInput } from "@/engine/input";
import { RequestError } from "@/engine/request-error";
import type { Store } from "@/prisma/store/store";
import { type Access, allows, SHARES } from "./access";
import type { Caller, Context, Operation, Services, Upload } from "./operation";

export interface Host extends Services {
  store: Store;
}

export interface RawInput {
  params?: Record<string, string>;
  query?: unknown;
  body?: unknown;
  file?: Upload;
}

export const FORBIDDEN = "Your account may not do this. Ask the administrator.";

/** The only way to a handler: checks the access rule, parses the input, and opens the viewer's share of the store. */
export async function runOperation(
  operation: Operation,
  { store, ...services }: Host,
  caller: Caller,
  { params = {}, query = {}, body, file }: RawInput,
): Promise<unknown> {
  if (!(await allows(store, caller.viewer, operation.access, params))) throw new RequestError(FORBIDDEN, 403);
  // Only the rule "anyone" allows a null viewer, and its share accepts one.
  const share = await SHARES[operation.access](store, caller.viewer as Viewer, params);
  return operation.handle({ ...services, ...caller, ...share } as Context<Access>, {
    params,
    query: operation.query && parseInput(operation.query, query),
    body: operation.body && parseInput(operation.body, body),
    file: file as Upload,
  });
}
