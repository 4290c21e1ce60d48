import fs from "node:fs";
import { relative } from "node:path";
import { expect, test, vi } from "vitest";
import { check, fill, status } from "../../../src/index.ts";
import { verifyHuman } from "../../../src/messages/verifyHuman.ts";
import { scratch } from "../../support/scratch.ts";
import { startWatch } from "../../support/watch.ts";
import { passTime, spyOnFs } from "./clock.ts";

vi.mock("../../../src/messages/verifyHuman.ts", { spy: true });

type App = ReturnType<typeof scratch>;

const index = ".locsync/index-v1";
const en = { save: "Save the file", open: "Open {name}" };
const de = { save: "Datei speichern", open: "{name} öffnen" };
const texts = {
  "translator.config.json": { providers: [{ type: "pseudo" }] },
  "locales/en.json": en,
  "locales/de.json": de,
  "locales/fr.json": { save: "Enregistrer le fichier", open: "Ouvrir {name}" },
};

const partsOf = (app: App) =>
  fs
    .readdirSync(app.path(index))
    .filter((name) => name.startsWith("files-"))
    .map((name) => app.path(`${index}/${name}`));

/** The translations that a run verifies, and the culture files that it reads. */
async function workOf(app: App, run: (options: { cwd: string }) => Promise<unknown>) {
  const read = new Set<string>();
  spyOnFs("readFileSync", (real, path, options) => read.add(relative(app.root, `${path}`)) && real(path, options));
  vi.mocked(verifyHuman).mockClear();
  await run({ cwd: app.root });
  return {
    verified: vi.mocked(verifyHuman).mock.calls.map(([, text]) => text),
    read: [...read].map((path) => path.replaceAll("\\", "/")).filter((path) => path.startsWith("locales/")),
  };
}

async function indexed(files: object = texts) {
  passTime(60_000);
  const app = scratch(files);
  await fill({ cwd: app.root, env: {} });
  await status({ cwd: app.root });
  return app;
}

test("after one text is changed, only its file is read and only it is verified", async () => {
  const app = await indexed();
  app.write("locales/de.json", { ...de, save: "Die Datei speichern" });
  expect(await workOf(app, status)).toEqual({ read: ["locales/de.json"], verified: ["Die Datei speichern"] });
});

test("after a source text is changed, only its translations are verified", async () => {
  const app = await indexed();
  app.write("locales/en.json", { first: "A new first text", ...en, open: "Open {file}" });
  expect(await workOf(app, status)).toEqual({
    read: ["locales/en.json"],
    verified: ["{name} öffnen", "Ouvrir {name}"],
  });
  expect((await status({ cwd: app.root })).cultures).toMatchObject([{ invalid: 1 }, { invalid: 1 }]);
});

test("a command that writes no index still reads it", async () => {
  const app = await indexed();
  expect((await workOf(app, check)).read).toEqual([]);
});

test("an entry is planned again when only its line of the ledger has changed", async () => {
  const app = await indexed();
  app.write("translator.lock", app.read("translator.lock").replace("\thuman", "\tmachine:deepl"));
  expect((await status({ cwd: app.root })).cultures).toMatchObject([{ machine: 1 }, { machine: 1 }]);
});

test("an entry is planned again when only its mark has changed", async () => {
  const po = (flag: string) => `${flag}msgid "Save the file"\nmsgstr "Datei speichern"\n`;
  const app = await indexed({ "po/app.pot": 'msgid "Save the file"\nmsgstr ""\n', "po/de.po": po("") });
  app.write("po/de.po", po("#, fuzzy\n"));
  expect((await status({ cwd: app.root })).cultures).toMatchObject([{ human: 0, outdated: 1 }]);
});

test("texts are verified again under another syntax", async () => {
  const app = await indexed({ "locales/en.json": { n: "Open :name" }, "locales/de.json": { n: "Öffnen" } });
  for (const [syntax, invalid] of [
    ["icu", 0],
    ["laravel", 1],
  ]) {
    app.write("translator.config.json", { resources: [{ path: "locales/{culture}.json", syntax }] });
    expect((await status({ cwd: app.root })).cultures[0]).toMatchObject({ invalid });
  }
});

test("a file is read again when another that it depends on has changed", async () => {
  const app = await indexed({
    "locales/en.ts": 'import menu from "./en/menu";\nexport default { title: "The shop", ...menu };\n',
    "locales/en/menu.ts": 'export default { open: "Open the menu" };\n',
    "locales/de.ts": 'export default { title: "Der Laden" };\n',
    "translator.config.json": texts["translator.config.json"],
  });
  app.write("locales/en/menu.ts", 'export default { open: "Open the menu", close: "Close the menu" };\n');
  const report = await status({ cwd: app.root });
  fs.rmSync(app.path(index), { recursive: true });
  expect(report).toEqual(await status({ cwd: app.root }));
  expect(report.cultures).toMatchObject([{ missing: 1 }]);
});

test.each<[string, (bytes: Buffer) => Buffer]>([
  ["empty", () => Buffer.alloc(0)],
  ["cut short", (bytes) => bytes.subarray(0, -3)],
  ["altered", (bytes) => Buffer.from(bytes.map((byte, at) => (at === bytes.length - 9 ? byte ^ 1 : byte)))],
])("parts that are %s are ignored", async (_, damage) => {
  const app = await indexed();
  const expected = await check({ cwd: app.root });
  for (const path of partsOf(app)) fs.writeFileSync(path, damage(fs.readFileSync(path)));
  const work = await workOf(app, async (options) => expect(await check(options)).toEqual(expected));
  expect(work.read).toHaveLength(3);
});

test("it holds nothing of a file that is no catalog, or is gone", async () => {
  const secret = "https://example.com/hooks?token=not-for-the-cache";
  const app = await indexed({ ...texts, "i18n/en.json": { key: secret }, "i18n/de.json": { key: secret } });
  const holds = (text: string) => partsOf(app).some((path) => fs.readFileSync(path).includes(text));
  const { files } = await status({ cwd: app.root, explain: true });
  expect(files).toContainEqual(expect.objectContaining({ file: "i18n/en.json", taken: false }));
  expect([holds(secret), holds("Ouvrir")]).toEqual([false, true]);
  fs.rmSync(app.path("locales/fr.json"));
  await status({ cwd: app.root });
  expect([holds("öffnen"), holds("Ouvrir")]).toEqual([true, false]);
});

test("what a user's own format has read is not kept", async () => {
  const app = await indexed({
    "format.mjs":
      'export default { read: (text) => [{ key: ["a"], text }], edit: () => ({ edits: [], refused: [] }) };',
    "texts/en.txt": "Hello there",
    "texts/de.txt": "Guten Tag",
    "translator.config.json": { resources: [{ path: "texts/{culture}.txt", format: "./format.mjs" }] },
  });
  expect(fs.existsSync(app.path(index))).toBe(false);
});

test("the daemon saves it when it stops", async () => {
  const app = scratch(texts);
  await (await startWatch(app.root)).stop();
  expect(partsOf(app)).not.toEqual([]);
});
