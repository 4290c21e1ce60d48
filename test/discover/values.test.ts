import { expect, test } from "vitest";
import { isCode } from "../../src/catalog/codeValue.ts";
import { project } from "../support/project.ts";
import { po } from "./inFolder.ts";

test.each([
  "keep-first-match",
  "MMM D, YYYY h:mm A",
  "dddd",
  "v5.2.0-beta1",
  "model-2.0-fast",
  "sans-serif-condensed",
  "/docs/first-steps",
  "./img/logo.png",
  "C:\\Temp\\logs",
  "//Row[@Name='Top bar']",
  "^[a-z]+$",
  "max_retry_count",
  "onSubmitForm",
  "com.example.shop",
  "id.tab-width.dynamic",
  "application/json",
  "SELECT id, name FROM users",
  "select * from users",
  "DELETE FROM carts WHERE id = @id",
  "Host=db;Port=5432",
  "color: red; margin: 4px",
  "Inter, Arial, sans-serif",
  '{ "type": "bar" }',
])("%s is code", (text) => expect(isCode(text)).toBe(true));

test.each([
  "sign-in",
  "1.5x",
  "top-10",
  "mm",
  "D a y",
  "hh and mm",
  "up-to-date",
  "drag-and-drop",
  "and/or",
  "/month",
  "/user/month",
  "E_xit",
  "Pre_ferences",
  "SELECT A FILE FROM THE LIST",
  "DELETE FROM {name}",
  "Select a file from the list",
  "Delete from history",
  "Note: saved; next: print",
  "Width = height; depth is free",
  "Loading...",
  "{count}/{total}",
  "ReadOnly",
  "[Beta]",
])("%s is a text", (text) => expect(isCode(text)).toBe(false));

test("code is copied, with the plain settings beside it, unless someone has put it into words", async () => {
  const app = await project({
    "l/en.json": {
      link: "/docs/first-steps",
      list: { engine: "oxford", mode: "keep-first-match" },
      level: "very-high-risk",
      go: "Go",
    },
    "l/de.json": { level: "sehr hohes Risiko" },
  });
  await app.fill({ to: ["fr"] });
  expect(app.sent().sort()).toEqual(["Go", "very-high-risk"]);
  expect(app.json("l/fr.json")).toMatchObject({ link: "/docs/first-steps", list: { engine: "oxford" } });
});

test("a picker's labels and a culture's tag are copied", async () => {
  const picker = { de: "Deutsch", ru: "Русский", bg: "Bǎlgarski" };
  const app = await project({ "l/en.json": { picker, commentsLang: "en_US", no: "No", go: "Go", stop: "Stop" } });
  await app.fill({ to: ["fr"] });
  expect(app.sent().sort()).toEqual(["Go", "No", "Stop"]);
});

const source = { brand: "Owl Cloud", fresh: "Delete account", a: "One", b: "Two", c: "Three" };
const translated = (culture: string, more = {}) => ({
  [`l/${culture}.json`]: { ...source, a: `1 ${culture}`, b: `2 ${culture}`, c: `3 ${culture}`, ...more },
});
const three = { "l/en.json": source, ...translated("de"), ...translated("fr"), ...translated("it") };

test.each([
  ["three cultures leave it alone", three, {}, false],
  ["a fourth translates it", { ...three, ...translated("es", { brand: "Nube Owl" }) }, {}, true],
  ["one of the three is only a copy", { ...three, "l/it.json": source }, {}, true],
  ["translateKeys lists it", three, { translateKeys: ["br*"] }, true],
  ["copyKeys lists it", { "l/en.json": source }, { copyKeys: ["brand"], translateKeys: ["*"] }, false],
])("where %s, a name is sent: %#", async (_, files, settings, isSent) => {
  const app = await project(files, settings);
  await app.fill({ to: ["pl"] });
  expect(app.sent().includes("Owl Cloud")).toBe(isSent);
  expect(app.sent()).toContain("Delete account");
  expect(app.json("l/pl.json").brand).toBe(isSent ? "[PL] Owl Cloud" : "Owl Cloud");
});

test("options for Intl are copied, and the texts beside them are sent", async () => {
  const formats = { day: { month: "long", hour: "2-digit" }, price: { style: "currency", currency: "EUR" } };
  const app = await project({ "l/en.json": { formats, labels: { month: "month", style: "Style" } } });
  await app.fill({ to: ["fr"] });
  expect(app.sent().sort()).toEqual(["Style", "month"]);
  expect(app.json("l/fr.json").formats).toEqual(formats);
});

test("a file of single words that three cultures repeat is copied", async () => {
  const layout = { direction: "ltr", align: "start" };
  const app = await project(Object.fromEntries(["en", "de", "fr", "it"].map((each) => [`l/${each}.json`, layout])));
  await app.fill({ to: ["pl"] });
  expect([app.sent(), app.json("l/pl.json")]).toEqual([[], layout]);
});

test.each([
  [["_File", "_Edit", "_View", "_Help", "E_xit"], "Exit"],
  [["_File", "E_xit"], "E_xit"],
])("a PO file's labels %j have access keys where they are enough for a menu", async (labels, sent) => {
  const app = await project({ "po/de.po": po(Object.fromEntries(labels.map((label) => [label, ""]))) });
  await app.fill();
  expect(app.sent()).toContain(sent);
  expect(app.read("po/de.po")).toContain('msgstr "[DE] E_xit"');
});

test("an encoding and a font's name are copied, and their labels are sent", async () => {
  const settings = { csv_encoding: "ISO-8859-1", pdf_fontname: "freesans" };
  const labels = { label_font_name: "Typeface", font_family: "font" };
  const ja = { csv_encoding: "CP932", pdf_fontname: "KozMin" };
  const app = await project({ "l/en.json": { ...settings, ...labels, save: "Save the file" }, "l/ja.json": ja });
  await app.fill({ to: ["fr"] });
  expect(app.sent().sort()).toEqual(["Save the file", "Typeface", "font"]);
  expect(app.json("l/fr.json")).toMatchObject(settings);
});

test("a source that lists sentences with blank values stands for those sentences", async () => {
  const source = { "Read more": "", "Sign in": "", "Your email": "", Search: "", err_404: "" };
  const app = await project({ "locales/en.json": source, "locales/de.json": { "Sign in": "Anmelden" } });
  await app.fill();
  expect(app.read("locales/de.json")).toMatch(/Read more.*Anmelden.*Your email.*Search/s);
  expect(app.sent().sort()).toEqual(["Read more", "Search", "Your email"]);
  expect(app.json("locales/en.json")).toEqual(source);

  app.write("locales/en.json", { ...source, "Read more": "Read on" });
  await app.fill();
  expect(app.json("locales/de.json")).toMatchObject({ "Read more": "[DE] Read on", Search: "[DE] Search" });
  expect(await app.coverage("de")).toMatchObject({ orphan: 0, human: 1, machine: 3 });
});

test.each(["en", "en_US"])("a template's identifiers take their words from %s.po", async (english) => {
  const words = {
    USERS_CREATE: "Create users",
    "id.tab.dynamic": "Dynamic",
    "Pick a colour": "Pick a color",
    "translator-credits": "The team",
  };
  const blank = po(Object.fromEntries(Object.keys(words).map((id) => [id, ""])));
  const app = await project({ "po/app.pot": blank, [`po/${english}.po`]: po(words), "po/de.po": blank });
  await app.fill();
  expect(app.sent().sort()).toEqual(["Create users", "Dynamic", "Pick a colour"]);
  expect(app.read("po/de.po")).toContain('msgid "USERS_CREATE"\nmsgstr "[DE] Create users"');
  expect(app.read(`po/${english}.po`)).toBe(po(words));
});

test.each([
  ["Updated to v%0 by %1", ['Updated to v<x id="1"/> by <x id="2"/>'], "[DE] Updated to v%0 by %1"],
  [
    "Found {[plural(n) one: file, other: files]}",
    ['Found <x id="1"/>'],
    "[DE] Found {[plural(n) one: file, other: files]}",
  ],
  ["Line feed (\\r\\n) at the end", ["Line feed (\\r\\n) at the end"], "[DE] Line feed (\\r\\n) at the end"],
  ["$n days left", ['<x id="1"/> days left'], "[DE] $n days left"],
  ["Accept ${link(the terms)}", ['Accept <x id="1"/>'], "[DE] Accept ${link(the terms)}"],
  ["It exists.\\r\\nReplace it?", ["It exists.", "Replace it?"], "[DE] It exists.\\r\\n[DE] Replace it?"],
  ["It exists.\\nReplace it?", ["It exists.", "Replace it?"], "[DE] It exists.\\n[DE] Replace it?"],
  ["Look in Temp\\new first", ["Look in Temp\\new first"], "[DE] Look in Temp\\new first"],
  [
    "Run this:\n```sh\nmake it so\n```\nThen wait.",
    ["Run this:", "Then wait."],
    "[DE] Run this:\n```sh\nmake it so\n```\n[DE] Then wait.",
  ],
])("only the words of %j are sent", async (text, sent, written) => {
  const app = await project({ "l/en.json": { text }, "l/de.json": {} });
  await app.fill();
  expect([app.sent(), app.json("l/de.json").text]).toEqual([sent, written]);
});

test("slugs that three cultures leave are copied, although they are most of the file", async () => {
  const meta = (title: string) => ({ title, icon: "Rocket", pages: ["index", "installation", "first-login"] });
  const titles = { en: "Getting started", ru: "Начало работы", de: "Erste Schritte", fr: "Premiers pas" };
  const files = Object.entries(titles).map(([culture, title]) => [`docs/${culture}/meta.json`, meta(title)]);
  const app = await project(Object.fromEntries(files));
  await app.fill({ to: ["pl"] });
  expect(app.json("docs/pl/meta.json")).toEqual(meta("[PL] Getting started"));
});

test("once an identifier has words, a machine's text for it is redone and a person's stays current", async () => {
  const blank = { USERS_READ: "", USERS_EDIT: "" };
  const app = await project({ "po/app.pot": po(blank), "po/de.po": po({ ...blank, USERS_READ: "Benutzer zeigen" }) });
  await app.fill();
  app.write("po/en.po", po({ USERS_READ: "Show users", USERS_EDIT: "Edit users" }));
  await app.fill();
  expect(app.read("po/de.po")).toContain('msgstr "[DE] Edit users"');
  expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1, outdated: 0 });
});
