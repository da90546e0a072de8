import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import { RequestError } from "@/engine/request-error";
import type { UrlParameters } from "./postgresql-url";

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const DEFAULT_FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
};

/** pg's own `?ssl=`. */
const MODE_OF_SSL: UrlParameters = {
  true: "verify-full",
  1: "verify-full",
  0: "disable",
  false: "disable",
  "no-verify": "no-verify",
};

const defaultFolder = (): string =>
  process.platform === "win32" ? join(process.env.APPDATA ?? "", "postgresql") : join(homedir(), ".postgresql");

/** libpq skips a named file that is missing. Here it is an error, or a typo would turn verification off. */
function readFile(parameters: UrlParameters, keyword: keyof typeof DEFAULT_FILES): string | undefined {
  const path = parameters[keyword] ?? join(defaultFolder(), DEFAULT_FILES[keyword]);
  if (!parameters[keyword] && !existsSync(path)) return undefined;
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new RequestError(`its ${keyword}, ${path}, cannot be read (${code}). Check the path and its permissions`);
  }
}

function modeOf({ sslmode, ssl = "", sslrootcert, sslcert, sslnegotiation }: UrlParameters): string {
  // pg has always taken these to demand a verified connection, and `prefer` would quietly weaken that.
  const isImplied = sslrootcert || sslcert || sslnegotiation === "direct";
  const mode = sslmode ?? MODE_OF_SSL[ssl] ?? (isImplied ? "verify-full" : "prefer");
  if (![...MODES, "no-verify"].includes(mode))
    throw new RequestError(`there is no sslmode "${mode}". Use one of ${MODES.join(", ")}`);
  if (sslrootcert === "system" && mode !== "verify-full")
    throw new RequestError(`sslmode=${mode} is too weak for sslrootcert=system. Use sslmode=verify-full`);
  return mode;
}

/** The ways to connect over TCP that libpq's `sslmode` allows, in the order to try them. False is without TLS. */
export function tlsChoices(parameters: UrlParameters): (ConnectionOptions | false)[] {
  const mode = modeOf(parameters);
  if (mode === "disable") return [false];
  const ca = parameters.sslrootcert === "system" ? undefined : readFile(parameters, "sslrootcert");
  const cert = readFile(parameters, "sslcert");
  const tls: ConnectionOptions = {
    ca,
    crl: ca && readFile(parameters, "sslcrl"),
    cert,
    key: cert && readFile(parameters, "sslkey"),
    passphrase: parameters.sslpassword,
    rejectUnauthorized: mode.startsWith("verify-") || (ca !== undefined && mode !== "no-verify"),
    // Without a root certificate, Node's public authorities are trusted, and those vouch for nothing but the name.
    ...(ca !== undefined && mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
  if (mode === "allow") return [false, tls];
  return mode === "prefer" ? [tls, false] : [tls];
}
