import { WASIProcExit } from "@bjorn3/browser_wasi_shim";
import { explain } from "../explain";
import { LimitReached, MEMORY_MB } from "../limits";
import type { Ending, Phase, Program, ProgramCheck, RubyEvent } from "../program";
import { CHECK_FILE, SETUP_FILE, sourcesOf } from "../program";
import { findLookAlikes } from "../syntax/find-look-alikes";
import { HARNESS, instrument } from "../syntax/instrument";
import { methodNames } from "../syntax/method-names";
import type { Parse } from "../syntax/parser";
import { isUnfinished } from "../syntax/unfinished";
import { NIL, STACK_BASE, type Value } from "./c-api";
import { inspectObjects, localVariables } from "./inspector";
import { LibraryMissing } from "./library";
import { integer, type Result } from "./machine";
import { WORKING_FOLDER } from "./os/disk";
import { Reporter } from "./reporter";
import { GROWTH_MB } from "./snapshot";
import { TraceComplete, Tracer } from "./trace/tracer";
import type { Vm } from "./vm";

interface ExecutionHost {
  parse: Parse;
  send(event: RubyEvent): void;
  /** Blocks until there is input. No bytes means the end. */
  readInput(): Uint8Array;
}

const CONSOLE_FILE = "(console)";

const encode = (text: string | Uint8Array): Uint8Array =>
  typeof text === "string" ? new TextEncoder().encode(text) : text;

const decode = (text: string | Uint8Array): string =>
  typeof text === "string" ? text : new TextDecoder().decode(text);

/** Code from a fence or an editor has no final newline, but a saved file has one, and DATA shows it. */
const asFile = (text: string): Uint8Array => encode(text === "" || text.endsWith("\n") ? text : `${text}\n`);

/** Runs a program to its end. The VM can be used again only if the ending is `open`. Throws `LibraryMissing`. */
export function execute(vm: Vm, program: Program, host: ExecutionHost): Ending {
  const execution = new Execution(vm, program, host);
  try {
    return vm.system.clock.running(() => execution.run());
  } catch (thrown) {
    if (thrown instanceof LibraryMissing) throw thrown;
    return execution.endingFor(thrown);
  }
}

class Execution {
  private readonly reporter: Reporter;
  private readonly parse: Parse;
  private tracer: Tracer | undefined;

  constructor(
    private readonly vm: Vm,
    private readonly program: Program,
    { parse, send, readInput }: ExecutionHost,
  ) {
    this.parse = parse;
    const sendAndTrace = (event: RubyEvent): void => {
      send(event);
      this.tracer?.notice(event);
    };
    this.reporter = new Reporter(sendAndTrace, program.limits.outputBytes, program.role === "command");
    const { stdin, stdout, stderr, clock } = vm.system;
    const input = program.stdin === undefined ? null : [encode(program.stdin)];
    stdin.read = input ? () => input.pop() ?? new Uint8Array() : () => clock.waiting(readInput);
    stdout.write = (bytes) => this.reporter.write("stdout", bytes);
    stderr.write = (bytes) => this.reporter.write("stderr", bytes);
    vm.machine.onEmit = (fields) => this.reporter.receive(fields);
  }

  run(): Ending {
    const { vm, program } = this;
    const { c } = vm.machine;
    const sourceBytes = sourcesOf(program).reduce((sum, { source }) => sum + encode(source).length, 0);
    if (sourceBytes > program.limits.sourceBytes) throw new LimitReached("source");
    if (program.role === "console") return this.runConsoleLine();
    this.prepare();
    if (program.trace) this.tracer = new Tracer(vm, program, program.trace, this.reporter.send);

    let result: Result = { value: NIL, state: 0 };
    const { setup } = program;
    if (setup) result = this.during("setup", () => this.evaluate(setup, SETUP_FILE, vm.harness("scope").value));
    if (result.state === 0) result = this.during(program.earlier ? "setup" : "main", () => this.runMain());
    if (result.state === 0) {
      for (const [index, check] of (program.checks ?? []).entries()) this.runCheck(check, index);
    }

    // An answer can fail its checks without any error.
    if (result.state !== 0 || program.role === "answer") this.reportLookAlikes();

    this.inspect();
    this.tracer?.endProgram(vm.harness("scope").value);
    this.reporter.enter("exit");
    this.setError(result.state === 0 ? NIL : result.value);
    if (program.staysOpen) {
      const context = c.rb_current_ec_noinline();
      vm.machine.call(() => c.rb_ec_teardown(context));
      return this.reporter.outOfMemory ? { kind: "limit", limit: "memory" } : { kind: "open" };
    }
    const status = vm.machine.call(() => c.ruby_cleanup(result.state));
    return this.reporter.outOfMemory ? { kind: "limit", limit: "memory" } : { kind: "exit", status };
  }

  endingFor(thrown: unknown): Ending {
    if (thrown instanceof TraceComplete) return { kind: "stopped" };
    if (thrown instanceof LimitReached) return { kind: "limit", limit: thrown.limit };
    // When even raising NoMemoryError fails, CRuby exits or traps.
    const memoryIsFull = this.vm.machine.c.memory.buffer.byteLength > (MEMORY_MB - GROWTH_MB) * 1024 * 1024;
    if (memoryIsFull) return { kind: "limit", limit: "memory" };
    if (thrown instanceof WASIProcExit) return { kind: "exit", status: thrown.code };
    const message = thrown instanceof Error ? thrown.message : String(thrown);
    if (!/call stack|too much recursion/i.test(message)) return { kind: "crash", message };
    this.reportHostOverflow();
    return { kind: "exit", status: 1 };
  }

  private runConsoleLine(): Ending {
    const { vm, reporter } = this;
    const source = decode(this.program.source);
    if (source && isUnfinished(this.parse, source, localVariables(vm))) {
      reporter.send({ type: "result", text: null });
    } else if (source) {
      this.reportLookAlikes();
      this.during("main", () => {
        const { value, state } = this.evaluate(source, CONSOLE_FILE, vm.harness("scope").value);
        if (state !== 0) return { value, state };
        vm.harness("remember_result", value);
        return vm.harness("result", value);
      });
    }
    this.inspect();
    return { kind: "open" };
  }

  private reportLookAlikes(): void {
    const found = sourcesOf(this.program).flatMap(({ path, source }) =>
      findLookAlikes(this.parse, decode(source)).map((one) => (this.program.ownFiles ? { ...one, file: path } : one)),
    );
    if (found.length > 0) this.reporter.send({ type: "look-alikes", found });
  }

  private inspect(): void {
    const { vm, program } = this;
    if (program.inspect) this.reporter.send({ type: "objects", graph: inspectObjects(vm, program, program.inspect) });
  }

  private prepare(): void {
    const { vm, program } = this;
    for (const { path, source } of program.ownFiles ?? [])
      vm.system.disk.write(`${WORKING_FOLDER}/${path}`, asFile(source));
    for (const { path, content } of program.files ?? []) {
      if (content === null) vm.system.disk.folder(`${WORKING_FOLDER}/${path}`);
      else vm.system.disk.write(`${WORKING_FOLDER}/${path}`, content);
    }
    vm.harness("start", program.path);
    if (program.ownFiles) vm.harness("add_to_load_path", `${WORKING_FOLDER}/lib`);
    if (program.role !== "command") vm.harness("skip_highlighting");
    if (program.role === "example" || program.checks?.length) vm.harness("expose");
    if (program.role === "answer") {
      vm.harness("provide", `${WORKING_FOLDER}/${program.path}`);
      const names = sourcesOf(program).flatMap(({ source }) => methodNames(this.parse, encode(source)));
      this.reporter.send({ type: "methods", names });
    }
  }

  private during(phase: Phase, work: () => Result): Result {
    this.reporter.enter(phase);
    const result = work();
    this.vm.harness("flush");
    if (result.state === 0) this.reporter.send({ type: "completed" });
    else this.vm.harness("failed", result.value);
    this.setError(NIL);
    return result;
  }

  /** Sets `$!`. */
  private setError(error: Value): void {
    const { machine } = this.vm;
    machine.protect(() => {
      machine.c.rb_set_errinfo(error);
      return NIL;
    });
  }

  private runMain(): Result {
    const { vm, program } = this;
    const { disk } = vm.system;
    const path = `${WORKING_FOLDER}/${program.path}`;
    // Compile broken earlier code alone, or an unclosed `def` in it would be reported in this example's lines.
    if (program.earlier && this.parse(encode(program.earlier))?.errors.length) {
      disk.write(path, asFile(program.earlier));
      const alone = vm.harness("compile", program.path);
      if (alone.state !== 0) return alone;
    }
    const { written, executed } = this.mainSource();

    // Only `eval` can see the setup's variables. Otherwise the program is compiled as a file.
    const setupScope = program.setup ? vm.harness("scope_with_locals").value : NIL;
    disk.write(path, executed);
    const compiled = vm.harness("compile", program.path);
    disk.write(path, written);
    if (compiled.state !== 0) return compiled;

    const dataOffset = this.dataOffset(written);
    if (dataOffset !== null) vm.harness("open_data", program.path, integer(dataOffset));
    if (setupScope !== NIL) return this.evaluate(decode(executed), program.path, setupScope);
    vm.harness("adopt_scope_of", compiled.value);
    return vm.machine.protect(() => vm.machine.c.iseqw_eval(compiled.value));
  }

  private mainSource(): { written: Uint8Array; executed: Uint8Array } {
    const { source, role, earlier, earlierData } = this.program;
    if (role === "command" || typeof source !== "string") return { written: encode(source), executed: encode(source) };
    if (role !== "example") return { written: asFile(source), executed: asFile(source) };
    const own = earlierData && !/^__END__$/m.test(source) ? `${source}\n${earlierData}` : source;
    const joined = (between: string): string => (earlier ? `${earlier}\n${between}\n${own}` : own);
    return { written: asFile(joined("")), executed: asFile(this.withClaims(joined(`${HARNESS}.mark`))) };
  }

  private runCheck({ kind, source }: ProgramCheck, index: number): void {
    const { vm, tracer } = this;
    const livesInTestFolder = /require_relative[ (]+["']\.\.\//.test(source);
    const testPath = `${WORKING_FOLDER}/${livesInTestFolder ? "test/" : ""}minitest_checks.rb`;
    const scope = kind === "claims" ? vm.harness("scope_for_check").value : null;
    this.during(index, () => {
      tracer?.startCheck(scope ? CHECK_FILE : testPath);
      if (scope) return this.evaluate(this.withClaims(source), CHECK_FILE, scope);
      vm.system.disk.write(testPath, source);
      return vm.harness("run_tests", testPath, WORKING_FOLDER);
    });
    tracer?.endCheck(scope);
  }

  private withClaims(source: string): string {
    const instrumented = instrument(this.parse, source, this.reporter.claimCount);
    this.reporter.expect(instrumented.claims);
    return instrumented.source;
  }

  private evaluate(source: string, file: string, scope: Value): Result {
    const { machine } = this.vm;
    const argv = machine.cArray([machine.string(source), machine.string(file), integer(1)]);
    return machine.protect(() => machine.c.bind_eval(3, argv, scope));
  }

  private dataOffset(source: Uint8Array): number | null {
    if (!decode(source).includes("__END__")) return null;
    const marker = this.parse(source)?.dataLoc;
    if (!marker) return null;
    const lineEnd = source.indexOf(10, marker.startOffset);
    return lineEnd < 0 ? source.length : lineEnd + 1;
  }

  /** The host's stack ran out before Ruby noticed. The VM is lost, but its frames can still be read. */
  private reportHostOverflow(): void {
    const { machine } = this.vm;
    try {
      if (machine.c.asyncify_get_state() !== 0) machine.c.asyncify_stop_rewind();
      machine.c.stack_pointer.value = STACK_BASE;
      const { state } = this.vm.harness("overflowed", machine.protect(() => machine.c.rb_make_backtrace()).value);
      if (state === 0) return;
    } catch {
      // The error is reported below, without its line.
    }
    const error = { classes: ["SystemStackError"], message: "stack level too deep", suggestions: [], backtrace: [] };
    this.reporter.send({ type: "error", error: { ...error, explanation: explain(error) } });
  }
}
