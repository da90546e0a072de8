import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import pg from "pg";
import { RequestError } from "@/engine/request-error";
import { quoted } from "./bulk";
import { tlsChoices } from "./postgresql-tls";
import { parsePostgresqlUrl, type UrlParameters } from "./postgresql-url";

const CONNECT_TIMEOUT_SECONDS = 10;

/** libpq's default depends on who built it: Debian and Red Hat use the first, and others the second. */
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

/** Parameters that pg takes as they are. */
const PASSED_THROUGH = [
  "password",
  "application_name",
  "client_encoding",
  "statement_timeout",
  "lock_timeout",
  "idle_in_transaction_session_timeout",
];

function systemUser(): string | undefined {
  try {
    return process.env.USER ?? userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return undefined;
  }
}

function sessionSettings(parameters: UrlParameters): pg.ClientConfig {
  // Prisma's URLs name a schema with `?schema=`, which libpq and pg do not know.
  const { schema = "public", options, connect_timeout: timeout, channel_binding: binding = "disable" } = parameters;
  const searchPath = schema !== "public" && `-c search_path=${quoted(schema).replace(/[\\ ]/g, "\\$&")}`;
  return {
    application_name: "eigenclass",
    ...Object.fromEntries(Object.entries(parameters).filter(([keyword]) => PASSED_THROUGH.includes(keyword))),
    user: parameters.user ?? systemUser(),
    database: parameters.dbname,
    options: [options, searchPath].filter(Boolean).join(" "),
    connectionTimeoutMillis: 1000 * (Number(timeout) > 0 ? Number(timeout) : CONNECT_TIMEOUT_SECONDS),
    enableChannelBinding: binding !== "disable",
    keepAlive: true,
  };
}

const localHosts = (port: number): string[] => [
  ...SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)),
  "localhost",
];

export async function isReadOnly(client: pg.ClientBase): Promise<boolean> {
  return (await client.query("SHOW transaction_read_only")).rows[0]?.transaction_read_only === "on";
}

async function connectWith(settings: pg.ClientConfig, mustWrite: boolean): Promise<pg.Client> {
  const client = new pg.Client(settings);
  // The running query, or the next, fails with it too.
  client.on("error", () => {});
  try {
    await client.connect();
    if (mustWrite && (await isReadOnly(client)))
      throw new RequestError("it is read-only. Name a writable server, or leave target_session_attrs out");
    return client;
  } catch (error) {
    void client.end();
    throw error;
  }
}

/** A server that cannot be reached is not retried with other TLS settings. */
const isUnreachable = (error: NodeJS.ErrnoException): boolean =>
  error instanceof AggregateError ||
  ["connect", "getaddrinfo"].includes(error.syscall ?? "") ||
  error.message === "timeout expired";

/** Tries each host, with and without TLS, as libpq does. Returns the connection, and the settings that made it. */
export async function connectPostgresql(url: string): Promise<{ client: pg.Client; settings: pg.ClientConfig }> {
  const { servers, parameters } = parsePostgresqlUrl(url);
  const mustWrite = ["read-write", "primary"].includes(parameters.target_session_attrs ?? "");
  const negotiation = parameters.sslnegotiation === "direct" && { sslnegotiation: "direct" as const };
  const errors: Error[] = [];
  for (const { host: named, port } of servers) {
    for (const host of named ? [named] : localHosts(port)) {
      for (const ssl of host.startsWith("/") ? [false] : tlsChoices(parameters)) {
        const settings = { ...sessionSettings(parameters), host, port, ssl, ...(ssl && negotiation) };
        try {
          return { client: await connectWith(settings, mustWrite), settings };
        } catch (error) {
          errors.push(error as Error);
          if (isUnreachable(error as Error)) break;
        }
      }
    }
  }
  throw mostUsefulError(errors);
}

/**
 * Most attempts fail only because the host or TLS mode was the wrong guess. This finds the error that says what to fix.
 */
function mostUsefulError(errors: Error[]): Error | undefined {
  const isWrongGuess = (error: Error): boolean =>
    isUnreachable(error) || /does not support SSL|pg_hba/.test(error.message);
  return errors.find((error) => !isWrongGuess(error)) ?? errors.at(-1);
}
