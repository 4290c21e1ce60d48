import type { Dialect } from "./sql.ts";

const standard = {
  quote: (name: string): string => `"${name.replaceAll('"', '""')}"`,
  parameter: (): string => "?",
  begin: "BEGIN",
  savepoint: "SAVEPOINT batch",
  undo: "ROLLBACK TO SAVEPOINT batch",
  release: "RELEASE SAVEPOINT batch",
  batch: 1000,
};

// Grave accents, because SQLite reads a name in double quotes that it does not know as a text.
const graveQuote = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

export const postgresDialect: Dialect = {
  ...standard,
  parameter: (position) => `$${position}`,
  lockClause: " FOR UPDATE",
  utcNow: "(now() AT TIME ZONE 'utc')",
};

export const mysqlDialect: Dialect = {
  ...standard,
  quote: graveQuote,
  lockClause: " FOR UPDATE",
  utcNow: "UTC_TIMESTAMP()",
};

export const sqliteDialect: Dialect = {
  ...standard,
  quote: graveQuote,
  begin: "BEGIN IMMEDIATE",
  utcNow: "datetime('now')",
};

export const sqlServerDialect: Dialect = {
  quote: (name) => `[${name.replaceAll("]", "]]")}]`,
  parameter: (position) => `@p${position}`,
  begin: "BEGIN TRANSACTION",
  savepoint: "SAVE TRANSACTION batch",
  undo: "ROLLBACK TRANSACTION batch",
  lockHint: " WITH (UPDLOCK, HOLDLOCK)",
  utcNow: "SYSUTCDATETIME()",
  // A request may have 2,100 parameters, and a row takes up to five.
  batch: 400,
};
