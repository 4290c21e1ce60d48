import { hash } from "node:crypto";
import { expandVariables } from "../../../config/expandVariables.ts";
import { loadEnvironment } from "../../../config/loadEnvironment.ts";
import type { Problem } from "../../catalog/problem.ts";
import { loadSyntax } from "../../discover/loadSyntax.ts";
import type { Store, Write, WriteResult } from "../store.ts";
import { type DatabaseResource, databaseCatalog } from "./databaseCatalog.ts";
import { readContents } from "./readContents.ts";
import { tablesOf } from "./tables/registry.ts";
import type { Contents, Place } from "./tables/tables.ts";
import { describeDatabaseError, withConnection } from "./withConnection.ts";
import { type RowsWritten, writeRows } from "./writeRows.ts";

/** A catalog in an application's own tables. */
export function databaseStore(database: DatabaseResource, env: Readonly<Record<string, string | undefined>>): Store {
  const { root, resource } = database;
  const tables = tablesOf(resource);
  const id = `${resource.store}:${resource.name ?? tables.name}`;
  let url = "";
  let last: Contents | string | undefined;

  const read = async (): Promise<Contents | string> => {
    try {
      url = expandVariables(resource.url, loadEnvironment(root, env), '"url"');
      return await withConnection(url, root, (connection) => readContents(connection, tables));
    } catch (error) {
      return describeDatabaseError(error, url);
    }
  };

  const write = async (
    culture: string,
    place: Omit<Place, "isHuman">,
    writes: readonly Write[],
  ): Promise<WriteResult> => {
    const problem = (error: unknown, key?: string): Problem => {
      const message = `It cannot be written: ${describeDatabaseError(error, url)}`;
      return { severity: "error", code: "unwritten", file: id, culture, key, message };
    };
    const result: RowsWritten = { written: [], overtaken: [], refused: [] };
    let isUncertain = false;
    try {
      await withConnection(url, root, async (connection) => {
        await connection.send(connection.dialect.begin, []);
        for (const isHuman of [false, true]) {
          const own = writes.filter((each) => (each.author === "human") === isHuman);
          await writeRows(connection, tables, { ...place, isHuman }, own, result);
        }
        isUncertain = true;
        await connection.send("COMMIT", []);
      });
      return { ...result, problems: result.refused.map(({ key, error }) => problem(error, key)) };
    } catch (error) {
      return { written: [], overtaken: [], problems: [problem(error)], isUncertain };
    }
  };

  return {
    async load(problems) {
      await loadSyntax(root, resource.syntax);
      const contents = await read();
      last = contents;
      if (typeof contents === "string") {
        problems.push({ severity: "error", code: "unreadable", file: id, message: `It cannot be read: ${contents}` });
        return [];
      }
      const { catalog, spell, shadowing } = databaseCatalog(database, id, tables, contents, problems);
      const placeOf = (culture: string): Omit<Place, "isHuman"> => ({
        culture: spell(culture),
        shadowedBy: culture === catalog.sourceCulture ? shadowing : undefined,
        isSource: culture === catalog.sourceCulture,
        ignoresCase: contents.ignoresCase,
      });
      return [{ ...catalog, paths: [], write: (culture, writes) => write(culture, placeOf(culture), writes) }];
    },
    poll: async () => digest(await read()) !== digest(last),
  };
}

function digest(contents: Contents | string | undefined): string {
  return hash(
    "sha256",
    JSON.stringify(typeof contents === "object" ? { ...contents, entries: [...contents.entries] } : [contents]),
  );
}
