import { importPeer } from "../../../files/importPeer.ts";
import { connectMs, type Driver, type Row, statementMs } from "../connection.ts";
import { mysqlDialect } from "../dialects.ts";

export const mysql: Driver = async (url, root) => {
  const { default: driver } = await importPeer<{ default: typeof import("mysql2/promise") }>("mysql2/promise", root);
  const client = await driver.createConnection({ uri: url, charset: "utf8mb4", connectTimeout: connectMs });
  // A lost connection also fails the statement under way, which is where it is reported.
  client.on("error", () => {});
  return {
    dialect: mysqlDialect,
    async send(text, values) {
      const statement = { sql: text, timeout: statementMs };
      // `execute` sends the values apart from the text, where `query` would splice them in.
      const [rows] = await (values.length > 0 ? client.execute(statement, [...values]) : client.query(statement));
      return Array.isArray(rows) ? (rows as Row[]) : [];
    },
    close: async () => client.destroy(),
  };
};
