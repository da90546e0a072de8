/** A refresh that fails loads the browser's error page in place of this one, so the server is tried first. */
export async function refreshIfUp(router: { refresh(): void }): Promise<void> {
  if ((await fetch("/api/health").catch(() => null))?.ok) router.refresh();
}
