import { randomBytes } from "node:crypto";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { betterAuth } from "better-auth/minimal";
import { username } from "better-auth/plugins/username";
import { ACCOUNT_LIMITS } from "@/engine/accounts/credentials";
import type { Connection, Database } from "../database/connection";

const DAY_SECONDS = 86_400;

async function loadSecret(db: Database): Promise<string> {
  const stored = await db.secret.findUnique({ where: { name: "sessions" } });
  if (stored) return stored.value;
  await db.$executeRaw`INSERT INTO "Secret" VALUES ('sessions', ${randomBytes(32).toString("base64")}) ON CONFLICT DO NOTHING`;
  return loadSecret(db);
}

export type Auth = Awaited<ReturnType<typeof startAuth>>;

/** Only its functions are called. None of its routes is served, so the access rules cover all that can be reached. */
export async function startAuth({ db, dialect }: Connection) {
  return betterAuth({
    secret: await loadSecret(db),
    baseURL: "http://localhost",
    database: prismaAdapter(db, { provider: dialect }),
    emailAndPassword: { enabled: true, maxPasswordLength: ACCOUNT_LIMITS.maxPassword },
    plugins: [
      username({
        displayUsername: false,
        minUsernameLength: 1,
        maxUsernameLength: 1000,
        usernameValidator: () => true,
      }),
    ],
    user: { additionalFields: { role: { type: ["learner", "instructor", "administrator"], input: false } } },
    // Deferred, so that looking a session up never writes. sessions.ts renews it.
    session: { expiresIn: 30 * DAY_SECONDS, updateAge: DAY_SECONDS, deferSessionRefresh: true },
    advanced: {
      cookiePrefix: "eigenclass",
      // One server may be reached with and without TLS, so `Secure` is added request by request.
      useSecureCookies: false,
      ipAddress: { disableIpTracking: true },
      // There is no email and no OAuth provider, so the models leave those columns out.
      database: { validateSchema: false },
    },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
}
