import { setFlagsFromString } from "node:v8";
import { Gate } from "@/hosts/server/gate";
import { GRADING_WORKERS, Grader } from "@/hosts/server/grader/grader";
import { isLoopback } from "@/hosts/server/headers";
import { jobRunner } from "@/hosts/server/jobs/runner";
import { openLibrary } from "@/hosts/server/library/open";
import { listen, SHUTDOWN_GRACE_SECONDS } from "@/hosts/server/listen";
import { requestListener } from "@/hosts/server/requests";
import { startRubyPool } from "@/hosts/server/ruby-pool";
import { startupMessage } from "@/hosts/server/startup-message";
import { startUpstream } from "@/hosts/server/upstream";
import { courseFolders, formatProblem } from "./arguments/course-folder";
import { openStore } from "./arguments/data";
import { CommandError, USAGE_ERROR } from "./command-error";

/** They run diagrams and answer keys, each only once. The second keeps one slow example from holding up the rest. */
const LIBRARY_WORKERS = 2;

/** On a machine with much memory, V8 lets a busy heap grow to four times its live size before it collects. */
const HEAP_GROWTH_FLAG = "--heap-growing-percent=40";

interface ServeOptions {
  port: number;
  host: string;
  course?: string[];
  data?: string;
  classroom?: boolean;
  behindProxy?: boolean;
  dev?: boolean;
}

export async function serve(options: ServeOptions): Promise<number> {
  const { port, host, course = [], data, classroom = false, behindProxy = false, dev = false } = options;
  if (!classroom && !isLoopback(host)) {
    throw new CommandError(
      `There is no sign-in, so anyone who can reach ${host} could change your data. Add --classroom, or use --host 127.0.0.1.`,
      USAGE_ERROR,
    );
  }
  const folders = courseFolders(course);

  // A busy port is reported before anything slow starts.
  await (await listen({ host, port })).close();

  setFlagsFromString(HEAP_GROWTH_FLAG);
  const store = await openStore({ data });
  const ruby = startRubyPool(LIBRARY_WORKERS);
  const library = openLibrary(folders, ruby, store);
  const gradingPools = {
    foreground: startRubyPool(GRADING_WORKERS.foreground),
    background: startRubyPool(GRADING_WORKERS.background, { isBackground: true }),
  };
  const grader = new Grader(store.gradingQueue, library, gradingPools);
  const services = { store, library, runJob: jobRunner(store.location), wakeGrader: () => grader.wake() };
  const upstream = await startUpstream(services, dev);
  const gate = new Gate(store, { classroom, behindProxy, onClassroom: services.wakeGrader });
  await gate.isClassroom();
  const server = await listen({ host, port }, requestListener(gate, upstream, dev));
  const stopped = new Promise((stop) => process.on("SIGINT", stop).on("SIGTERM", stop));

  console.log(await startupMessage(server.address, store, classroom));
  for (const { folder, problems } of (await library.load()).unserved) {
    for (const problem of problems) console.error(`Not served: ${formatProblem(folder, problem)}`);
  }

  await stopped;
  const slowShutdown = setTimeout(() => {
    console.log(
      `Finishing the current requests, for up to ${SHUTDOWN_GRACE_SECONDS} seconds. Press Ctrl+C again to drop them.`,
    );
    process.once("SIGINT", () => process.exit(1));
  }, 1000);
  await server.close();
  clearTimeout(slowShutdown);
  await grader.stop();
  for (const pool of [ruby, ...Object.values(gradingPools)]) pool.close();
  await store.close();
  return process.exit(0);
}
