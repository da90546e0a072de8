import type { Library } from "./library";
import type { Snapshot } from "./snapshot";
import { Vm } from "./vm";

/** Makes clean VMs, and keeps the next one ready so that a run does not wait for it. */
export class VmPool {
  private minitestSnapshot: Snapshot | undefined;
  private spare: { vm: Vm; hasMinitest: boolean } | undefined;
  private used: Vm | undefined;

  constructor(
    private readonly code: WebAssembly.Module,
    private readonly library: Library,
    private readonly snapshot: Snapshot,
  ) {}

  take(withMinitest: boolean): Vm {
    const vm = this.prepareSpare(withMinitest);
    this.spare = undefined;
    return vm;
  }

  /** The next VM reuses this one's memory. */
  release(vm: Vm): void {
    this.used = vm;
  }

  prepareSpare(withMinitest: boolean): Vm {
    if (this.spare?.hasMinitest !== withMinitest) {
      const snapshot = withMinitest ? this.withMinitest() : this.snapshot;
      this.spare = {
        vm: new Vm(this.code, this.library, snapshot, this.spare?.vm ?? this.used),
        hasMinitest: withMinitest,
      };
      this.used = undefined;
    }
    return this.spare.vm;
  }

  private withMinitest(): Snapshot {
    if (!this.minitestSnapshot) {
      const vm = new Vm(this.code, this.library, this.snapshot);
      if (vm.harness("load_minitest").state !== 0) throw new Error("Minitest could not be loaded");
      this.minitestSnapshot = vm.takeSnapshot();
    }
    return this.minitestSnapshot;
  }
}
