import { resolve } from "node:path";
import envPaths from "env-paths";
import { DeckFileError } from "@/engine/decks/deck-file";
import { MIGRATIONS } from "@/hosts/server/paths";
import type { Location } from "@/prisma/store/database/open";
import { parsePostgresqlUrl } from "@/prisma/store/database/postgresql-url";
import { explainFailure } from "@/prisma/store/failures";
import { Store } from "@/prisma/store/store";
import { CommandError } from "../command-error";

export interface DataOptions {
  data?: string;
}

export function refuse(error: unknown): never {
  const known = error instanceof DeckFileError ? error : explainFailure(error);
  throw known ? new CommandError(known.message) : error;
}

function postgresqlUrl(): string | undefined {
  const url = process.env.DATABASE_URL?.trim();
  if (!url) return undefined;
  try {
    parsePostgresqlUrl(url);
  } catch (error) {
    refuse(error);
  }
  return url;
}

export function locationOf({ data }: DataOptions): Location {
  const dataFolder = resolve(data ?? envPaths("eigenclass", { suffix: "" }).data);
  return { dataFolder, migrationsFolder: MIGRATIONS, postgresqlUrl: postgresqlUrl() };
}

export function openStore(options: DataOptions): Promise<Store> {
  return Store.open(locationOf(options)).catch(refuse);
}

export async function withStore<Result>(
  options: DataOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(options);
  return work(store)
    .catch(refuse)
    .finally(() => store.close());
}
