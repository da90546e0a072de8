/**
 * schema.prisma is written for SQLite. The same models serve PostgreSQL under another header.
 * @param {string} schema
 * @param {"sqlite" | "postgresql"} dialect
 */
export function modelsFor(schema, dialect) {
  return schema.replace(/provider = "sqlite"/, `provider = "${dialect}"`).replace('"generated/sqlite"', `"${dialect}"`);
}

export const DIALECTS = /** @type {const} */ (["sqlite", "postgresql"]);

/**
 * The models for a site's Worker. Of Prisma's runtimes, "workerd" is the one that needs nothing from Node.
 * @param {string} schema
 */
export const modelsForBrowser = (schema) =>
  schema.replace('"generated/sqlite"', '"browser"\n  runtime = "workerd"\n  compilerBuild = "small"');
