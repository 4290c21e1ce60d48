import { expect, it } from "vitest";
import { createDatabase, databaseResource } from "../operations/exchange/database.ts";
import { locsync } from "../support/cli.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const files = {
  "locales/en.json": { a: "Yes" },
  "locales/de.json": '{\r\n\t// keep\r\n\t"a": "Ja",\r\n\t"old": "Alt"\r\n}',
  "S.resx": resx({ a: "Yes" }),
  "S.de.resx": resx({ gone: "Weg", a: "Ja", mine: ["Meins", "{Locked}"] }),
};

it("lists orphans and writes nothing", async () => {
  const app = scratch(files);
  const before = app.snapshot();
  const { stdout, code } = await locsync(app.root, ["prune"]);
  expect(stdout).toBe(
    'S.de.resx:6: gone = Weg\nlocales/de.json:4: old = Alt\n"locsync prune --yes" would remove 2 orphans from 2 files.\n',
  );
  expect(code).toBe(0);
  expect(app.snapshot()).toEqual(before);
});

it("removes them with --yes, and no other byte", async () => {
  const app = scratch(files);
  expect((await locsync(app.root, ["prune", "--yes"])).stdout).toContain("Removed 2 orphans from 2 files.");
  expect(app.read("locales/de.json")).toBe('{\r\n\t// keep\r\n\t"a": "Ja"\r\n}');
  expect(app.read("S.de.resx")).toBe(resx({ a: "Ja", mine: ["Meins", "{Locked}"] }));
  expect((await locsync(app.root, ["prune", "--yes"])).stdout).toBe("There are no orphans.\n");
});

it("drops their ledger lines, so that the next fill has nothing to write", async () => {
  const app = await project({ "locales/en.json": { a: "Yes", b: "No" }, "locales/de.json": {} });
  await app.fill();
  app.write("locales/en.json", { a: "Yes" });
  await locsync(app.root, ["prune", "--yes"]);
  const pruned = app.snapshot();
  await app.fill();
  expect(app.json("locales/de.json")).toEqual({ a: "[DE] Yes" });
  expect(app.snapshot()).toEqual(pruned);
});

it.each(["", "{}", '{"a": "Ye'])("removes nothing where the source is %j, as when half saved", async (source) => {
  const app = await project({ "locales/en.json": { a: "Yes" }, "locales/de.json": { a: "Ja" } });
  await app.fill();
  app.write("locales/en.json", source);
  expect(await locsync(app.root, ["prune", "--yes"])).toMatchObject({ code: 1, stdout: "Nothing was removed.\n" });
  expect(app.json("locales/de.json")).toEqual({ a: "Ja" });
});

it("removes a database's orphans", async () => {
  const app = scratch({ "translator.config.json": { resources: [{ ...databaseResource, keyIsText: false }] } });
  const rows = createDatabase(app, [
    ["en", "a", "Yes"],
    ["de", "a", "Ja"],
    ["de", "old", "Alt"],
  ]);
  expect(await locsync(app.root, ["prune", "--yes"])).toMatchObject({ code: 0 });
  expect(rows()).toEqual(["de|a|Ja|0", "en|a|Yes|0"]);
});

it("keeps the plural forms that a Rails culture gives to a plain text", async () => {
  const de = "de:\n  million:\n    one: Million\n    other: Millionen\n";
  const app = scratch({ "locales/en.yml": "en:\n  million: Million\n", "locales/de.yml": de });
  expect((await locsync(app.root, ["prune", "--yes"])).stdout).toBe("There are no orphans.\n");
});

it("keeps the i18next forms that a translator gave to a plain text, but not those that the source has lost", async () => {
  const own = { files_one: "{{count}} Datei", files_other: "{{count}} Dateien" };
  const files = "Files: {{count}}";
  const source = { files, seat_one: "{{count}} seat", seat_other: "{{count}} seats" };
  const app = await project({ "locales/en.json": source, "locales/de.json": own });
  await app.fill();
  app.write("locales/en.json", { files, seat: "Seats: {{count}}" });
  await locsync(app.root, ["prune", "--yes"]);
  expect(app.json("locales/de.json")).toEqual({ ...own, files: "[DE] Files: {{count}}" });
});

it("empties an orphan inside an array, once", async () => {
  const app = scratch({ "locales/en.json": { a: ["A", 1, "C"] }, "locales/de.json": { a: ["a", "b", "c"] } });
  await locsync(app.root, ["prune", "--yes"]);
  expect(app.json("locales/de.json")).toEqual({ a: ["a", "", "c"] });
  expect((await locsync(app.root, ["prune"])).stdout).toBe("There are no orphans.\n");
});

it("keeps an orphan that the code looks up or quotes, unless forced", async () => {
  const german = { save: "Sichern", close: "Schließen", "Try again": "Nochmal", gone: "Weg" };
  const app = scratch({
    "locales/en.json": { save: "Save" },
    "locales/de.json": german,
    "app.ts": 'import { t } from "i18next";\nt("save");\nt("close");\nconst state = "gone";\n',
    "page.php": "<?php echo __('Try again');",
  });
  const { stderr } = await locsync(app.root, ["prune", "--yes"]);
  expect(Object.keys(app.json("locales/de.json"))).toEqual(["save", "close", "Try again"]);
  expect(stderr).toMatch(/app\.ts:3: "close".*--force/);
  await locsync(app.root, ["prune", "--yes", "--force"]);
  expect(app.json("locales/de.json")).toEqual({ save: "Sichern" });
});

it("entries that are blank in the source do not make it look like the right one", async () => {
  const texts = (count: number, text: string) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`line${index}`, text]));
  const app = scratch({
    "locales/en.json": { ...texts(60, ""), name: "English" },
    "locales/de.json": { ...texts(90, "Ein Text"), name: "Deutsch" },
  });
  expect((await locsync(app.root, ["prune", "--yes"])).stderr).toContain("--force");
  expect(Object.keys(app.json("locales/de.json"))).toHaveLength(91);
});
