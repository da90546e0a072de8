import { gzipSync } from "node:zlib";
import { stringify } from "devalue";
import type { Library } from "@/engine/library/library";
import type { PackedCourses } from "./packed-courses";

/** Runs in Node, for `eigenclass site`. The bytes are gzipped, so their file's name must not end in `.gz`. */
export async function packCourses(library: Library): Promise<Uint8Array> {
  const { courses } = await library.load();
  const packed: PackedCourses = {
    courses,
    // They name folders on the publisher's computer.
    unserved: [],
    answerKeys: new Map(),
    graphs: new Map(),
    sources: new Map(),
    pictureSizes: new Map(),
  };
  for (const { id, lessons } of courses) {
    const files = await library.filesOf(id);
    for (const { exercises, examples, sources, pictures } of lessons) {
      const keys = await Promise.all(
        exercises.map(async (exercise) => [exercise, await library.answerKey(exercise)] as const),
      );
      for (const [exercise, key] of keys) packed.answerKeys.set(exercise, key);
      for (const example of examples) if (example.diagram) packed.graphs.set(example, await library.objects(example));
      for (const source of sources) packed.sources.set(source, await library.source(source));
      for (const { path } of pictures)
        packed.pictureSizes.set(`${id}/${path}`, files && (await library.pictureSize(id, files, path)));
    }
  }
  // devalue keeps identity: an exercise is one object in its lesson's list, in its prose and as a key above.
  return gzipSync(stringify(withoutPositions(packed)), { level: 9 });
}

/** Where each node of prose stood in its file is half of a course's size, and only the studio reads it. */
function withoutPositions(packed: PackedCourses): PackedCourses {
  const copy = structuredClone(packed);
  const objects = new Set<object>([copy.courses]);
  for (const object of objects) {
    if ("type" in object && "position" in object) delete object.position;
    for (const value of Object.values(object)) if (typeof value === "object" && value) objects.add(value);
  }
  return copy;
}
