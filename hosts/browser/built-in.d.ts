/** Constants that scripts/build/site-host.ts writes into the bundles. The files are beside the script. */
declare const WORKER_FILE: string;
declare const OPTIMISER_WORKER_FILE: string;
declare const OPTIMISER_FILE: string;
declare const SQLITE_FILE: string;
declare const PRISMA_COMPILER_FILE: string;
declare const SQLITE_MIGRATIONS: { name: string; sql: string }[];
