import type { Lesson, Problem } from "../course/model";
import { pictureType } from "../course/read/course";
import { LruCache } from "../lru-cache";
import { pictureDamage } from "../picture-damage";
import type { CourseTree } from "./tree";

/** A lesson is checked at every pause in typing, so this cache avoids loading its pictures each time. */
const damageByHash = new LruCache<string>(20_000);

/** Warns of each use of a truncated or otherwise damaged picture. */
export async function pictureWarnings(lessons: Lesson[], tree: CourseTree): Promise<Problem[]> {
  const warnings: Problem[] = [];
  for (const { file, pictures } of lessons) {
    for (const { path, line } of pictures) {
      const type = pictureType(path);
      if (!type || !tree.file(path)) continue;
      const key = `${type} ${tree.stampOf(path)}`;
      const damage = damageByHash.get(key) ?? pictureDamage(await tree.read(path), type) ?? "";
      damageByHash.set(key, damage);
      if (damage) warnings.push({ file, line, message: `The picture ${path} ${damage}. Upload a whole one instead.` });
    }
  }
  return warnings;
}
