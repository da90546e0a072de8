import { z } from "zod";
import { ACCOUNT_LIMITS, displayName, normalizeUsername } from "@/engine/accounts/credentials";
import { name } from "@/engine/input";

const anyUsername = z
  .string()
  .max(ACCOUNT_LIMITS.username, `A username has at most ${ACCOUNT_LIMITS.username} characters.`)
  .transform(normalizeUsername);

const username = anyUsername.pipe(
  z
    .string()
    .regex(
      /^[\p{L}\p{M}\p{N}_.@+-]+$/u,
      "A username has letters, digits and . _ - + @, with no spaces. Choose another.",
    ),
);

const anyPassword = z
  .string()
  .max(ACCOUNT_LIMITS.maxPassword, `A password has at most ${ACCOUNT_LIMITS.maxPassword} characters.`);

const password = anyPassword.min(
  ACCOUNT_LIMITS.minPassword,
  `A password needs at least ${ACCOUNT_LIMITS.minPassword} characters. Make it longer.`,
);

const profile = z.object({ name: displayName, username, password });

export const signInRequest = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("password"),
    username: anyUsername,
    password: anyPassword,
    next: z.string().optional(),
  }),
  profile.extend({ kind: z.literal("link"), token: name }),
  profile.extend({ kind: z.literal("join"), code: name }),
  z.object({ kind: z.literal("reset"), token: name, password }),
]);

export const accountRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("sign-out") }),
  z.object({ kind: z.literal("rename"), name: displayName }),
  z.object({ kind: z.literal("password"), current: anyPassword, password }),
  z.object({ kind: z.literal("delete"), current: anyPassword }),
]);

export const peopleRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("invite"), name: displayName }),
  z.object({ kind: z.literal("revoke"), id: name }),
  z.object({ kind: z.literal("reset"), id: name }),
  z.object({ kind: z.literal("role"), id: name, role: z.enum(["learner", "instructor"]) }),
  z.object({ kind: z.literal("delete"), id: name }),
]);
