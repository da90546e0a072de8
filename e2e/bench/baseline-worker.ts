import { DefaultRubyVM } from "@ruby/wasm-wasi/dist/browser";
import { FIVE_LINES } from "./program";

// What other Ruby playgrounds do: keep the compiled module, and boot a VM for each run.
addEventListener(
  "message",
  async ({ data: { bytes, runs } }: MessageEvent<{ bytes: ArrayBuffer | null; runs: number }>) => {
    let startMs = performance.now();
    const module = await (bytes ? WebAssembly.compile(bytes) : WebAssembly.compileStreaming(fetch("/ruby.wasm")));
    const times: number[] = [];
    for (let run = 0; run <= runs; run++) {
      const { vm } = await DefaultRubyVM(module, { consolePrint: false });
      vm.eval(FIVE_LINES);
      times.push(performance.now() - startMs);
      startMs = performance.now();
    }
    postMessage(times);
  },
);
