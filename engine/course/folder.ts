import type { CourseFiles } from "./model";

export interface CourseFolder extends CourseFiles {
  /** Changes whenever the file does. */
  stampOf(path: string): string;
}

/** The folder cannot be read as a course at all. The message says why and what to do. */
export class FolderError extends Error {}

export const MAX_FOLDER_DEPTH = 8;

/** Hidden files, and the `._` files that macOS leaves, are not part of a course. */
export const isIgnored = (name: string): boolean =>
  name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
