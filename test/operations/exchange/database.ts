import Database from "libsql";
import { onTestFinished } from "vitest";
import { xlocalizerSchema } from "../../stores/database/schemas.ts";

export const databaseId = "xlocalizer:XDbResources";
export const databaseResource = { store: "xlocalizer", url: "sqlite:app.db" };

/** XLocalizer's tables in the folder's app.db. A row is a culture, a key, a text, and whether it is approved. */
export function createDatabase(app, rows: [string, string, string, boolean?][] = []) {
  const db = new Database(app.path("app.db"));
  onTestFinished(() => void db.close());
  db.exec(xlocalizerSchema("INTEGER PRIMARY KEY"));
  const insert = db.prepare('INSERT INTO "XDbResources" ("CultureID", "Key", "Value", "IsActive") VALUES (?, ?, ?, ?)');
  for (const [culture, key, text, isActive] of rows) insert.run(culture, key, text, Number(isActive ?? false));
  const all = 'SELECT "CultureID", "Key", "Value", "IsActive" FROM "XDbResources" ORDER BY 1, 2';
  return () =>
    db
      .prepare(all)
      .all()
      .map((row) => Object.values(row).join("|"));
}
