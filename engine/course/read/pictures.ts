import { pictureDamage } from "../../picture-damage";
import type { Course, CourseFiles, Problem } from "../model";
import { COURSE_LIMITS } from "../schema";
import { pictureType } from "./course";

interface PictureFiles extends Omit<CourseFiles, "read"> {
  read(path: string): Uint8Array | Promise<Uint8Array>;
}

/** Warns of damaged pictures. It is separate from `readCourse` because it has to read every picture. */
export async function findPictureWarnings(
  { lessons }: Pick<Course, "lessons">,
  files: PictureFiles,
): Promise<Problem[]> {
  const unread = new Map(files.paths.map((path) => [path.normalize(), path]));
  const damageByPath = new Map<string, string | null>();
  const warnings: Problem[] = [];
  for (const { file, pictures } of lessons) {
    for (const { path, line } of pictures) {
      const stored = unread.get(path);
      const type = pictureType(path);
      unread.delete(path);
      // `readCourse` already reports a picture that is missing, too large or of an unknown type.
      if (stored && type && files.sizeOf(stored) <= COURSE_LIMITS.pictureBytes)
        damageByPath.set(path, pictureDamage(await files.read(stored), type));
      const damage = damageByPath.get(path);
      if (damage) warnings.push({ file, line, message: `The picture ${path} ${damage}. Save or export it again.` });
    }
  }
  return warnings;
}
