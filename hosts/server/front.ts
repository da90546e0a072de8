import type { Host } from "@/operations/run";
import { Gate } from "./gate";
import { type ListenAddress, type Listening, listen } from "./listening";
import { listenerFor } from "./requests";
import type { Upstream } from "./upstream";

export interface FrontOptions extends ListenAddress {
  classroom: boolean;
  behindProxy: boolean;
  dev: boolean;
}

/** The public port, with the gate behind it. */
export async function startFront(options: FrontOptions, host: Host, upstream: Upstream): Promise<Listening> {
  const gate = new Gate(host.store, { ...options, onClassroom: host.wakeGrader });
  await gate.isClassroom();
  return listen(options, listenerFor(gate, host, upstream, options.dev));
}
