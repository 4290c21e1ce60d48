import { importPeer } from "../../../files/importPeer.ts";
import { connectMs, type Driver, statementMs } from "../connection.ts";
import { postgresDialect } from "../dialects.ts";

export const postgres: Driver = async (url, root) => {
  const { default: pg } = await importPeer<{ default: typeof import("pg") }>("pg", root);
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: connectMs,
    query_timeout: statementMs,
    fallback_application_name: "locsync",
  });
  // A lost connection also fails the statement under way, which is where it is reported.
  client.on("error", () => {});
  await client.connect();
  return {
    dialect: postgresDialect,
    send: async (text, values) => (await client.query(text, [...values])).rows,
    close: () => client.end(),
  };
};
