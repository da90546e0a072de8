/** Escapes each segment for a URL, and leaves the slashes. */
export const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");
