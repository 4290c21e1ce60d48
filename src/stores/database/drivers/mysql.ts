import { errorCode } from "../../../files/fileError.ts";
import { importPeer } from "../../../files/importPeer.ts";
import { connectMs, type Driver, type Row, statementMs } from "../connection.ts";
import { mysqlDialect } from "../dialects.ts";

// MySQL 8 and later ask for this at an account's first login since the server started.
const needsEncryption =
  '"url" needs ?ssl={} for TLS or, on a network that you trust, ?allowPublicKeyRetrieval=true: the server takes only an encrypted login';

export const mysql: Driver = async (url, root) => {
  const { default: driver } = await importPeer<{ default: typeof import("mysql2/promise") }>("mysql2/promise", root);
  const client = await driver
    .createConnection({ uri: url, charset: "utf8mb4", connectTimeout: connectMs })
    .catch((error: unknown) => {
      throw errorCode(error) === "PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED" ? new Error(needsEncryption) : error;
    });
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
