import type { Pointer } from "../c-api";
import type { Library } from "../library";
import { nanoseconds } from "./clock";
import { pathCalls } from "./path-calls";
import { poll } from "./poll";
import { HostStream } from "./streams";
import { System } from "./system";

/** A `System` whose WASI calls for paths, time and output replace those of the shim. */
export function createSystem(library: Library): System {
  const system = new System(library);
  const write = system.wasi.wasiImport.fd_write;
  Object.assign(system.wasi.wasiImport, pathCalls(system), {
    poll_oneoff: poll.bind(null, system),
    clock_time_get: (clockId: number, _precision: bigint, result: Pointer) =>
      system.memory.setBigUint64(result, nanoseconds(system.clock.readMs(clockId)), true),
    // `puts` writes its text and its newline as two buffers. One message for both halves the cost of a line.
    fd_write: (fd: number, ...rest: number[]) => {
      const errno = write?.(fd, ...rest);
      const target = system.wasi.fds[fd];
      if (target instanceof HostStream) target.flush();
      return errno;
    },
  });
  return system;
}
