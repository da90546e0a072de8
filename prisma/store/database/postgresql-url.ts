import { percentDecode } from "@/engine/decode-url";
import { RequestError } from "@/engine/request-error";

/** By libpq's keywords: host, port, user, password, dbname, sslmode and so on. */
export type UrlParameters = Partial<Record<string, string>>;

interface PostgresqlUrl {
  /** To be tried in this order. A host may be a socket's folder, or empty for the local default. */
  servers: { host: string; port: number }[];
  parameters: UrlParameters;
}

const DEFAULT_PORT = 5432;

// The URL class refuses several forms that libpq documents, such as a user with no host, or a list of hosts.
const URL_FORM = /^postgres(?:ql)?:\/\/(?:([^/?:]*)(?::([^/?]*))?@)?([^/?@]*)(?:\/([^?]*))?(?:\?(.*))?$/;
const SERVER_FORM = /^(?:\[(.+)\]|([^:]*))(?::(\d*))?$/;

const VARIABLES = {
  host: "PGHOST",
  port: "PGPORT",
  user: "PGUSER",
  password: "PGPASSWORD",
  dbname: "PGDATABASE",
  options: "PGOPTIONS",
  connect_timeout: "PGCONNECT_TIMEOUT",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcrl: "PGSSLCRL",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
};

/** It quotes nothing, since any part of a misread URL may be the password. */
const malformed = (): RequestError =>
  new RequestError(
    "DATABASE_URL is not of the form postgresql://user:password@host:port/database. Fix it, with any / ? or @ in the password percent-encoded, or unset it to use SQLite.",
  );

function readQuery(query: string): [string, string][] {
  return query.split("&").map((pair) => {
    const [keyword = "", ...rest] = pair.split("=");
    // To libpq a + is a +, as it is in a path or a password. Tools that build URLs write the spaces of `options` so.
    const value = ["options", "schema"].includes(keyword) ? rest.join("=").replaceAll("+", " ") : rest.join("=");
    return [percentDecode(keyword), percentDecode(value)];
  });
}

/** As libpq reads it: the query overrides the rest of the URL, and that overrides the environment. */
export function parsePostgresqlUrl(url: string, env: UrlParameters = process.env): PostgresqlUrl {
  const match = URL_FORM.exec(url);
  if (!match) throw malformed();
  const [, user = "", password = "", authority = "", dbname = "", query = ""] = match;
  const named = authority.split(",").map((server) => {
    const [isValid, ipv6, name = "", port = ""] = SERVER_FORM.exec(server) ?? [];
    if (isValid === undefined) throw malformed();
    return { host: ipv6 ?? name, port };
  });
  const host = named.map((server) => server.host).join();
  const port = named.some((server) => server.port) ? named.map((server) => server.port).join() : "";

  const parameters: UrlParameters = Object.fromEntries(
    [
      ...Object.entries(VARIABLES).map(([keyword, variable]) => [keyword, env[variable]]),
      ...Object.entries({ user, password, host, port, dbname }).map(([keyword, value]) => [
        keyword,
        percentDecode(value),
      ]),
      ...readQuery(query),
    ].filter(([, value]) => value),
  );
  const ports = (parameters.port ?? "").split(",").map((text) => Number(text || DEFAULT_PORT));
  const servers = (parameters.host ?? "")
    .split(",")
    .map((host, index) => ({ host, port: ports[ports.length === 1 ? 0 : index] ?? 0 }));
  if (!servers.every(({ port }) => Number.isInteger(port) && port > 0 && port < 65_536)) throw malformed();
  return { servers, parameters };
}

/** For messages, and so without the password. */
export function describePostgresqlUrl(url: string): string {
  const { servers, parameters } = parsePostgresqlUrl(url);
  const names = servers.map(({ host, port }) => {
    const name = host.includes(":") ? `[${host}]` : host || "localhost";
    return port === DEFAULT_PORT && !host.startsWith("/") ? name : `${name}:${port}`;
  });
  return `PostgreSQL at ${names.join()}${parameters.dbname ? `/${parameters.dbname}` : ""}`;
}
