/** Safari plays a sound only from a source that can send a range. */
export async function withRange(request: Request, whole: Response): Promise<Response> {
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get("range") ?? "") ?? [];
  if (!from) return whole;
  const blob = await whole.blob();
  const first = Number(from);
  const last = Math.min(to ? Number(to) : Number.POSITIVE_INFINITY, blob.size - 1);
  const headers = new Headers(whole.headers);
  if (first > last) return new Response(blob, { headers });
  headers.set("content-range", `bytes ${first}-${last}/${blob.size}`);
  return new Response(blob.slice(first, last + 1), { status: 206, headers });
}

const OFFLINE_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>Offline · Eigenclass</title>
<main style="max-width: 32rem; margin: 15vh auto; padding: 1rem; font: 1.0625rem/1.5 system-ui, sans-serif">
<h1 style="font: 600 1.75rem/1.2 Georgia, serif">This page needs the server</h1>
<p>The server is not answering, and this page is not in the offline copy, which has your lessons and reviews.</p>
<p><a href="/">Go to the lessons</a> · <a href="">Try again</a></p>
</main>
</html>
`;

export const offlinePage = (): Response =>
  new Response(OFFLINE_PAGE, {
    status: 503,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    },
  });
