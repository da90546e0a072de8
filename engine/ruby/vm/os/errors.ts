import { wasi } from "@bjorn3/browser_wasi_shim";

type ErrnoName = keyof typeof wasi extends infer Key ? (Key extends `ERRNO_${infer Name}` ? Name : never) : never;

/** A failed system call. It does not extend Error: each `require` causes dozens, and a stack trace is slow to take. */
class SystemCallFailure {
  constructor(readonly errno: number) {}
}

export function fail(name: ErrnoName): never {
  throw new SystemCallFailure(wasi[`ERRNO_${name}`]);
}

/** The errno of what `fail` threw. Anything else, such as a limit, is rethrown. */
export function errnoOf(thrown: unknown): number {
  if (thrown instanceof SystemCallFailure) return thrown.errno;
  throw thrown;
}
