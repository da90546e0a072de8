import { useEffect, useState } from "react";
import { completionRequest, completions } from "@/engine/objects/completion";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import type { Program } from "@/engine/ruby/program";
import { loadRuby } from "@/ui/ruby/page-ruby";

export function consoleLine(source: string, inspect: Program["inspect"]): Program & { source: string } {
  return { role: "console", path: "main.rb", source, stdin: "", inspect, limits: LESSON_LIMITS };
}

const DEBOUNCE_MS = 60;

export interface Completions {
  prefix: string;
  names: string[];
}

/** Asks the live VM what could finish the end of `text`. */
export async function complete(text: string): Promise<Completions> {
  const request = completionRequest(text);
  const ruby = request && (await loadRuby().catch(() => null));
  const graph = request && (await ruby?.run(consoleLine("", request.receiver ? [request.receiver] : "all")))?.objects;
  return request && graph ? { prefix: request.prefix, names: completions(graph, request) } : { prefix: "", names: [] };
}

/** Null while the answer for this very text is on its way. */
export function useCompletions(text: string): Completions | null {
  const [found, setFound] = useState<Completions & { text: string }>();
  useEffect(() => {
    const timer = setTimeout(async () => setFound({ ...(await complete(text)), text }), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return found?.text === text ? found : null;
}
