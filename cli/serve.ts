import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { startFront } from "@/hosts/server/front";
import { startFrontApart } from "@/hosts/server/front-apart";
import { GRADING_WORKERS, Grader } from "@/hosts/server/grader/grader";
import { greeting } from "@/hosts/server/greeting";
import { jobRunner } from "@/hosts/server/jobs/runner";
import { openLibrary } from "@/hosts/server/library/open";
import { listen, SHUTDOWN_GRACE_SECONDS } from "@/hosts/server/listening";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { isLoopback } from "@/hosts/server/sender";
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

  // A busy port is reported before anything slow is begun.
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
  const front = await (classroom && !dev ? startFrontApart : startFront)(
    { host, port, classroom, behindProxy, dev },
    services,
    await startUpstream(services, dev),
  );
  const stopped = new Promise((stop) => process.on("SIGINT", stop).on("SIGTERM", stop));

  console.log(await greeting(front.address, store, classroom));
  for (const { folder, problems } of (await library.look()).unserved) {
    for (const problem of problems) console.error(`Not served: ${formatProblem(folder, problem)}`);
  }

  await stopped;
  const patience = setTimeout(() => {
    console.log(
      `Finishing the work in hand, for up to ${SHUTDOWN_GRACE_SECONDS} seconds. Press Ctrl+C again to drop it.`,
    );
    process.once("SIGINT", () => process.exit(1));
  }, 1000);
  await front.close();
  clearTimeout(patience);
  await grader.stop();
  for (const pool of [ruby, ...Object.values(gradingPools)]) pool.close();
  await store.close();
  return process.exit(0);
}
