import { expect, test } from "vitest";
import { sqlServerDialect } from "../../../src/stores/database/dialects.ts";
import { configurationOf } from "../../../src/stores/database/drivers/sqlServer.ts";
import { dbLocalizationProvider } from "../../../src/stores/database/tables/dbLocalizationProvider.ts";
import { flatTable } from "../../../src/stores/database/tables/flatTable.ts";
import { xlocalizer } from "../../../src/stores/database/tables/xlocalizer.ts";

// SQL Server is not among Debian's packages, so these tests read the statements and run none.
function recorder() {
  const sent: [string, unknown[]][] = [];
  const send = async (text: string, values: unknown[]) => {
    sent.push([text, values]);
    return [];
  };
  return { sent, dialect: sqlServerDialect, send };
}
const place = { culture: "de", isSource: false, isHuman: true };

test("statements are in T-SQL, with every text a parameter", async () => {
  const connection = recorder();
  const table = flatTable("dbo.Te]xts", { key: "Key", culture: "Lang", value: "Value" });
  const rows = [{ key: "a", text: "it's" }];
  await table.lock(connection, place, ["a"]);
  await table.insert(connection, place, rows);
  await table.update(connection, place, rows);
  await table.remove(connection, place, ["a"]);
  expect(connection.sent).toEqual([
    [
      "SELECT [Key] AS k, [Value] AS v FROM [dbo].[Te]]xts] WITH (UPDLOCK, HOLDLOCK) WHERE [Lang] = @p1 AND [Key] IN (@p2)",
      ["de", "a"],
    ],
    ["INSERT INTO [dbo].[Te]]xts] ([Key], [Lang], [Value]) VALUES (@p1, @p2, @p3)", ["a", "de", "it's"]],
    [
      "UPDATE [dbo].[Te]]xts] SET [Value] = CASE [Key] WHEN @p1 THEN @p2 END WHERE [Lang] = @p3 AND [Key] IN (@p4)",
      ["a", "it's", "de", "a"],
    ],
    ["DELETE FROM [dbo].[Te]]xts] WHERE [Lang] = @p1 AND [Key] IN (@p2)", ["de", "a"]],
  ]);
});

test.each([xlocalizer(), dbLocalizationProvider()])(
  "a full batch for $name stays within SQL Server's limits",
  async (tables) => {
    const connection = recorder();
    const rows = Array.from({ length: sqlServerDialect.batch }, (_, index) => ({ key: `k${index}`, text: "x" }));
    const keys = rows.map((row) => row.key);
    await tables.read(connection);
    for (const step of [tables.prepare, tables.lock, tables.remove]) await step(connection, place, keys);
    for (const step of [tables.insert, tables.update]) await step(connection, place, rows);
    expect(Math.max(...connection.sent.map(([, values]) => values.length))).toBeLessThan(2099);
    expect(connection.sent.map(([text]) => text).join()).not.toMatch(/["`?$']|FOR UPDATE|\b(true|false)\b/i);
    expect(connection.sent.map(([text]) => text).join()).toMatch(/(\]| t) WITH \(UPDLOCK, HOLDLOCK\) (WHERE|ON)/);
  },
);

test("a URL gives the driver its login and options", () => {
  expect(configurationOf(new URL("sqlserver://sa:p%40ss@db:1444/My%20App?TrustServerCertificate=True"))).toMatchObject({
    server: "db",
    authentication: { options: { userName: "sa", password: "p@ss" } },
    options: { port: 1444, database: "My App", encrypt: true, trustServerCertificate: true },
  });
});
