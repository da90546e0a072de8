import { randomInt } from "node:crypto";
import { ALPHABET, CODE_LENGTH, parseCode, UNKNOWN_CODE } from "@/engine/classes/join-code";
import { CLASS_LIMITS } from "@/engine/classes/limits";
import { RequestError } from "@/engine/request-error";
import type { Transaction } from "../database/connection";

export const newCode = (): string =>
  Array.from({ length: CODE_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");

/** `createUser` is called once the code is known to be valid, so that nobody without one learns which usernames exist. */
export async function enrol(
  transaction: Transaction,
  code: string,
  userId: string,
  createUser?: () => Promise<void>,
): Promise<void> {
  const found = await transaction.class.findUnique({ where: { code: parseCode(code) } });
  if (!found) throw new RequestError(UNKNOWN_CODE, 403);
  const member = { classId: found.id, userId };
  if (await transaction.member.findFirst({ where: member })) return;
  if ((await transaction.member.count({ where: { classId: found.id } })) >= CLASS_LIMITS.learners)
    throw new RequestError(
      `This class has ${CLASS_LIMITS.learners.toLocaleString("en")} learners, the limit. Ask your instructor to start another.`,
    );
  await createUser?.();
  await transaction.member.create({ data: member });
}
