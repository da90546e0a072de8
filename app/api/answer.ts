import { unstable_rethrow } from "next/navigation";
import type { z } from "zod";
import { parsed, requireAtMost } from "@/engine/input";
import { explainFailure } from "@/prisma/store/failures";
import { refuse } from "./refuse";

const JSON_BYTES = 4_000_000;

/** A route that answers with what `work` gives, as JSON unless it is a response, and explains what it throws. */
export function answering<Context>(
  work: (request: Request, context: Context) => Promise<unknown>,
): (request: Request, context: Context) => Promise<Response> {
  return async (request, context) => {
    try {
      const result = await work(request, context);
      return result instanceof Response ? result : Response.json(result ?? {});
    } catch (error) {
      unstable_rethrow(error);
      const known = explainFailure(error);
      if (known) return refuse(known.status, known.message);
      console.error(error);
      return refuse(500, "The server could not do that, and changed nothing. Try again; its log says what went wrong.");
    }
  };
}

export function requireLength(request: Request, mostBytes: number): void {
  requireAtMost(request.headers.get("content-length"), mostBytes);
}

export async function readJson<Schema extends z.ZodType>(
  request: Request,
  schema: Schema,
  mostBytes = JSON_BYTES,
): Promise<z.output<Schema>> {
  requireLength(request, mostBytes);
  return parsed(schema, await request.json().catch(() => null));
}

export function readQuery<Schema extends z.ZodType>(request: Request, schema: Schema): z.output<Schema> {
  return parsed(schema, Object.fromEntries(new URL(request.url).searchParams));
}

export function attachment(fileName: string, type: string): Record<string, string> {
  const encoded = encodeURIComponent(fileName.toWellFormed()).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return {
    "Content-Type": type,
    "Content-Disposition": `attachment; filename*=UTF-8''${encoded}`,
    "Cache-Control": "no-store",
  };
}

/** A picture that is opened by itself, as an SVG can be, could otherwise run script. */
export const INERT = {
  "Content-Security-Policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'; media-src 'self'",
};
