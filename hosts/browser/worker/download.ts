/**
 * Downloads a gzipped file, and unpacks it as it arrives. A file host may neither compress a file nor know its type,
 * so nothing relies on the response's headers.
 */
export async function download(url: string, type = ""): Promise<Response> {
  const { ok, status, body } = await fetch(new URL(url, import.meta.url));
  if (!ok || !body) throw new Error(`${url} could not be downloaded (${status})`);
  return new Response(body.pipeThrough(new DecompressionStream("gzip")), { headers: { "Content-Type": type } });
}

export const compile = (url: string): Promise<WebAssembly.Module> =>
  WebAssembly.compileStreaming(download(url, "application/wasm"));
