import { expect, test } from "vitest";
import { z } from "zod";
import { openClass } from "@/prisma/store/classes/testing";
import { operation } from "./operation";
import { runOperation } from "./run";

const echo = (access) =>
  operation({
    route: "POST /api/echo",
    access,
    body: z.object({ count: z.int() }),
    handle: async (context, { body }) => ({ context, body }),
  });

const run = (store, access, [id, role], input) =>
  runOperation(echo(access), { store }, { viewer: { id, role } }, input);

test("a handler gets parsed input and the viewer's share, and not the whole store", async () => {
  const { store } = await openClass();
  const { context, body } = await run(store, "learner", ["ann", "learner"], { body: { count: 1, other: 2 } });
  expect(body).toEqual({ count: 1 });
  expect(Object.keys(context).sort()).toEqual(["learner", "viewer"]);
  expect(context.learner.scope.userId).toBe("ann");
  await expect(run(store, "learner", ["ann", "learner"], { body: { count: "1" } })).rejects.toThrow(/^count: /);
});

test("the access rule holds without the gate, and is checked before the input", async () => {
  const { store, taught } = await openClass();
  const params = { class: taught.id };
  await expect(run(store, "teacher", ["ann", "learner"], { params })).rejects.toMatchObject({ status: 403 });
  const { context } = await run(store, "teacher", ["teacher", "instructor"], { params, body: { count: 1 } });
  expect(context.taught.name).toBe("Mondays");
});
