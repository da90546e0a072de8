import { expect, onTestFinished, test, vi } from "vitest";
import { startNodeRuby } from "@/engine/ruby/hosts/node";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import { stdoutOf } from "@/engine/ruby/run";
import { RUBY_IMAGE } from "./paths";
import { closingWhenIdle } from "./ruby-pool";

const program = (source) => ({ role: "answer", path: "main.rb", source, stdin: "", limits: LESSON_LIMITS });

test("workers end only once every run has, and the next run starts one again", async () => {
  const runner = startNodeRuby(RUBY_IMAGE, { workers: 1 });
  const close = vi.spyOn(runner, "close");
  const pool = closingWhenIdle(runner, 1);
  onTestFinished(pool.close);
  const print = async (source) => stdoutOf(await pool.run(program(source)));

  expect(await Promise.all([print("print 1"), print("sleep 0.05; print 2")])).toEqual(["1", "2"]);
  expect(await print("sleep 0.05; print 3")).toBe("3");
  expect(close).not.toHaveBeenCalled();
  await expect.poll(() => close).toHaveBeenCalledOnce();
  expect(await print("print 4")).toBe("4");
});
