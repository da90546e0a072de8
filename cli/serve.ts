import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { startFront } from "@/hosts/server/front";
import { startFrontInThread } from "@/hosts/server/front-in-thread";
import { GRADING_WORKERS, Grader } from "@/hosts/server/grader/grader";
import { isLoopback } from "@/hosts/server/headers";
import { jobRunner } from "@/hosts/server/jobs/runner";
import { openLibrary } from "@/hosts/server/library/open";
import { listen, SHUTDOWN_GRACE_SECONDS } from "@/hosts/server/listen";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { startupMessage } from "@/hosts/server/startup-message";
import { startUpstream } from "@/hosts/server/upstream";
import { courseFolders, formatProblem } from "./arguments/course-folder";
import { openStore } from "./arguments/data";
import { CommandError, USAGE_ERROR } from "./command-error";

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

  const store = await openStore({ data });
  const ruby = startNodeRuby(RUBY_IMAGE);
  const library = openLibrary(folders, ruby, store);
  const gradingPools = {
    foreground: startNodeRuby(RUBY_IMAGE, { workers: GRADING_WORKERS.foreground }),
    background: startNodeRuby(RUBY_IMAGE, { workers: GRADING_WORKERS.background, isBackground: true }),
  };
  const grader = new Grader(store.gradingQueue, library, gradingPools);
  const services = { store, library, runJob: jobRunner(store.location), wakeGrader: () => grader.wake() };
  const front = await (classroom && !dev ? startFrontInThread : startFront)(
    { host, port, classroom, behindProxy, dev },
    services,
    await startUpstream(services, dev),
  );
  const stopped = new Promise((stop) => process.on("SIGINT", stop).on("SIGTERM", stop));

  console.log(await startupMessage(front.address, store, classroom));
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
  await front.close();
  clearTimeout(slowShutdown);
  await grader.stop();
  for (const pool of [ruby, ...Object.values(gradingPools)]) pool.close();
  await store.close();
  return process.exit(0);
}
