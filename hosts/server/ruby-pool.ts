import { startNodeRuby } from "@/engine/ruby/hosts/node";
import type { Ruby, Runner } from "@/engine/ruby/hosts/runner";
import { RUBY_IMAGE } from "./paths";

const IDLE_MS = 20_000;

export type RubyPool = Ruby & Pick<Runner, "close">;

/** Ends a runner's workers, which hold much memory, once nothing has run for a while. The next run starts one again. */
export function closingWhenIdle(runner: RubyPool, idleMs = IDLE_MS): RubyPool {
  let running = 0;
  let timer: NodeJS.Timeout | undefined;
  return {
    run(program, options) {
      running++;
      clearTimeout(timer);
      return runner.run(program, options).finally(() => {
        if (--running === 0) timer = setTimeout(() => runner.close(), idleMs).unref();
      });
    },
    close: () => runner.close(),
  };
}

/** Ruby for a server, which runs for months and needs each of its pools only now and then. */
export const startRubyPool = (workers: number, { isBackground = false } = {}): RubyPool =>
  closingWhenIdle(startNodeRuby(RUBY_IMAGE, { workers, isBackground }));
