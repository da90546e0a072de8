import { z } from "zod";
import { answering, readQuery } from "@/app/api/answer";
import { openBackend } from "@/app/backend";
import { name } from "@/engine/input";

export const GET = answering(async (request) => {
  const { learner } = await openBackend();
  const { key } = readQuery(request, z.object({ key: name }));
  return (await learner.schedules.logs([key])).get(key) ?? [];
});
