/** `a-part/01-first-lesson.mdx` becomes `first-lesson`. */
export function nameWithoutNumber(path: string): string {
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/\.mdx$/i, "");
  return name.replace(/^\d+[-_. ]+(?=.)/, "").normalize();
}

/** `01-the-basics` becomes `The basics`. */
export function titleFromName(folder: string): string {
  return nameWithoutNumber(folder)
    .replace(/[-_]+/g, " ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

export const isLessonFile = (path: string): boolean => /\.mdx$/i.test(path);

/** Whether the path is a lesson or a settings file. */
export const isTextFile = (path: string): boolean => isLessonFile(path) || /^course\.yml$|\/part\.yml$/.test(path);
