import { expect, test } from "vitest";
import { csv } from "../../../src/formats/csv/csv.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs, read, readSource, write } from "../write.ts";

const clean = "key,en,de\nsize,Size,Größe\nopen,Open,\n";

test.each([
  ["semicolons", Buffer.from(clean.replaceAll(",", ";"))],
  ["tabs in UTF-16", Buffer.from(`\uFEFF${clean.replaceAll(",", "\t")}`, "utf16le"), "utf16le"],
  ["Excel's sep line", Buffer.from(`sep=;\r\n${clean.replaceAll(",", ";").replaceAll("\n", "\r\n")}`)],
  ["Windows-1252", Buffer.from(clean, "latin1"), "latin1"],
  ["a title and empty rows", Buffer.from(`Texts of the shop,,\n\n${clean.replace("\nopen", "\n,,\n\nopen")}\n`)],
  ["other letter case", Buffer.from(clean.replace("key,en,de", "KEY,EN,DE"))],
  ["Unity's header", Buffer.from(clean.replace("key,en,de", "Key,English(en),German(de)"))],
  ["languages by name", Buffer.from(clean.replace("key,en,de", "Key,English,German"))],
])("a file with %s fills as a clean one does", async (_, bytes, encoding = "utf8") => {
  const { fill, snapshot, coverage } = await project({ "translations.csv": bytes });
  expect((await fill()).problems).toEqual([]);
  const expected = bytes.toString(encoding).replace(/Open[,;\t]/, "$&[DE] Open");
  expect(snapshot()["translations.csv"]).toBe(Buffer.from(expected, encoding).toString("latin1"));
  expect(await coverage("de")).toMatchObject({ human: 1, machine: 1, missing: 0 });
});

test("a code page that the cultures do not settle is never guessed", async () => {
  const { status } = await project({ "translations.csv": Buffer.from("key,en,fr,pl\na,Era,Ère,Era\n", "latin1") });
  const message = expect.stringContaining("Save it as UTF-8");
  expect((await status()).problems[0]).toMatchObject({ file: "translations.csv", line: 2, message });
});

test("a text that the file's code page lacks leaves the file as it is", async () => {
  const text = "key,en,de\nsize,Size,Größe\nopen,Open,\n";
  const folder = await project({ "translations.csv": Buffer.from(text, "latin1") }, {}, { translate: () => "Ő" });
  expect((await folder.fill()).problems[0]?.message).toMatch(/windows-1252, which has no "Ő". Save it as UTF-8/);
  expect(folder.snapshot()["translations.csv"]).toBe(text);
});

test("a new culture is a new column, also in rows that were short", () => {
  expect(write(csv, "key,en,fr\na,A\nb,B,Bé\n", [change("a", 'x, "y"')])).toBe(
    'key,en,fr,de\na,A,,"x, ""y"""\nb,B,Bé,\n',
  );
});

test("where the header names its languages, so does a new column", () => {
  const text = write(csv, "Key,Notes (English),English\na,b,A\n", [change("a", "Á")], { culture: "pt-BR" });
  expect(text).toBe("Key,Notes (English),English,Portuguese (Brazil)\na,b,A,Á\n");
  expect(csv.cultures?.(text)).toEqual(["en", "pt-BR"]);
});

test("a comment column is context, and an id column is no culture", () => {
  const text = "Key,Id,Comment,en,id\na,17,A verb,Book,Pesan\n";
  expect(csv.cultures?.(text)).toEqual(["en", "id"]);
  expect(readSource(csv, text)).toEqual([{ key: ["a"], text: "Book", line: 2, comment: "A verb" }]);
});

test("the columns may come in any order", async () => {
  const { fill, read } = await project({ "menu.csv": "No,de,en,key\n1,,Open,a\n" });
  await fill();
  expect(read("menu.csv")).toBe("No,de,en,key\n1,[DE] Open,Open,a\n");
});

test("UTF-8 with a stray byte is not taken for a code page", async () => {
  const { status } = await project({ "translations.csv": Buffer.concat([Buffer.from(clean), Buffer.of(0xa0)]) });
  const message = expect.stringContaining("not valid UTF-8");
  expect((await status()).problems[0]).toMatchObject({ line: 4, message });
});

test("without a column for keys, the source's texts are the keys", () => {
  expect(pairs(csv, "en,de\nOpen,Öffnen\n")).toEqual([[["Open"], "Öffnen"]]);
});

test("removing a text leaves the other cultures' cells", () => {
  expect(write(csv, clean, [change("size")])).toBe(clean.replace("Größe", ""));
});

test.each(["=SUM(A1)", "+cmd|' /C calc'!A0", "@SUM(1)", "-1+SUM(A1)"])(
  "%s would be a formula, and is refused",
  (text) => {
    expect(attempt(csv, clean, [change("open", text)])).toMatchObject({ edits: [], refused: [{}] });
  },
);

test.each(["- Datei(en) öffnen", "+{0} Punkte", "@Name"])("%s is a text", (text) => {
  expect(write(csv, clean, [change("open", text)])).toContain(`Open,${text}\n`);
});

test.each([
  ["a,b\n1,2\n", /^1: The file has no header/],
  ["key,en,de\na,Yes, please,Ja\n", /^2: The row has more cells/],
  ['key,en,de\na,"Yes,\n', /^2: A quoted cell is never closed/],
  ["key,de,DE\na,b,c\n", /^1: Two columns are named for de/],
])("%j is refused with its line", (text, message) => {
  expect(failure(() => read(csv, text))).toMatch(message);
});
