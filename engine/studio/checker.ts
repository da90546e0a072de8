import { setMaxListeners } from "node:events";
import { exampleProgram } from "../course/example-program";
import type { Example, Lesson, Problem } from "../course/model";
import { type Provable, provablesOf, proveBlock } from "../course/prove/course";
import type { Finding, Prover } from "../course/prove/finding";
import { nextTurn } from "../next-turn";
import type { ObjectGraph } from "../objects/graph";
import { Recent } from "../recent";
import type { Ruby } from "../ruby/hosts/runner";
import type { Run } from "../ruby/run";
import type { Parse } from "../ruby/syntax/parser";
import { proofKey } from "./proof-key";
import { Turns } from "./turns";

/** A program first gets a short time. Only if that is not enough does it wait for the one lane with the full limit. */
const QUICK = { lanes: 2, seconds: 2 };
const SLOW_LANES = 1;
export const CHECKING_WORKERS = QUICK.lanes + SLOW_LANES;

/** A proof goes on this long after its last asker has left, since the next edit will often want it too. */
const GRACE_MS = 2000;
/** What ran out of time may only have met a busy moment. */
const TIMED_OUT_KEPT_MS = 60_000;
const KEPT = { proofCharacters: 20_000_000, diagrams: 500 };

export interface Checking {
  problems: (Problem & Finding)[];
  done: number;
  total: number;
}

interface Proof {
  /** Counted from the block's first line. */
  findings: Finding[] | null;
  expiresMs: number;
}

interface RunningProof extends Proof {
  ended: Promise<void>;
  askers: number;
  stopping: AbortController;
}

const timedOut = ({ ending }: Run): boolean => ending.kind === "limit" && ending.limit === "time";

function shifted({ line, message, repair }: Finding, by: number): Finding {
  if (!repair) return { line: line + by, message };
  const end = repair.kind === "output" && { lastLine: repair.lastLine + by };
  return { line: line + by, message, repair: { ...repair, line: repair.line + by, ...end } };
}

/** Proves drafts as `eigenclass check` would, in a pool of its own, and runs again only the blocks that have changed. */
export class Checker {
  private readonly quick = new Turns(QUICK.lanes);
  private readonly slow = new Turns(SLOW_LANES);
  private readonly running = new Map<string, RunningProof>();
  private readonly proved = new Recent<Proof>(KEPT.proofCharacters);
  private readonly graphs = new Recent<Promise<ObjectGraph | null>>(KEPT.diagrams);

  constructor(
    private readonly ruby: Ruby,
    private readonly parse: Parse,
  ) {}

  /** Gives what is known when every block is proved or `until` aborts. Asking again soon takes the work up where it is. */
  async check(lessons: Lesson[], asker: string, until?: AbortSignal): Promise<Checking> {
    const blocks: { file: string; line: number; proof: Proof }[] = [];
    const awaited = new Map<string, RunningProof>();
    for (const lesson of lessons) {
      for (const block of provablesOf(lesson)) {
        const key = proofKey(block);
        let proof = this.proved.get(key);
        if (!proof || proof.expiresMs < Date.now()) {
          const running = awaited.get(key) ?? this.running.get(key) ?? this.start(key, block, asker);
          if (!awaited.has(key)) running.askers++;
          awaited.set(key, running);
          proof = running;
        }
        blocks.push({ file: lesson.file, line: block.line, proof });
      }
      await nextTurn();
    }

    try {
      await new Promise((stop, fail) => {
        Promise.all([...awaited.values()].map(({ ended }) => ended)).then(stop, fail);
        until?.addEventListener("abort", stop);
        if (until?.aborted) stop(null);
      });
    } finally {
      setTimeout(() => this.leave(awaited), GRACE_MS).unref();
    }
    return {
      problems: blocks.flatMap(({ file, line, proof }) =>
        (proof.findings ?? []).map((finding) => ({ file, ...shifted(finding, line) })),
      ),
      done: blocks.filter(({ proof }) => proof.findings).length,
      total: blocks.length,
    };
  }

  /** For any other run of a draft's code. */
  prover(asker: string, signal?: AbortSignal, onRun: (run: Run) => void = () => {}): Prover {
    if (signal) setMaxListeners(0, signal);
    const run: Ruby["run"] = async (program) => {
      const limits = { ...program.limits, seconds: Math.min(program.limits.seconds, QUICK.seconds) };
      let ran = await this.quick.take(asker, () => this.ruby.run({ ...program, limits }, { signal }));
      if (timedOut(ran) && limits.seconds < program.limits.seconds)
        ran = await this.slow.take(asker, () => this.ruby.run(program, { signal }));
      onRun(ran);
      return ran;
    };
    return { ruby: { run }, parse: this.parse, strict: false };
  }

  /** A preview waits for its diagrams, so they get only the short time. */
  objects(example: Example, asker: string): Promise<ObjectGraph | null> {
    const [key, program] = [proofKey(example), exampleProgram(example, example.earlier)];
    const graph =
      this.graphs.get(key) ??
      this.prover(asker)
        .ruby.run({ ...program, limits: { ...program.limits, seconds: QUICK.seconds } })
        .then(({ objects }) => {
          if (!objects) setTimeout(() => this.graphs.delete(key), TIMED_OUT_KEPT_MS).unref();
          return objects;
        });
    this.graphs.set(key, graph);
    return graph;
  }

  private start(key: string, block: Provable, asker: string): RunningProof {
    const stopping = new AbortController();
    const prover = this.prover(asker, stopping.signal, (run) => {
      if (timedOut(run) || run.ending.kind === "crash") proof.expiresMs = Date.now() + TIMED_OUT_KEPT_MS;
      if (run.ending.kind === "stopped") stopping.abort();
    });
    const prove = async (): Promise<void> => {
      const found = await proveBlock(block, prover);
      if (stopping.signal.aborted) return;
      const findings = found.map((finding) => ({
        ...shifted(finding, -block.line),
        message: finding.message.replace(", or run check --fix", ""),
      }));
      proof.findings = findings;
      const expiresMs = findings.length > 0 ? proof.expiresMs : Number.POSITIVE_INFINITY;
      this.proved.set(key, { findings, expiresMs }, 200 + JSON.stringify(findings).length);
    };
    const proof: RunningProof = {
      findings: null,
      expiresMs: Number.POSITIVE_INFINITY,
      askers: 0,
      stopping,
      ended: prove().finally(() => this.running.get(key) === proof && this.running.delete(key)),
    };
    // Whoever waits for it hears of a failure, but nobody may be waiting yet.
    proof.ended.catch(() => {});
    this.running.set(key, proof);
    return proof;
  }

  private leave(awaited: Map<string, RunningProof>): void {
    for (const [key, proof] of awaited) {
      if (--proof.askers > 0 || this.running.get(key) !== proof) continue;
      this.running.delete(key);
      proof.stopping.abort();
    }
  }
}
