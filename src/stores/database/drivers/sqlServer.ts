import type { ConnectionConfiguration } from "tedious";
import { importPeer } from "../../../files/importPeer.ts";
import { connectMs, type Driver, type Row, statementMs } from "../connection.ts";
import { sqlServerDialect } from "../dialects.ts";

export const sqlServer: Driver = async (url, root) => {
  const { Connection, Request, TYPES } = await importPeer<typeof import("tedious")>("tedious", root);
  const client = new Connection(configurationOf(new URL(url)));
  // A lost connection also fails the statement under way, which is where it is reported.
  client.on("error", () => {});
  await new Promise<void>((resolve, reject) => client.connect((error) => (error ? reject(error) : resolve())));
  return {
    dialect: sqlServerDialect,
    send: (text, values) =>
      new Promise((resolve, reject) => {
        const rows: Row[] = [];
        const request = new Request(text, (error) => (error ? reject(error) : resolve(rows)));
        request.on("row", (columns: { metadata: { colName: string }; value: unknown }[]) =>
          rows.push(Object.fromEntries(columns.map(({ metadata, value }) => [metadata.colName, value]))),
        );
        for (const [index, value] of values.entries()) {
          request.addParameter(`p${index + 1}`, typeof value === "boolean" ? TYPES.Bit : TYPES.NVarChar, value);
        }
        // `execSql` runs inside a procedure, which may not begin or end a transaction.
        if (values.length > 0) client.execSql(request);
        else client.execSqlBatch(request);
      }),
    close: async () => client.close(),
  };
};

export function configurationOf(url: URL): ConnectionConfiguration {
  const options = new Map([...url.searchParams].map(([name, value]) => [name.toLowerCase(), value]));
  const instanceName = options.get("instance");
  const [userName, password, database] = [url.username, url.password, url.pathname.slice(1)].map(decodeURIComponent);
  return {
    server: url.hostname.replace(/^\[|\]$/g, ""),
    authentication: { type: "default", options: { userName, password } },
    options: {
      ...(instanceName ? { instanceName } : { port: Number(url.port || 1433) }),
      database,
      appName: "locsync",
      encrypt: options.get("encrypt")?.toLowerCase() !== "false",
      trustServerCertificate: options.get("trustservercertificate")?.toLowerCase() === "true",
      connectTimeout: connectMs,
      requestTimeout: statementMs,
    },
  };
}
