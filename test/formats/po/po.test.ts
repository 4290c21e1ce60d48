import { expect, test } from "vitest";
import { pluralExpression } from "../../../src/formats/po/pluralExpression.ts";
import { po } from "../../../src/formats/po/po.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs, read, readSource, write } from "../write.ts";

const header = (...fields: string[]) => `msgid ""\nmsgstr ""\n${fields.map((field) => `"${field}\\n"\n`).join("")}`;
const head = header("Content-Type: text/plain; charset=UTF-8");
const files = '\nmsgid "One file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n';
const byMachine = (key: string, text: string) => ({ ...change(key, text), author: "machine" as const });

test("a context is part of the key, and notes and flags say how to translate", () => {
  const text = `${head}\n#. A button\n#, python-format\nmsgctxt "verb"\nmsgid "Order "\n"%(what)s"\nmsgstr ""\n`;
  expect(readSource(po, text)).toEqual([
    {
      key: ["verb", "Order %(what)s"],
      text: "Order %(what)s",
      line: 7,
      comment: "verb\nA button",
      context: "verb",
      syntax: "python",
    },
  ]);
});

test("a machine's text is marked by a comment, which a person's text removes", () => {
  const before = `${head}\n# Ask first\n#: a.c:1\nmsgid "Save"\nmsgstr ""\n`;
  const marked = write(po, before, [byMachine("Save", "Sichern")]);
  expect(marked).toBe(
    `${head}\n# Ask first\n# Machine translation by locsync\n#: a.c:1\nmsgid "Save"\nmsgstr "Sichern"\n`,
  );
  expect(write(po, marked, [{ ...change("Save", "Sichern"), author: "human" }])).toBe(
    before.replace(/""\n$/, '"Sichern"\n'),
  );
});

test.each([
  ["#, fuzzy\n", ""],
  ['#, fuzzy, c-format\n#| msgid "Safe"\n', "#, c-format\n"],
  ["#, c-format, fuzzy\n", "#, c-format\n"],
])("a new text is not fuzzy, since msgfmt would leave it out: %j", (flags, left) => {
  expect(write(po, `${head}\n${flags}msgid "Save"\nmsgstr ""\n`, [byMachine("Save", "Sichern")])).toBe(
    `${head}\n# Machine translation by locsync\n${left}msgid "Save"\nmsgstr "Sichern"\n`,
  );
});

test("a fuzzy text is reported as outdated, and stays", async () => {
  const text = `${head}\n#, fuzzy\nmsgid "Save all"\nmsgstr "Speichern"\n`;
  const { fill, coverage, read } = await project({ "po/de.po": text });
  await fill();
  expect([read("po/de.po"), await coverage("de")]).toMatchObject([text, { outdated: 1, human: 0 }]);
});

test("the file's own Plural-Forms decides the forms and their order", () => {
  const latvian = header("Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2);");
  expect(po.pluralForms?.(latvian + files, { culture: "lv" })).toEqual([
    { category: "one", sample: 21 },
    { category: "other", sample: 5 },
    { category: "zero", sample: 0 },
  ]);
});

test("a template alone gives each culture a file with its own Plural-Forms", async () => {
  const { fill, read } = await project({ "po/app.pot": head + files }, { targetCultures: ["ar", "ja", "pl"] });
  await fill();
  const counts = ["ar", "ja", "pl"].map((culture) => read(`po/${culture}.po`).match(/nplurals=\d|msgstr\[\d\] ".+"/g));
  expect(counts.map((found) => [found?.[0], found?.length])).toEqual([
    ["nplurals=6", 7],
    ["nplurals=1", 2],
    ["nplurals=3", 4],
  ]);
});

test("a copy of the template gets a charset and a rule with its first texts", () => {
  const copy = header(
    "Content-Type: text/plain; charset=CHARSET",
    "Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;",
  );
  const forms = [change(["One file", "[one]"], "Größe"), change(["One file", "[other]"], "Größen")];
  expect(write(po, copy + files, forms)).toContain(
    'charset=UTF-8\\n"\n"Plural-Forms: nplurals=2; plural=(n != 1);\\n"',
  );
});

test("half a plural is refused, since its other form would show as blank", () => {
  expect(attempt(po, head + files, [change(["One file", "[one]"], "Eine")])).toMatchObject({
    edits: [],
    refused: [{}],
  });
});

test("an obsolete message is no entry, and is not doubled", () => {
  const text = `${head}\n#~ msgid "Old"\n#~ msgstr "Alt"\n`;
  expect(pairs(po, text)).toEqual([]);
  expect(attempt(po, text, [change("Old", "Neu")]).refused[0]?.reason).toMatch(/msgmerge/);
  expect(write(po, text, [change("New", "Neu")])).toBe(text.replace("\n#~", '\nmsgid "New"\nmsgstr "Neu"\n\n#~'));
});

test("where ids are identifiers, the source culture's file has the texts", async () => {
  const { fill, read } = await project({
    "locale/en/LC_MESSAGES/app.po": `${head}\nmsgid "menu.open"\nmsgstr "Open"\n`,
    "locale/de/LC_MESSAGES/app.po": head,
  });
  await fill();
  expect(read("locale/de/LC_MESSAGES/app.po")).toContain('msgid "menu.open"\nmsgstr "[DE] Open"');
});

test("a file stays in the charset that it declares", async () => {
  const text = `${header("Content-Type: text/plain; charset=ISO-8859-1")}\nmsgid "Size"\nmsgstr "Größe"\n\nmsgid "Café"\nmsgstr ""\n`;
  const { fill, snapshot } = await project({ "po/de.po": Buffer.from(text, "latin1") });
  await fill();
  expect(snapshot()["po/de.po"]).toMatch(/msgstr "Größe".*msgstr "\[DE\] Café"/s);
});

test.each([
  ['msgid "a"\nmsgstr "say "hi""x\n', /^2: Expected a keyword/],
  ['msgid "a"\n\nmsgid "b"\nmsgstr ""\n', /^1: .*needs a msgid and a msgstr/],
  [header("Plural-Forms: nplurals=2; plural=exit(1);") + files, /^1: Plural-Forms is malformed/],
])("%j is refused with its line", (text, message) => {
  expect(failure(() => read(po, text))).toMatch(message);
});

test.each(["1 + 2 * 3", "n % 10 == 1 && n != 11 ? 0 : !n ? 2 : 1", "n > 1 || n == 0", "(n - 1) * 2 >= 4 == 1"])(
  "the rule %s binds as in C",
  (source) => {
    const numbers = [0, 1, 2, 3, 11, 21];
    const expected = new Function("n", `return Number(${source})`);
    expect(numbers.map((n) => pluralExpression(source)?.(n))).toEqual(numbers.map((n) => expected(n)));
  },
);

const fuzzyPlural = `${header("Plural-Forms: nplurals=2; plural=(n != 1);")}
#, fuzzy, c-format
#| msgid "One doc"
#| msgid_plural ""
#| "%d docs"
msgid "One file"
msgid_plural "%d files"
msgstr[0] "Ein Dokument"
msgstr[1] "%d Dokumente"
`;
const form = (category: string, text: string) => ({
  key: ["One file", `[${category}]`],
  text,
  author: "human" as const,
});
const outdatedIn = (text: string) => read(po, text).map(({ outdated }) => outdated === true);

test("a fuzzy message gives the source that it was written for", () => {
  expect(read(po, fuzzyPlural).map(({ earlierSource }) => earlierSource)).toEqual(["One doc", "%d docs"]);
});

test("a plural stays fuzzy until each of its forms is put right", () => {
  const half = write(po, fuzzyPlural, [form("one", "Eine Datei")]);
  expect(outdatedIn(half)).toEqual([false, true]);
  expect(half).toContain("# locsync: no longer fuzzy: msgstr[0]\n#, fuzzy, c-format\n#| msgid");
  const whole = write(po, half, [form("other", "%d Dokumente")]);
  expect(whole).toBe(fuzzyPlural.replace(/fuzzy, |#\|.*\n/g, "").replace("Ein Dokument", "Eine Datei"));
});

test("a change can make a text fuzzy again", () => {
  const whole = write(po, fuzzyPlural, [form("one", "Eine Datei"), form("other", "%d Dateien")]);
  const half = write(po, whole, [{ ...form("other", "%d Dokumente"), outdated: true }]);
  expect(outdatedIn(half)).toEqual([false, true]);
  const none = write(po, half, [{ ...form("one", "Ein Dokument"), outdated: true }]);
  expect(none).toBe(fuzzyPlural.replace(/#\|.*\n/g, ""));
});

test.each([undefined, `${head}\n#, c-format\nmsgid "Keep"\nmsgstr ""\n`])(
  "a new message can arrive fuzzy, with its earlier source",
  (model) => {
    const moved = { ...change("Keep", "Sichern"), outdated: true, earlierSource: "Save" };
    const text = write(po, head, [moved], { model });
    expect(text).toBe(
      `${head}\n#, fuzzy${model ? ", c-format" : ""}\n#| msgid "Save"\nmsgid "Keep"\nmsgstr "Sichern"\n`,
    );
  },
);
