import { isRequestError, RequestError } from "@/engine/request-error";

export const LOCKED =
  "The database is locked by an import, a restore or another program. Try again when that has finished.";

export const DAMAGED =
  "The database file is damaged. Stop Eigenclass, and run eigenclass restore with your latest backup.";

export const READ_ONLY =
  "The database is read-only, so nothing can be stored. What was stored before is safe. Ask the administrator to make it writable.";

const SAFE_TO_RETRY = "What was stored before is safe. Try again in a moment; if it goes on, tell the administrator.";

interface Failure {
  /** PostgreSQL's error codes. Its messages depend on its locale. */
  sqlState?: RegExp;
  /** Error messages from SQLite, Node, pg or Prisma. */
  text?: RegExp;
  message: string;
}

const FAILURES: Failure[] = [
  {
    sqlState: /^(53100|58030)/,
    text: /SQLITE_FULL|disk is full|ENOSPC|No space left|EFBIG|EDQUOT|SQLITE_IOERR|disk I\/O error/,
    message:
      "The disk is full or failing, so that was not stored. What was stored before is safe. Free some space, and try again.",
  },
  { text: /SQLITE_CORRUPT|SQLITE_NOTADB|disk image is malformed|file is not a database/, message: DAMAGED },
  {
    sqlState: /^XX00[12]/,
    message: "The database is damaged. Ask the administrator to restore the latest backup.",
  },
  { sqlState: /^55P03/, text: /SQLITE_BUSY|database is locked/, message: LOCKED },
  { sqlState: /^25006/, text: /SQLITE_READONLY|readonly database/, message: READ_ONLY },
  {
    sqlState: /^53300/,
    text: /Too ?[Mm]any ?(database )?[Cc]onnections|too many clients/,
    message: `The database has no connection to spare. ${SAFE_TO_RETRY}`,
  },
  {
    sqlState: /^(28|3D000|42501)/,
    text: /Authentication ?[Ff]ailed|was denied access|DatabaseAccessDenied|DatabaseDoesNotExist|does not exist on the database server|opening a TLS connection|TlsConnectionError|does not support SSL/,
    message:
      "The database refuses this server. What was stored before is safe. Ask the administrator to check DATABASE_URL and the database's permissions.",
  },
  {
    sqlState: /^(08|25P0[34]|40|53|55000|57|58)/,
    text: /ECONN|ETIMEDOUT|ENOTFOUND|E(HOST|NET)UNREACH|EAI_AGAIN|EPIPE|\.s\.PGSQL\.|reach database server|DatabaseNotReachable|ConnectionClosed|SocketTimeout|Operation has timed out|closed the connection|[Cc]onnection terminated|terminating connection|not queryable|database system is|timeout exceeded when trying|timeout expired|Query read timeout|Unable to start a transaction|write conflict or a deadlock|TransactionWriteConflict/,
    message: `The database is not answering. ${SAFE_TO_RETRY}`,
  },
];

/** pg's errors hold the code, the adapter's hold it in their cause, and Prisma's quote it. */
function sqlStateOf(error: unknown): string {
  const { code, cause } = Object(error) as { code?: unknown; cause?: { originalCode?: unknown } };
  return String(/Code: `(\w{5})`/.exec(String(error))?.[1] ?? cause?.originalCode ?? code);
}

/** A message for the user, or null for an unknown error, which is a bug. */
export function explainFailure(error: unknown): RequestError | null {
  if (isRequestError(error)) return error;
  const state = sqlStateOf(error);
  const known = FAILURES.find(({ sqlState, text }) => sqlState?.test(state) || text?.test(String(error)));
  return known ? new RequestError(known.message, 503) : null;
}
