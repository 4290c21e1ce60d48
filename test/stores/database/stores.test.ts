import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { remove } from "../../../src/operations/keys/remove.ts";
import { rename } from "../../../src/operations/keys/rename.ts";
import { openProject } from "../../../src/operations/project.ts";
import { startReview } from "../../review/reviewPage.ts";
import { locsync } from "../../support/cli.ts";
import { mariadb, password, postgres, sqlite } from "../../support/databases.js";
import { needs } from "../../support/needs.ts";
import { project } from "../../support/project.ts";
import { startWatch, until } from "../../support/watch.ts";
import { ownResource, ownSchema, providerSchema, xlocalizerSchema } from "./schemas.ts";

const engines = [postgres, mariadb, sqlite].filter((engine) => needs(engine.name, engine.isInstalled));

describe.each(engines)("$name", (engine) => {
  let server: Awaited<ReturnType<typeof engine.start>>;
  beforeAll(async () => {
    server = await engine.start();
  });
  afterAll(() => server?.stop());

  async function start(resource: object, schema: string, settings = {}, service = {}) {
    const db = await server.create();
    onTestFinished(() => db.close());
    await db.run(schema);
    const resources = [{ url: "${DATABASE_URL}", ...resource }];
    const app = await project({ ".env": `DATABASE_URL=${db.url}` }, { resources, ...settings }, service);
    const rows = async (sql: string) =>
      (await db.run(sql)).map((row) =>
        Object.values(row)
          .map((each) => (typeof each === "boolean" ? +each : each))
          .join("|"),
      );
    const catalog = async () => (await (await openProject({ cwd: app.root })).stores[1].load([]))[0];
    return { ...app, db, rows, catalog };
  }

  describe("rename and remove", () => {
    async function renameAndRemove(cwd: string) {
      expect((await rename(await openProject({ cwd }), { from: "a", to: "z" })).problems).toEqual([]);
      expect((await remove(await openProject({ cwd }), { keys: ["b"] })).problems).toEqual([]);
    }

    test("a renamed row keeps its other columns, also where it follows a rename by hand", async () => {
      const app = await start(
        ownResource,
        `${ownSchema}; INSERT INTO "my texts" VALUES
          ('a', 'en', 'Cat', 'A pet'), ('a', 'de', 'Katze', 'Checked'), ('b', 'en', 'Dog', NULL)`,
      );
      const all = 'SELECT * FROM "my texts" ORDER BY 1, 2';
      await app.fill();
      await renameAndRemove(app.root);
      expect(await app.rows(all)).toEqual(["z|de|Katze|Checked", "z|en|Cat|A pet"]);
      await app.db.run(`UPDATE "my texts" SET "order" = 'y' WHERE "lang" = 'en'`);
      await app.fill();
      expect(await app.rows(all)).toEqual(["y|de|Katze|Checked", "y|en|Cat|A pet"]);
      expect([await app.coverage("de"), app.sent()]).toMatchObject([{ human: 1, orphan: 0 }, ["Dog"]]);
    });

    test("DbLocalizationProvider's key changes with its invariant and its source text", async () => {
      const day = "'2020-01-01 00:00:00'";
      const app = await start(
        { store: "dblocalizationprovider" },
        `${providerSchema(engine.serial)};
        INSERT INTO "LocalizationResources" VALUES
          (1, 'app', true, false, false, ${day}, 'a', 'A pet'), (2, 'app', true, false, false, ${day}, 'b', NULL);
        INSERT INTO "LocalizationResourceTranslations" ("Language", "ResourceId", "Value", "ModificationDate") VALUES
          ('', 1, 'Cat', ${day}), ('en', 1, 'Kitten', ${day}), ('de', 1, 'Katze', ${day}),
          ('', 2, 'Dog', ${day}), ('en', 2, 'Puppy', ${day})`,
      );
      await app.fill();
      await renameAndRemove(app.root);
      expect(await app.rows('SELECT "Id", "ResourceKey", "Notes" FROM "LocalizationResources"')).toEqual(["1|z|A pet"]);
      const texts = 'SELECT "Language", "Value" FROM "LocalizationResourceTranslations" ORDER BY 1';
      expect(await app.rows(texts)).toEqual(["|Cat", "de|Katze", "en|Kitten"]);
      expect(await app.coverage("de")).toMatchObject({ human: 1, outdated: 0, missing: 0 });
    });
  });

  describe("xlocalizer", () => {
    const seeded = `${xlocalizerSchema(engine.serial)};
      INSERT INTO "XDbResources" ("Key", "Value", "Comment", "CultureID", "IsActive") VALUES
        ('Home', 'Ana Sayfa', NULL, 'tr', true), ('Log in', 'Log in', 'Created by XLocalizer', 'de', false)`;
    const all = 'SELECT "CultureID", "Key", "Value", "IsActive" FROM "XDbResources" ORDER BY 1, 2';

    test("fills the active cultures from the keys, as unapproved rows, and then has nothing to do", async () => {
      const app = await start({ store: "xlocalizer" }, seeded);
      const stdout = expect.stringContaining("Wrote 3 texts to 1 database.");
      expect(await locsync(app.root, ["fill"])).toMatchObject({ code: 0, stdout });
      expect(await app.rows(all)).toEqual([
        "de|Home|[DE] Home|0",
        "de|Log in|[DE] Log in|0",
        "tr|Home|Ana Sayfa|1",
        "tr|Log in|[TR] Log in|0",
      ]);
      expect((await app.fill()).texts).toEqual([]);
      expect(app.sent()).toHaveLength(3);
      expect(app.read("translator.lock")).toMatch(/xlocalizer:XDbResources\t\["Home"\]\tmachine\S* \w+ de/);

      await app.db.run(`UPDATE "XDbResources" SET "IsActive" = true WHERE "Key" = 'Home'`);
      expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1 });
    });

    test("a translation that equals its key is written once", async () => {
      const app = await start({ store: "xlocalizer" }, seeded, {}, { translate: (text) => text });
      await app.fill();
      expect(await app.coverage("de")).toMatchObject({ machine: 2, missing: 0 });
    });

    test("keys that differ in letter case are one key only where the database says so", async () => {
      const app = await start(
        { store: "xlocalizer" },
        `${xlocalizerSchema(engine.serial)};
        INSERT INTO "XDbResources" ("Key", "Value", "Comment", "CultureID", "IsActive") VALUES
          ('Save file', 'Speichern', NULL, 'de', true), ('Save File', 'Kaydet', NULL, 'tr', true),
          ('Log in', 'Anmelden', NULL, 'de', true), ('Log In', 'Log In', 'Created by XLocalizer', 'tr', false)`,
      );
      const { problems, texts } = await app.fill();
      expect([problems, texts.length]).toEqual([[], engine === mariadb ? 1 : 5]);
      expect(await app.rows(all)).toHaveLength(engine === mariadb ? 4 : 8);
      expect(await app.rows(all)).toContainEqual(expect.stringMatching(/^tr\|Log In\|\[TR\] Log in\|0$/i));
      expect(await app.fill()).toMatchObject({ problems: [], texts: [] });
    });

    test("a newly listed culture is added, switched off", async () => {
      const app = await start({ store: "xlocalizer" }, seeded);
      await app.fill({ to: ["fr"] });
      expect(await app.rows(`SELECT * FROM "XDbCultures" WHERE "ID" = 'fr'`)).toEqual(["fr|French|0|0"]);
    });

    test("loses to what an administrator saved meanwhile", async () => {
      const edit = `UPDATE "XDbResources" SET "Value" = 'log in' WHERE "CultureID" = 'de';
        INSERT INTO "XDbResources" ("Key", "Value", "CultureID", "IsActive") VALUES ('Home', 'Start', 'de', true)`;
      const fault = async () => void (await app.db.run(edit));
      const app = await start({ store: "xlocalizer", targetCultures: ["de"] }, seeded, {}, { fault });
      expect(await app.fill()).toMatchObject({ texts: [], problems: [] });
      expect(await app.rows(all)).toEqual(["de|Home|Start|1", "de|Log in|log in|0", "tr|Home|Ana Sayfa|1"]);
    });

    test("check, watch, the review page, export, import and convert work on it", async () => {
      const app = await start({ store: "xlocalizer", targetCultures: ["de"] }, seeded);
      const run = (...args: string[]) => locsync(app.root, args);
      expect(await run("check")).toMatchObject({ code: 1, stdout: expect.stringContaining('LOC003: "Log in" (de)') });

      const watch = await startWatch(app.root);
      await app.db.run(`INSERT INTO "XDbResources" ("Key", "Value", "CultureID", "IsActive")
        VALUES ('Save', 'Kaydet', 'tr', true)`);
      await until(async () => expect(await app.rows(all)).toContain("de|Save|[DE] Save|0"));
      await watch.stop();

      const review = await startReview(app.root);
      const [home, logIn] = [
        ...(await review.view({ search: "home" })).rows,
        ...(await review.view({ search: "log" })).rows,
      ];
      await app.db.run(`UPDATE "XDbResources" SET "Value" = 'Anmelden' WHERE "Key" = 'Log in'`);
      expect((await review.ask("edit", { ...logIn, text: "Einloggen" })).conflict).toBeDefined();
      expect(await review.ask("approve", { rows: [home] })).toMatchObject({ written: 1 });

      await run("export", "de.csv", "--pending");
      app.write("de.csv", app.read("de.csv").replace("[DE] Save", "Speichern ✓"));
      expect(await run("import", "de.csv")).toMatchObject({ code: 0, stdout: expect.stringContaining("1 text") });
      const german = ["de|Home|[DE] Home|1", "de|Log in|Anmelden|0", "de|Save|Speichern ✓|1"];
      expect((await app.rows(all)).slice(0, 3)).toEqual(german);

      expect((await run("convert", "xlocalizer:XDbResources", "out/{culture}.json")).code).toBe(0);
      expect(app.json("out/de.json")).toEqual({ Home: "[DE] Home", "Log in": "Anmelden", Save: "Speichern ✓" });
      await app.db.run('DELETE FROM "XDbResources"');
      expect((await run("convert", "out/{culture}.json", "xlocalizer:XDbResources")).code).toBe(0);
      expect(await app.rows(all)).toContain("de|Save|Speichern ✓|0");
    });
  });

  describe("dblocalizationprovider", () => {
    const date = "'2020-01-01 00:00:00'";
    const seeded = `${providerSchema(engine.serial)};
      INSERT INTO "LocalizationResources" ("Author", "FromCode", "IsHidden", "IsModified", "ModificationDate", "ResourceKey", "Notes")
        VALUES ('scanner', true, false, false, ${date}, 'App.Book', 'A verb'), ('scanner', true, false, false, ${date}, 'App.Hi', NULL);
      INSERT INTO "LocalizationResourceTranslations" ("ResourceId", "Language", "Value", "ModificationDate") VALUES
        (1, '', 'Book', ${date}), (2, '', 'Hi {Name}', ${date}), (2, 'en', 'Hello {Name}', ${date}), (1, 'da', 'Bestil', ${date})`;
    const all = `SELECT "Language", "ResourceKey", "Value", "IsModified" FROM "LocalizationResourceTranslations" t
      JOIN "LocalizationResources" r ON r."Id" = t."ResourceId" WHERE "Language" NOT IN ('', 'en') ORDER BY 1, 2`;

    test("translates the text that the source culture shows, follows it, and respects the fallback list", async () => {
      const settings = { targetCultures: ["de", "de-AT", "nb"], fallback: { nb: ["da"] } };
      const app = await start({ store: "dblocalizationprovider" }, seeded, settings);
      await app.fill();
      expect(app.deepl.requests.find(({ texts }) => texts.includes("Book"))?.body.context).toBe("A verb");
      await app.db.run(`UPDATE "LocalizationResourceTranslations" SET "Value" = 'Reserve' WHERE "Value" = 'Book'`);
      expect((await app.fill()).problems).toEqual([]);
      expect(await app.rows(all)).toEqual([
        "da|App.Book|Bestil|0",
        "de|App.Book|[DE] Reserve|0",
        "de|App.Hi|[DE] Hello {Name}|0",
        "nb|App.Hi|[NB] Hello {Name}|0",
      ]);
    });

    test("takes a new key, a person's edit, which the start-up sync must not undo, and a removal", async () => {
      const app = await start({ store: "dblocalizationprovider" }, seeded);
      const catalog = await app.catalog();
      await catalog.write("en", [{ key: ["App.New"], text: "New", expected: undefined }], []);
      await catalog.write("sv", [{ key: ["App.New"], text: "Ny", expected: undefined, author: "human" }], []);
      await catalog.write("da", [{ key: ["App.Book"], text: undefined, expected: "Bestil" }], []);
      expect(await app.rows(all)).toEqual(["sv|App.New|Ny|1"]);
      expect((await app.catalog()).cultures.get("en").all().at(-1)).toMatchObject({ key: ["App.New"], text: "New" });
    });
  });

  describe("table", () => {
    const seed = (values: string) =>
      `${ownSchema}; INSERT INTO "my texts" ("order", "lang", "select") VALUES ${values}`;
    const german = `SELECT "order", "select" FROM "my texts" WHERE "lang" = 'de'`;
    const many = seed(
      Array.from({ length: 1500 }, (_, index) => `('k${1000 + index}', 'en', 'Text ${1000 + index}')`).join(),
    );

    test("keeps any key and text as it is", async () => {
      const app = await start(ownResource, seed("('a', 'en', 'One'), ('a', 'de', NULL)"));
      const awkward = ["'; DROP TABLE x; --", '\\" ? $1 %s', " 🌍 ş\r\n", "007"];
      const writes = [{ key: ["a"], text: "1.0" }, ...awkward.map((text) => ({ key: [text], text }))];
      expect((await (await app.catalog()).write("de", writes, [])).problems).toEqual([]);
      expect((await app.rows(german)).sort()).toEqual(["a|1.0", ...awkward.map((text) => `${text}|${text}`)].sort());
    });

    test("never changes a person's row that the collation takes for the same key", async () => {
      const app = await start(
        ownResource,
        seed("('a', 'en', 'One'), ('A', 'en', 'Two'), ('a', 'de', ''), ('A', 'de', 'Zwei')"),
      );
      await app.fill();
      expect(await app.rows(german)).toContain("A|Zwei");
    });

    test("reads a culture from a column of fixed width", async () => {
      const rows = seed("('a', 'en', 'One'), ('b', 'en', 'Two'), ('a', 'de', 'Eins')");
      const app = await start(ownResource, rows.replace("varchar(10)", "char(5)"));
      expect((await app.fill()).problems).toEqual([]);
      expect((await app.rows(german)).sort()).toEqual(["a|Eins", "b|[DE] Two"]);
    });

    test("says what to do about a column that needs a value", async () => {
      const rows = seed("('a', 'en', 'One')").replace('"note" text', '"note" text NOT NULL');
      const schema = rows.replace('"select")', '"select", "note")').replace("'One'", "'One', ''");
      const { problems } = await (await start(ownResource, schema, { targetCultures: ["de"] })).fill();
      expect(problems).toMatchObject([{ message: expect.stringContaining("Give that column a default") }]);
    });

    test("of two spellings of a culture, fills the fuller and names the other", async () => {
      const source = "('a', 'en', 'One'), ('b', 'en', 'Two'), ('c', 'en', 'Three')";
      const app = await start(
        ownResource,
        seed(`${source}, ('a', 'pt_BR', 'Um'), ('b', 'pt-BR', 'Dois'), ('c', 'pt-BR', 'Três')`),
      );
      const { problems, texts } = await app.fill();
      expect([problems, texts]).toMatchObject([
        [{ message: expect.stringContaining('rows of "pt_BR"') }],
        [{ key: "a" }],
      ]);
    });

    test("names a row that the database refuses, and writes the rest", async () => {
      const schema = many.replace('"note" text', `"note" text, CHECK ("lang" = 'en' OR "order" <> 'k1700')`);
      const app = await start(ownResource, schema, { targetCultures: ["de"] });
      expect((await app.fill()).problems).toMatchObject([{ code: "unwritten", file: "table:my texts", key: "k1700" }]);
      expect(await app.rows(german)).toHaveLength(1499);
    });

    test("a connection lost midway writes nothing, and the next run pays nothing", async () => {
      const app = await start(ownResource, many, { targetCultures: ["de"] });
      const marker = "[DE] Text 2400";
      if (engine === sqlite) {
        await app.db.run(`CREATE TRIGGER lose BEFORE INSERT ON "my texts" WHEN NEW."select" = '${marker}'
          BEGIN SELECT RAISE(ROLLBACK, 'lost'); END`);
      }
      const env = engine === sqlite ? {} : { DATABASE_URL: await cutAt(app.db.url, marker) };
      expect((await app.fill({ env })).problems).toMatchObject([{ code: "unwritten", culture: "de" }]);
      expect(await app.rows(german)).toEqual([]);
      if (engine === sqlite) await app.db.run("DROP TRIGGER lose");
      expect((await app.fill()).cultures).toMatchObject([{ reused: 1500, characters: 0 }]);
    });

    test.skipIf(engine === sqlite)("texts stay the machine's when the answer to a commit is lost", async () => {
      const app = await start(ownResource, seed("('a', 'en', 'One')"), { targetCultures: ["de"] });
      expect((await app.fill({ env: { DATABASE_URL: await cutAt(app.db.url, "COMMIT") } })).texts).toEqual([]);
      await expect.poll(() => app.coverage("de"), { timeout: 20_000 }).toMatchObject({ machine: 1 });
    });

    test("a poll tells whether anything changed since the last load", async () => {
      const app = await start(ownResource, seed("('a', 'en', 'One')"));
      const [, store] = (await openProject({ cwd: app.root })).stores;
      await store.load([]);
      expect(await store.poll()).toBe(false);
      await app.db.run(`UPDATE "my texts" SET "select" = 'Two'`);
      expect(await store.poll()).toBe(true);
    });
  });

  test.each([
    ["table", { store: "xlocalizer" }, "Run the application's migrations"],
    [
      "column",
      { ...ownResource, columns: { key: "x", culture: "lang", value: "select" } },
      'Check "store" and "columns"',
    ],
  ])("a missing %s gives one line that says what to do", async (_, resource, advice) => {
    const { code, stderr } = await locsync((await start(resource, ownSchema)).root, ["fill"]);
    expect([code, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(advice)]]);
  });

  test.skipIf(engine === sqlite)("a wrong database name gives advice", async () => {
    const app = await start(ownResource, ownSchema);
    const { problems } = await app.fill({ env: { DATABASE_URL: `${app.db.url}x` } });
    expect(problems).toMatchObject([{ message: expect.stringContaining("Correct the database's name") }]);
  });

  test.skipIf(engine === sqlite)("a wrong password is not shown", async () => {
    const app = await start(ownResource, ownSchema);
    const { stderr } = await locsync(app.root, ["status"], { DATABASE_URL: app.db.url.replace("s3cret", "s3cretive") });
    expect(stderr).toContain("Check the user and the password");
    expect(stderr).not.toContain(password.slice(0, 6));
  });
});

/** A URL that leads to the same database, by a connection that breaks once it has carried the marker. */
async function cutAt(address: string, marker: string) {
  const url = new URL(address);
  const port = Number(url.port);
  const proxy = createServer((client) => {
    const database = connect(port, "127.0.0.1");
    for (const socket of [client, database]) socket.on("error", () => {});
    database.pipe(client);
    client.on("close", () => database.end());
    let tail = "";
    client.on("data", (bytes) => {
      database.write(bytes);
      tail = tail.slice(-marker.length) + bytes.toString("latin1");
      if (tail.includes(marker)) client.destroy();
    });
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  url.port = String(proxy.address().port);
  return url.href;
}
