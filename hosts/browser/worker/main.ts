import type { FromWorker, ToWorker, WorkerSetup } from "../protocol";
import { compile, download } from "./download";
import type { Session } from "./session";

// The Worker's script. It is small, so that the large downloads start at once and run side by side.

const post = (message: FromWorker): void => postMessage(message);

let session: Session;

async function load({ coursesUrl, directory }: WorkerSetup): Promise<void> {
  const [{ Session }, sqlite, compiler, courses] = await Promise.all([
    import("./session"),
    compile(SQLITE_FILE),
    compile(PRISMA_COMPILER_FILE),
    download(coursesUrl).then((response) => response.text()),
  ]);
  session = await Session.start({ sqlite, compiler, courses, directory });
}

function step(work: Promise<void>): void {
  work.then(
    () => post({ kind: "done", isTemporary: session.isTemporary }),
    (error: unknown) => post({ kind: "failed", cause: String(error) }),
  );
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  switch (data.kind) {
    case "load":
      return step(load(data.setup));
    case "open":
      return step(session.open());
    case "close":
      return step(session.close());
    case "call":
      return session.call(data.call, (reply) => post({ kind: "reply", reply }));
    case "cancel":
      return session.cancel(data.id);
  }
});
