import type { Host } from "@/operations/run";
import { Gate } from "./gate";
import { type ListenAddress, type Listening, listen } from "./listen";
import { requestListener } from "./requests";
import type { Upstream } from "./upstream";

export interface FrontOptions extends ListenAddress {
  classroom: boolean;
  behindProxy: boolean;
  dev: boolean;
}

/** The front is the HTTP server on the public port. It passes each request through the gate, and then upstream. */
export async function startFront(options: FrontOptions, host: Host, upstream: Upstream): Promise<Listening> {
  const gate = new Gate(host.store, { ...options, onClassroom: host.wakeGrader });
  await gate.isClassroom();
  return listen(options, requestListener(gate, host, upstream, options.dev));
}
