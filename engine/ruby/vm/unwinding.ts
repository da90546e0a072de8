import { LimitReached } from "../limits";
import { type CApi, load, type Pointer, store } from "./c-api";

/**
 * WebAssembly has no setjmp and no stack switching. For exceptions, GC and fibers, CRuby unwinds
 * its whole stack into a buffer, returns to the host, and expects to be called again.
 *
 * Its own buffers overflow at about 50 nested blocks, so the build makes it unwind into this spill
 * area, at the far end of the C stack. The words at these addresses are the area's header.
 */
export const SPILL = { top: 0x10000, end: 0x10004, wantedBuffer: 0x10008, data: 0x10010 };
const SPILL_LIMIT = 0x400000;

/** Words below the spill area, through which C passes the next fiber's entry point. */
const FIBER = { entry: 0xff00, first: 0xff04, second: 0xff08, started: 0xff0c };

export class Unwinder {
  private readonly largeBuffers = new Map<Pointer, Pointer>();

  constructor(private readonly c: CApi) {
    store(c, SPILL.end, SPILL_LIMIT);
  }

  /** `enter` runs again after each unwinding, so it must make one C call and do nothing else. */
  call<Result>(enter: () => Result): Result {
    const { c } = this;
    store(c, FIBER.entry, 0);
    for (;;) {
      const fiber = load(c, FIBER.entry);
      const result: Result = fiber ? c.table.get(fiber)(load(c, FIBER.first), load(c, FIBER.second)) : enter();
      if (c.asyncify_get_state() === 0) return result;

      c.asyncify_stop_unwind();
      this.moveSpillToWantedBuffer();
      const resumeFrom =
        c.rb_wasm_handle_jmp_unwind() ||
        c.rb_wasm_handle_scan_unwind() ||
        c.rb_wasm_handle_fiber_unwind(FIBER.entry, FIBER.first, FIBER.second, FIBER.started);
      if (resumeFrom) c.asyncify_start_rewind(resumeFrom);
    }
  }

  private moveSpillToWantedBuffer(): void {
    const { c } = this;
    const size = load(c, SPILL.top) - SPILL.data;
    const header = load(c, SPILL.wantedBuffer);
    let start = load(c, header);
    if (start + size > load(c, header + 4)) {
      c.free(this.largeBuffers.get(header) ?? 0);
      start = c.malloc(size);
      if (!start) throw new LimitReached("memory");
      this.largeBuffers.set(header, start);
      store(c, header + 4, start + size);
    }
    new Uint8Array(c.memory.buffer).copyWithin(start, SPILL.data, SPILL.data + size);
    store(c, header, start + size);
  }
}
