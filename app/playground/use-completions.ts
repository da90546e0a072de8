import { useEffect, useState } from "react";
import { completionRequest, completions } from "@/engine/objects/completion";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import type { Program, TextProgram } from "@/engine/ruby/program";
import { loadRuby } from "@/ui/ruby/page-ruby";

export function consoleLine(source: string, inspect: Program["inspect"]): TextProgram {
  return { role: "console", path: "main.rb", source, stdin: "", inspect, limits: LESSON_LIMITS };
}

const DEBOUNCE_MS = 60;
const NO_COMPLETIONS: Completions = { prefix: "", names: [] };

export interface Completions {
  prefix: string;
  names: string[];
}

/** Asks the console's VM for the names that complete the end of `text`. */
export async function complete(text: string): Promise<Completions> {
  const request = completionRequest(text);
  if (!request) return NO_COMPLETIONS;
  const ruby = await loadRuby().catch(() => null);
  const run = await ruby?.run(consoleLine("", request.receiver ? [request.receiver] : "all"));
  return run?.objects ? { prefix: request.prefix, names: completions(run.objects, request) } : NO_COMPLETIONS;
}

/** Null until the completions for this exact text have loaded. */
export function useCompletions(text: string): Completions | null {
  const [found, setFound] = useState<Completions & { text: string }>();
  useEffect(() => {
    const timer = setTimeout(async () => setFound({ ...(await complete(text)), text }), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return found?.text === text ? found : null;
}
