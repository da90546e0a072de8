import { Gate } from "./gate";
import { type ListenAddress, type Listening, listen } from "./listening";
import { listenerFor, type Upstream } from "./requests";

export interface FrontOptions extends ListenAddress {
  classroom: boolean;
  behindProxy: boolean;
  dev: boolean;
}

/** The public port, with the gate behind it. */
export async function startFront(options: FrontOptions, behind: Upstream): Promise<Listening> {
  const gate = new Gate(behind.store, { ...options, onClassroom: behind.wakeGrader });
  await gate.isClassroom();
  return listen(options, listenerFor(gate, behind, options.dev));
}
