/** A picture's URL relative to the course's root, so that it stays valid when the lesson moves. */
export function pictureHref(path: string): string {
  const escaped = (character: string): string =>
    /[()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character);
  return `/${path.replace(/[^\p{L}\p{N}/._-]/gu, escaped)}`;
}
