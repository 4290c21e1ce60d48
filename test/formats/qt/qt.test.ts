import { expect, test } from "vitest";
import { qt } from "../../../src/formats/qt/qt.ts";
import { project } from "../../support/project.ts";
import { attempt, change, read, readSource, write } from "../write.ts";

const file = (language: string, ...messages: string[]) =>
  `<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" language="${language}">\n<context>\n    <name>Main</name>\n${messages.join("")}</context>\n</TS>\n`;
const message = (source: string, text = "", type = text ? "" : "unfinished", more = "") =>
  `    <message>\n        <source>${source}</source>\n${more}        <translation${type && ` type="${type}"`}>${text}</translation>\n    </message>\n`;
const plural = (forms: string[], type = "") =>
  `    <message numerus="yes">\n        <source>%n file(s)</source>\n        <translation${type && ` type="${type}"`}>\n${forms.map((form) => `            <numerusform>${form}</numerusform>\n`).join("")}        </translation>\n    </message>\n`;

test("a disambiguation is part of the key, and notes are context", () => {
  const more = "        <comment>month</comment>\n        <extracomment>In a calendar</extracomment>\n";
  expect(readSource(qt, file("de", message("May", "Mai", "", more), message('A<byte value="x1b"/>')))).toMatchObject([
    { key: ["Main", "May", "month"], text: "May", comment: "month\nIn a calendar", context: "month" },
    { key: ["Main", "A\x1B"], text: "A\x1B" },
  ]);
});

test("a translation's type gives its state", () => {
  const old = "        <oldsource>d</oldsource>\n";
  const text = file(
    "de",
    message("a", "A"),
    message("b", "B", "unfinished"),
    message("c", "C", "unfinished", old),
    message("v", "V", "vanished"),
  );
  expect(read(qt, text)).toMatchObject([
    { approved: true },
    { unreviewed: true },
    { outdated: true },
    { locked: true },
  ]);
  expect(attempt(qt, text, [change(["Main", "v"], "x")]).refused[0]?.reason).toContain("lupdate");
});

test("a machine's text is unfinished until a person approves it", () => {
  const set = (text: string, author: "human" | "machine") =>
    write(qt, text, [{ ...change(["Main", "a"], `"A"`), author }]);
  const filled = set(file("de", message("a")), "machine");
  expect(filled).toBe(file("de", message("a", "&quot;A&quot;", "unfinished")));
  expect(set(filled, "human")).toBe(file("de", message("a", "&quot;A&quot;")));
});

test("the source's own file may hold only plurals, and the build file's line is named", async () => {
  const others = [
    message("&amp;Open %1", "&amp;Öffne %1"),
    message("Ctrl+O"),
    message("Images (*.png)"),
    message("Old", "Alt", "vanished"),
  ];
  const app = await project({
    "i18n/app_en.ts": file("en", plural(["%n file", "%n files"])),
    "i18n/app_de.ts": file("de", plural([""], "unfinished"), ...others),
    "src/app.qrc": '<RCC>\n  <qresource>\n    <file alias="de">../i18n/app_de.qm</file>\n  </qresource>\n</RCC>\n',
  });
  const { problems } = await app.fill({ to: ["de", "pl"] });
  expect(await app.coverage("de")).toMatchObject({ orphan: 0, missing: 0 });
  expect(app.read("i18n/app_de.ts")).toContain(plural(["[DE] %n file", "[DE] %n files"], "unfinished"));
  expect(app.read("i18n/app_pl.ts")).toBe(
    file(
      "pl",
      plural(["[PL] %n file", "[PL] %n files", "[PL] %n files"], "unfinished"),
      message("&amp;Open %1", "[PL] &amp;Open %1", "unfinished"),
      message("Ctrl+O", "Ctrl+O", "unfinished"),
      message("Images (*.png)", "[PL] Images (*.png)", "unfinished"),
    ),
  );
  expect(app.sent().join()).not.toMatch(/Ctrl|Old/);
  expect(problems).toMatchObject([
    {
      code: "unlisted",
      file: "src/app.qrc",
      line: 3,
      message: expect.stringContaining('Add: <file alias="pl">../i18n/app_pl.qm</file>'),
    },
  ]);
});

test("a message with an id is found by it, and a relative location is not copied", () => {
  const model = file("en", message("Open").replace("<message>", '<message id="open">\n        <location line="+3"/>'));
  expect(write(qt, "", [change("open", "Auf")], { model })).toBe(
    file("de", message("Open", "Auf").replace("<message>", '<message id="open">')),
  );
});

test("a message that only a stale file lists is filled there, and spreads to no other", async () => {
  const current = [message("Open"), plural([""], "unfinished")];
  const app = await project({
    "i18n/de.ts": file("de", ...current),
    "i18n/fr.ts": file("fr", ...current),
    "i18n/it.ts": file("it", message("Dead"), message("%n file(s)", "%n file")),
  });
  expect((await app.fill({ to: ["de", "it", "pl"] })).problems).toEqual([]);
  const texts = (culture: string) =>
    read(qt, app.read(`i18n/${culture}.ts`), { culture })
      .filter(({ text }) => text)
      .map(({ key }) => key[1]);
  expect(["de", "it", "pl"].map((culture) => [...new Set(texts(culture))].join())).toEqual([
    "Open,%n file(s)",
    "Open,Dead,%n file(s)",
    "Open,%n file(s)",
  ]);
});

test("a new id that no file has a source for is its own source", () => {
  const written = write(qt, file("de", message("Open", "Öffnen")), [change("Greeting", "Gruß")]);
  expect(readSource(qt, written).at(-1)).toMatchObject({ key: ["Greeting"], text: "Greeting" });
});
