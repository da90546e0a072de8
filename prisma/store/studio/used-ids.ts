import { isLessonFile, nameWithoutNumber } from "@/engine/course/read/names";
import { LruCache } from "@/engine/lru-cache";
import { courseCardKey } from "@/engine/review/card-keys";
import type { StoredFile } from "@/engine/studio/tree";
import { decodeText } from "@/engine/text";
import { inBatches } from "../database/batches";
import type { Database } from "../database/connection";
import { isInUse } from "./usage";

/** The ids that learners' progress may be stored under, even if the draft no longer has them. */
interface UsedIds {
  lessons: Set<string>;
  /** The ids of exercises and cards. */
  blocks: Set<string>;
}

const MAX_CACHED_IDS = 500_000;

// Parsing every old text would be slow, and a false match does no harm.
const BLOCK_ID = /\sid\s{0,9}=\s{0,9}["']\s{0,9}([^\s"']{1,200})/g;
const LESSON_ID = /^id:[ \t]{0,9}["']?([^\s"']{1,200})/gm;

/** A new lesson, exercise or card must not reuse an id, or it would inherit the old one's progress. */
export class IdHistory {
  /** Only publishing gives learners new ids, so the latest version's id is the key. */
  private readonly cache = new LruCache<UsedIds>(MAX_CACHED_IDS);

  constructor(private readonly db: Database) {}

  async of(courseId: string): Promise<UsedIds> {
    const latest = await this.db.courseVersion.findFirst({
      where: { courseId },
      select: { id: true },
      orderBy: { number: "desc" },
    });
    const cached = latest && this.cache.get(latest.id);
    if (cached) return cached;

    const used: UsedIds = { lessons: new Set(), blocks: new Set() };
    await this.addPublished(courseId, used);
    if (await isInUse(this.db, courseId)) await this.addWithProgress(courseId, used);
    if (latest) this.cache.set(latest.id, used, 1 + used.lessons.size + used.blocks.size);
    return used;
  }

  private async addPublished(courseId: string, { lessons, blocks }: UsedIds): Promise<void> {
    const versions = await this.db.courseVersion.findMany({ where: { courseId }, select: { files: true } });
    const files = versions
      .flatMap(({ files }): StoredFile[] => JSON.parse(files))
      .filter(({ path }) => isLessonFile(path));
    for (const { path } of files) lessons.add(nameWithoutNumber(path));
    for await (const hashes of inBatches([...new Set(files.map(({ hash }) => hash))], 50)) {
      for (const { bytes } of await this.db.courseContent.findMany({ where: { courseId, hash: { in: hashes } } })) {
        const decoded = decodeText(bytes);
        const text = "text" in decoded ? decoded.text : "";
        for (const [, id = ""] of text.matchAll(BLOCK_ID)) blocks.add(id);
        for (const [, id = ""] of text.matchAll(LESSON_ID)) lessons.add(id);
      }
    }
  }

  /** Progress outlives the versions of a course that was deleted, or once served from disk, and then uploaded. */
  private async addWithProgress(courseId: string, { lessons, blocks }: UsedIds): Promise<void> {
    const { attempt, draft, help, card, readingPosition, assignment } = this.db;
    const where = { courseId };
    const prefix = courseCardKey(courseId, "");
    for (const { exerciseId } of [
      ...(await attempt.groupBy({ by: ["exerciseId"], where })),
      ...(await draft.groupBy({ by: ["exerciseId"], where })),
      ...(await help.groupBy({ by: ["exerciseId"], where })),
    ])
      blocks.add(exerciseId);
    for (const { key } of await card.groupBy({ by: ["key"], where: { key: { startsWith: prefix } } }))
      blocks.add(key.slice(prefix.length));
    for (const { lessonId } of [
      ...(await readingPosition.groupBy({ by: ["lessonId"], where })),
      ...(await assignment.groupBy({ by: ["lessonId"], where })),
    ])
      lessons.add(lessonId);
  }
}
