// A script, Ruby or a site's database that fails to load may have been replaced by a new version.

const listeners = new Set<() => void>();

export function reportMissingFile(): void {
  for (const listener of listeners) listener();
}

export function onMissingFile(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
