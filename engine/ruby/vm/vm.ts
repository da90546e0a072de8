import type { Value } from "./c-api";
import type { Library } from "./library";
import { Machine, type Result } from "./machine";
import { createSystem } from "./os/create-system";
import type { System } from "./os/system";
import { eraseMemory, PAGE_BYTES, restoreSnapshot, type Snapshot, takeSnapshot } from "./snapshot";

/** A machine cannot be reused if its memory has grown, since memory never shrinks, or if it died while unwinding. */
function canReuse({ c }: Machine, { pages }: Snapshot): boolean {
  return c.memory.buffer.byteLength <= pages * PAGE_BYTES && c.asyncify_get_state() === 0;
}

/** A clean Ruby that is ready for one program. */
export class Vm {
  readonly system: System;
  readonly machine: Machine;

  /** `used` is a VM whose program has ended. Overwriting its memory is several times quicker than mapping more. */
  constructor(
    code: WebAssembly.Module,
    library: Library,
    readonly snapshot: Snapshot,
    used?: Vm,
  ) {
    this.system = createSystem(library);
    const reusable = used && canReuse(used.machine, snapshot) ? used.machine : undefined;
    if (reusable) {
      reusable.reset(this.system);
      eraseMemory(reusable.c);
    }
    this.machine = reusable ?? new Machine(code, this.system);
    restoreSnapshot(snapshot, this.machine.c.memory);
  }

  get grownBytes(): number {
    return this.machine.c.memory.buffer.byteLength - this.snapshot.pages * PAGE_BYTES;
  }

  /** Calls a method of harness.rb. */
  harness(method: string, ...values: (string | Value)[]): Result {
    const converted = values.map((value) => (typeof value === "string" ? this.machine.string(value) : value));
    return this.machine.send(this.snapshot.harness, method, ...converted);
  }

  takeSnapshot(): Snapshot {
    return takeSnapshot(this.machine.c, this.snapshot.harness);
  }
}
