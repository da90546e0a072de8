import { readJson } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { exerciseForm } from "@/operations/studio/schemas";

export const POST = forAuthor(async (request, asking) =>
  asking.studio.lessons.tryExercise(asking, await readJson(request, exerciseForm)),
);
