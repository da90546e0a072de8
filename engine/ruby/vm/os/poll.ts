import { wasi } from "@bjorn3/browser_wasi_shim";
import type { Pointer } from "../c-api";
import type { System } from "./system";

/** Sizes and offsets of WASI's structures. */
const SUBSCRIPTION = { bytes: 48, type: 8, target: 16, timeout: 24, flags: 40 };
const EVENT_BYTES = 32;

/** WASI's poll_oneoff, which is behind `sleep` and IO.select. With one thread, nothing becomes ready while it waits. */
export function poll(system: System, subscriptions: Pointer, events: Pointer, count: number, result: Pointer): void {
  const { memory, clock } = system;
  const waits = Array.from({ length: count }, (_, index) => {
    const address = subscriptions + index * SUBSCRIPTION.bytes;
    const type = memory.getUint8(address + SUBSCRIPTION.type);
    const target = memory.getUint32(address + SUBSCRIPTION.target, true);
    const event = new wasi.Event(memory.getBigUint64(address, true), wasi.ERRNO_SUCCESS, type);
    if (type !== wasi.EVENTTYPE_CLOCK) {
      const isReady = system.descriptor(target).isReadable || type === wasi.EVENTTYPE_FD_WRITE;
      return { event, ms: isReady ? 0 : Number.POSITIVE_INFINITY };
    }
    const timeoutMs = Number(memory.getBigUint64(address + SUBSCRIPTION.timeout, true)) / 1e6;
    const isDeadline =
      memory.getUint16(address + SUBSCRIPTION.flags, true) & wasi.SUBCLOCKFLAGS_SUBSCRIPTION_CLOCK_ABSTIME;
    return { event, ms: Math.max(0, timeoutMs - (isDeadline ? clock.readMs(target) : 0)) };
  });

  const shortestMs = Math.min(...waits.map(({ ms }) => ms));
  clock.sleep(shortestMs);
  const due = waits.filter(({ ms }) => ms === shortestMs);
  new Uint8Array(memory.buffer, events, due.length * EVENT_BYTES).fill(0);
  for (const [index, { event }] of due.entries()) event.write_bytes(memory, events + index * EVENT_BYTES);
  memory.setUint32(result, due.length, true);
}
