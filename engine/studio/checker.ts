import { exampleProgram } from "../course/example-program";
import type { Example, Lesson, Problem, Source } from "../course/model";
import { type Provable, provablesOf, proveBlock } from "../course/prove/course";
import { type Finding, type Prover, withoutFixAdvice } from "../course/prove/finding";
import { type ResolvedSource, resolveSource } from "../course/source";
import { LruCache } from "../lru-cache";
import { nextTurn } from "../next-turn";
import type { ObjectGraph } from "../objects/graph";
import type { Ruby } from "../ruby/hosts/runner";
import type { Run } from "../ruby/run";
import type { Parse } from "../ruby/syntax/parser";
import { FairQueue } from "./fair-queue";
import { proofKey } from "./proof-key";

/** A program first runs with a short timeout. If it times out, it is retried in the slow lane with the full limit. */
const QUICK = { lanes: 2, seconds: 2 };
const SLOW_LANES = 1;
export const CHECKING_WORKERS = QUICK.lanes + SLOW_LANES;

/** A proof keeps running this long after its last waiter has left, since the next edit will often need it too. */
const GRACE_MS = 2000;
/** A timeout may be due to a busy server, so its result is cached only this long. */
const TIMEOUT_CACHE_MS = 60_000;
const CACHE_LIMITS = { proofCharacters: 20_000_000, diagrams: 500, sources: 500 };

export interface CheckProgress {
  problems: (Problem & Finding)[];
  done: number;
  total: number;
}

interface Proof {
  /** Null until the proof ends. Lines are relative to the block's first line. */
  findings: Finding[] | null;
  expiresMs: number;
}

interface RunningProof extends Proof {
  ended: Promise<void>;
  waiters: number;
  controller: AbortController;
}

const timedOut = ({ ending }: Run): boolean => ending.kind === "limit" && ending.limit === "time";

function shiftLines({ line, message, repair }: Finding, offset: number): Finding {
  if (!repair) return { line: line + offset, message };
  const end = repair.kind === "output" && { lastLine: repair.lastLine + offset };
  return { line: line + offset, message, repair: { ...repair, line: repair.line + offset, ...end } };
}

/** Proves drafts as `eigenclass check` does, in its own worker pool. Only blocks that have changed are run again. */
export class Checker {
  private readonly quick = new FairQueue(QUICK.lanes);
  private readonly slow = new FairQueue(SLOW_LANES);
  private readonly running = new Map<string, RunningProof>();
  private readonly proved = new LruCache<Proof>(CACHE_LIMITS.proofCharacters);
  private readonly graphs = new LruCache<Promise<ObjectGraph | null>>(CACHE_LIMITS.diagrams);
  private readonly sources = new LruCache<Promise<ResolvedSource>>(CACHE_LIMITS.sources);

  constructor(
    private readonly ruby: Ruby,
    private readonly parse: Parse,
  ) {}

  /** Returns the findings so far once all blocks are proved or `signal` aborts. Calling again soon resumes the work. */
  async check(lessons: Lesson[], requester: string, signal?: AbortSignal): Promise<CheckProgress> {
    const blocks: { file: string; line: number; proof: Proof }[] = [];
    const awaited = new Map<string, RunningProof>();
    for (const lesson of lessons) {
      for (const block of provablesOf(lesson)) {
        const key = proofKey(block);
        let proof = this.proved.get(key);
        if (!proof || proof.expiresMs < Date.now()) {
          const running = awaited.get(key) ?? this.running.get(key) ?? this.start(key, block, requester);
          if (!awaited.has(key)) running.waiters++;
          awaited.set(key, running);
          proof = running;
        }
        blocks.push({ file: lesson.file, line: block.line, proof });
      }
      await nextTurn();
    }

    try {
      await new Promise((resolve, reject) => {
        Promise.all([...awaited.values()].map(({ ended }) => ended)).then(resolve, reject);
        signal?.addEventListener("abort", resolve);
        if (signal?.aborted) resolve(null);
      });
    } finally {
      setTimeout(() => this.release(awaited), GRACE_MS).unref();
    }
    return {
      problems: blocks.flatMap(({ file, line, proof }) =>
        (proof.findings ?? []).map((finding) => ({ file, ...shiftLines(finding, line) })),
      ),
      done: blocks.filter(({ proof }) => proof.findings).length,
      total: blocks.length,
    };
  }

  /** A prover that shares this checker's lanes, for any other run of a draft's code. */
  prover(requester: string, signal?: AbortSignal, onRun: (run: Run) => void = () => {}): Prover {
    const run: Ruby["run"] = async (program) => {
      const limits = { ...program.limits, seconds: Math.min(program.limits.seconds, QUICK.seconds) };
      let result = await this.quick.run(requester, () => this.ruby.run({ ...program, limits }, { signal }));
      if (timedOut(result) && limits.seconds < program.limits.seconds)
        result = await this.slow.run(requester, () => this.ruby.run(program, { signal }));
      onRun(result);
      return result;
    };
    return { ruby: { run }, parse: this.parse, strict: false };
  }

  /** A preview waits for its diagrams, so they run with the short timeout only. */
  objects(example: Example, requester: string): Promise<ObjectGraph | null> {
    const key = proofKey(example);
    const program = exampleProgram(example, example.earlier);
    const graph =
      this.graphs.get(key) ??
      this.prover(requester)
        .ruby.run({ ...program, limits: { ...program.limits, seconds: QUICK.seconds } })
        .then(({ objects }) => {
          if (!objects) setTimeout(() => this.graphs.delete(key), TIMEOUT_CACHE_MS).unref();
          return objects;
        });
    this.graphs.set(key, graph);
    return graph;
  }

  /** The method that a `<Source>` shows in a preview. */
  async source(source: Source, requester: string): Promise<ResolvedSource> {
    const key = [source, ...source.nearby].map(proofKey).join();
    const pending = this.sources.get(key) ?? resolveSource(this.prover(requester).ruby, source);
    this.sources.set(key, pending);
    const resolved = await pending;
    if ("isTransient" in resolved) this.sources.delete(key);
    return resolved;
  }

  private start(key: string, block: Provable, requester: string): RunningProof {
    const controller = new AbortController();
    const prover = this.prover(requester, controller.signal, (run) => {
      if (timedOut(run) || run.ending.kind === "crash") proof.expiresMs = Date.now() + TIMEOUT_CACHE_MS;
      if (run.ending.kind === "stopped") controller.abort();
    });
    const prove = async (): Promise<void> => {
      const found = await proveBlock(block, prover);
      if (controller.signal.aborted) return;
      const findings = found.map((finding) => ({
        ...shiftLines(finding, -block.line),
        message: withoutFixAdvice(finding.message),
      }));
      proof.findings = findings;
      const expiresMs = findings.length > 0 ? proof.expiresMs : Number.POSITIVE_INFINITY;
      this.proved.set(key, { findings, expiresMs }, 200 + JSON.stringify(findings).length);
    };
    const proof: RunningProof = {
      findings: null,
      expiresMs: Number.POSITIVE_INFINITY,
      waiters: 0,
      controller,
      ended: prove().finally(() => this.running.get(key) === proof && this.running.delete(key)),
    };
    // Avoids an unhandled rejection while nobody is waiting yet. Waiters still get the error.
    proof.ended.catch(() => {});
    this.running.set(key, proof);
    return proof;
  }

  private release(awaited: Map<string, RunningProof>): void {
    for (const [key, proof] of awaited) {
      if (--proof.waiters > 0 || this.running.get(key) !== proof) continue;
      this.running.delete(key);
      proof.controller.abort();
    }
  }
}
