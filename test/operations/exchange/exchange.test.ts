import fc from "fast-check";
import iconv from "iconv-lite";
import { SaxesParser } from "saxes";
import { describe, expect, it } from "vitest";
import { recordsOf, spellCell } from "../../../src/formats/kit/csvRecords.ts";
import { check } from "../../../src/operations/check/check.ts";
import { exportTexts } from "../../../src/operations/exchange/exportTexts.ts";
import { importTexts } from "../../../src/operations/exchange/importTexts.ts";
import { locsync } from "../../support/cli.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";
import { createDatabase, databaseResource } from "./database.ts";

const pair = (en: object, target: object, culture = "de") => ({
  "locales/en.json": en,
  [`locales/${culture}.json`]: target,
});
const send = async (app, out: string, options = {}) => {
  await exportTexts({ cwd: app.root, out, ...options });
  return app.read(out);
};
const receive = (app, name: string, content: string | Uint8Array, options = {}) => {
  app.write(name, content);
  return importTexts({ cwd: app.root, files: [name], ...options });
};
const cellsOf = (csv: string) => [...recordsOf(csv.slice(1), ",")].map(({ cells }) => cells.map(({ text }) => text));
/** The sheet as a spreadsheet saves it, with these translations typed in, by key. */
const saved = (csv: string, typed = {}, separator = ",") =>
  cellsOf(csv)
    .map((row) => row.with(4, typed[row[1]] ?? row[4]).map((cell) => spellCell(cell, separator)))
    .map((row) => `${row.join(separator)}\r\n`)
    .join("");
const marked = (text: string) => `\uFEFF${text}`;
const refusals = (report) => report.problems.filter((each) => each.severity === "error").map((each) => each.message);

describe("export", () => {
  it("with `pending` holds only what needs a person", async () => {
    const source = { human: "Yes", old: "No", broken: "Hi {{name}}", machine: "Save" };
    const app = await project(pair(source, { human: "Ja", old: "Nein", broken: "Hallo" }));
    await app.fill();
    app.write("locales/en.json", { ...source, old: "No!", added: "New" });
    const rows = cellsOf(await send(app, "de.csv", { pending: true }));
    expect(rows.map((row) => `${row[1]} ${row[5]}`).slice(1)).toEqual([
      "old outdated",
      "broken invalid",
      "machine machine",
      "added missing",
    ]);
  });

  it("gives the target's plural forms and the comments, and nothing locked", async () => {
    const app = scratch({
      ...pair({ seat_one: "{{count}} seat", seat_other: "{{count}} seats" }, {}, "pl"),
      "S.resx": resx({ a: ["Open", "A verb"], b: ["Acme", "{Locked}"] }),
    });
    expect(cellsOf(await send(app, "pl.csv")).map((row) => `${row[1]}: ${row[6]}`)).toEqual([
      "key: note",
      "a: A verb",
      ...["one", "few", "many", "other"].map((form) => expect.stringContaining(`seat_${form}: Plural form "${form}"`)),
    ]);
  });

  it("writes well-formed XLIFF, and names a text that XML cannot hold", async () => {
    const app = scratch(pair({ 'a"<': "<b>Fish</b> & ]]> chips", bell: "Ring\u0007" }, {}));
    const { problems } = await exportTexts({ cwd: app.root });
    const texts = [];
    const parser = new SaxesParser();
    parser.on("text", (text) => text.trim() && texts.push(text));
    parser.write(app.read("locsync-export/de.xlf")).close();
    expect(texts).toEqual(["<b>Fish</b> & ]]> chips"]);
    expect(problems).toMatchObject([{ key: "bell", message: expect.stringContaining("U+0007") }]);
  });

  it("replaces an earlier export only by force, and a culture file never", async () => {
    const app = scratch({ "texts.csv": "key,en,de\na,Yes,\n", "out.csv": "work" });
    await expect(send(app, "out.csv")).rejects.toThrow("--force");
    expect(await send(app, "out.csv", { force: true })).toContain("Yes");
    await expect(send(app, "texts.csv", { force: true })).rejects.toThrow("culture files");
  });

  it("leaves files that are not taken for resources", async () => {
    const app = await project(pair({ a: "Yes" }, {}));
    for (const format of ["csv", "xliff"] as const) await exportTexts({ cwd: app.root, out: "locales", format });
    expect((await app.status()).catalogs).toHaveLength(1);
  });
});

describe.each(["csv", "xlf"])("a %s file", (extension) => {
  const name = `de.${extension}`;
  const translate = (file: string, from: string, to: string) =>
    extension === "csv" ? file.replace(`,${from},`, `,${to},`) : file.replace(`>${from}</target>`, `>${to}</target>`);

  it("comes back unchanged, whatever its texts are", async () => {
    const unit = fc.constantFrom(..."'\"=-@,;\t\n &<1aé😀", "\r\n");
    const texts = fc.sample(fc.string({ unit, minLength: 1 }), { seed: 7, numRuns: 400 });
    const entries = (shift: number) => Object.fromEntries(texts.map((key, index) => [key, texts.at(index - shift)]));
    const app = scratch(pair(entries(1), entries(2)));
    const report = await receive(app, name, await send(app, name));
    expect(report).toMatchObject({ imported: [], problems: [], unchanged: new Set(texts).size });
  });

  it("makes an edited text a person's, and an untouched one only when approved", async () => {
    const app = await project(pair({ a: "Save", b: "Open" }, {}));
    await app.fill();
    const file = translate(await send(app, name), "[DE] Save", "Sichern");
    expect(await receive(app, name, file)).toMatchObject({ imported: [{ key: "a" }], unreviewed: 1, problems: [] });
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1 });
    expect((await receive(app, name, file, { approve: true })).imported).toMatchObject([
      { key: "b", isApproval: true },
    ]);
    app.write("locales/en.json", { a: "Save!", b: "Open!" });
    await app.fill();
    expect(app.json("locales/de.json")).toEqual({ a: "Sichern", b: "[DE] Open" });
  });

  it("has a broken text refused by its line, and the rest taken", async () => {
    const app = scratch(pair({ a: "Hi {{name}}", b: "No" }, { a: "Hallo {{name}}", b: "Nein" }));
    const file = translate(translate(await send(app, name), "Hallo {{name}}", "Hallo {{Name}}"), "Nein", "Nö");
    const { problems } = await receive(app, name, file);
    expect(problems).toMatchObject([{ file: name, line: extension === "csv" ? 2 : 6, key: "a" }]);
    expect(app.json("locales/de.json")).toEqual({ a: "Hallo {{name}}", b: "Nö" });
  });

  it("undoes nothing that happened since the export, unless forced", async () => {
    const app = scratch(pair({ a: "Yes", b: "No", c: "Go" }, { a: "Ja", b: "Nein", c: "Los" }));
    const file = translate(translate(await send(app, name), "Ja", "Jawohl"), "Nein", "Nö");
    app.write("locales/de.json", { a: "Jo", b: "Nein", c: "Auf" });
    app.write("locales/en.json", { a: "Yes", b: "Never", c: "Go" });
    expect(refusals(await receive(app, name, file))).toEqual([
      expect.stringContaining("a person's text"),
      expect.stringContaining("has changed since"),
    ]);
    expect(app.json("locales/de.json")).toEqual({ a: "Jo", b: "Nein", c: "Auf" });
    await receive(app, name, file, { force: true });
    expect(app.json("locales/de.json")).toEqual({ a: "Jawohl", b: "Nö", c: "Auf" });
  });

  it("goes to and from a database", async () => {
    const app = scratch({ "translator.config.json": { resources: [databaseResource], targetCultures: ["de"] } });
    const rows = createDatabase(app, [["de", "Sign in", "Anmelden"]]);
    await receive(app, name, translate(await send(app, name), "Anmelden", "Einloggen"));
    expect(rows()).toEqual(["de|Sign in|Einloggen|1"]);
  });
});

describe("CSV that a spreadsheet saved again", () => {
  const texts = {
    de: ["windows-1252", "Größe → 😀; „x“", "Öffnen"],
    pl: ["windows-1250", "Usuń → źródło", "Otwórz łącze"],
    ru: ["windows-1251", "Размер →", "Открыть"],
    ja: ["Shift_JIS", "表示ソ 😀", "開く"],
  };
  const source = { Größe: "Size → “x”", "007": "=1+1", b: "Open" };

  it.each([
    ...Object.entries(texts).map(([culture, [encoding]]) => [culture, encoding, ";"]),
    ["de", "macintosh", ","],
    ["de", "cp850", ";"],
    ["de", "utf-8", ";"],
    ["ru", "utf-16", "\t"],
  ])("in %s as %s with %j changes only what was typed", async (culture, encoding, separator) => {
    const [, kept, typed] = texts[culture];
    const app = scratch(pair(source, { Größe: kept, "007": "-1" }, culture));
    const sheet = saved(await send(app, "t.csv"), { b: typed }, separator);
    expect(refusals(await receive(app, "t.csv", iconv.encode(sheet, encoding)))).toEqual([]);
    expect(app.json(`locales/${culture}.json`)).toEqual({ Größe: kept, "007": "-1", b: typed });
  });

  it("in a code page that lacks the language changes nothing", async () => {
    const app = scratch(pair({ a: "Size", b: "Open" }, { a: "Размер" }, "ru"));
    const sheet = saved(await send(app, "t.csv"), { b: "Открыть" });
    const report = await receive(app, "t.csv", iconv.encode(sheet, "windows-1252"), { force: true });
    expect(report).toMatchObject({ imported: [], problems: [{ key: "b", message: expect.stringContaining("UTF-8") }] });
  });

  it("asks for the encoding where nothing shows it", async () => {
    const app = scratch({ ...pair({ a: "Open" }, {}), "locales/ru.json": {} });
    const bytes = iconv.encode("key;culture;translation\na;de;Auf\na;ru;Открыть\n", "windows-1251");
    expect(refusals(await receive(app, "t.csv", bytes))).toEqual([expect.stringContaining("--encoding")]);
    await receive(app, "t.csv", bytes, { encoding: "cp1251" });
    expect(app.json("locales/ru.json")).toEqual({ a: "Открыть" });
  });

  it("is read below a title, with its columns moved and spaced", async () => {
    const app = scratch(pair({ a: "Open" }, {}));
    await receive(app, "t.csv", "Texts\n\nCulture, Translation, Key\nde, Auf, a\n,,\n");
    expect(app.json("locales/de.json")).toEqual({ a: "Auf" });
  });

  it("approves the rows whose state says so, and removes nothing that was emptied", async () => {
    const app = await project(pair({ a: "Save", b: "Open" }, {}));
    await app.fill();
    await receive(app, "t.csv", marked(saved(await send(app, "t.csv"), { b: "" }).replace("machine", "Approved")));
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1, missing: 0 });
  });

  it.each([
    ["key,culture,translation\na,de,Ja, bitte", /4 cells, and the header 3/],
    ["key,culture,translation,state,id\na,de,Ja\nbitte,human,v1", /3 cells, and the header 5/],
    ['key,culture,translation\na,de,"Ja', /never closed/],
    ["key,de\na,Ja", /no header/],
    ["key,culture,translation\nz,de,Ja", /no such text/],
    ["key,culture,translation\na,de-DE,Ja", /If it means de,/],
    ["key,culture,translation\na,de,Ja\na,de,Jo", /Neither was taken/],
    ["key,culture,source,translation\na,de,No,Nein", /has changed/],
    ["PK\x03\x04", /workbook/],
    ["<html></html>", /root element/],
  ])("%j is refused", async (content, message) => {
    const app = scratch(pair({ a: "Yes" }, {}));
    expect(refusals(await receive(app, "t.csv", content))).toEqual([expect.stringMatching(message)]);
    expect(app.json("locales/de.json")).toEqual({});
  });
});

describe("XLIFF that a translation tool saved", () => {
  it("gives the words within the tool's elements, and approves by state", async () => {
    const app = await project(pair({ a: "Hi {{name}}. Go.", b: "Open" }, {}));
    await app.fill();
    const segments =
      '<mrk mtype="seg" mid="1">Hallo <ph id="1">{{name}}</ph>.</mrk> <mrk mtype="seg" mid="2">Los.</mrk>';
    const file = (await send(app, "de.xlf"))
      .replace(/(<target[^>]*>)[^<]*/, `$1${segments}`)
      .replaceAll("needs-review-translation", "signed-off");
    await receive(app, "de.xlf", Buffer.from(marked(file.replace("UTF-8", "UTF-16")), "utf16le"));
    expect(app.json("locales/de.json")).toEqual({ a: "Hallo {{name}}. Los.", b: "[DE] Open" });
    expect(await app.coverage("de")).toMatchObject({ human: 2 });
  });

  it("is read in version 2.0, by key, where all of a text's sentences are translated", async () => {
    const app = scratch(pair({ menu: { a: "Stop. Go." }, b: "One. Two.", c: "Copy" }, {}));
    const segment = (source, target) => `<segment><source>${source}</source><target>${target}</target></segment>`;
    const gap = "<ignorable><source> </source></ignorable>";
    const units = [
      `<unit id="menu.a">${segment("Stop.", "Halt.")}${gap}${segment("Go.", "Los.")}</unit>`,
      `<unit id="b">${segment("One.", "Eins.")}${gap}${segment("Two.", "")}</unit>`,
      `<unit id="c">${segment("Copy", "Copy").replace("<segment", '$& state="initial"')}</unit>`,
    ];
    const file = `<xliff version="2.0" srcLang="en" trgLang="de"><file id="f">${units.join("")}</file></xliff>`;
    await receive(app, "in.xml", file);
    expect(app.json("locales/de.json")).toEqual({ menu: { a: "Halt. Los." } });
  });
});

it("takes a new culture there and back through the command", async () => {
  const app = scratch(pair({ a: "Yes" }, { a: "Ja" }));
  expect(await locsync(app.root, ["export", "--format", "csv", "--to", "fr"])).toMatchObject({
    code: 0,
    stdout: "Wrote 1 text to locsync-export/fr.csv.\n",
  });
  app.write("locsync-export/fr.csv", marked(saved(app.read("locsync-export/fr.csv"), { a: "Oui" })));
  const before = app.snapshot();
  const run = (...flags: string[]) => locsync(app.root, ["import", "locsync-export", ...flags]);
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining("--to") });
  expect((await run("--to", "fr", "--dry-run")).stdout).toBe("locales/fr.json: a = Oui\nWould import 1 text.\n");
  expect(app.snapshot()).toEqual(before);
  expect(await run("--to", "fr")).toMatchObject({ code: 0, stdout: "Imported 1 text.\n" });
  expect(await check({ cwd: app.root })).toMatchObject({ findings: [], cultures: [{ human: 1 }, { human: 1 }] });
});
