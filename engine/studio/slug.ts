const MAX_LENGTH = 50;

/** Makes a slug from a title, for a URL, a file name or an id. A number is appended if the slug is taken. */
export function uniqueSlug(title: string, fallback: string, isTaken: (name: string) => boolean = () => false): string {
  const words =
    title
      .normalize()
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const stem = [...words.join("-")].slice(0, MAX_LENGTH).join("").replace(/-$/, "") || fallback;
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}-${number}`;
  return name;
}
