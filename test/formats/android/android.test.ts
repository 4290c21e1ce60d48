import { expect, test } from "vitest";
import { android } from "../../../src/formats/android/android.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, read, readSource, write } from "../write.ts";

const file = (...lines: string[]) => `<resources>\n${lines.map((line) => `  ${line}\n`).join("")}</resources>\n`;
const string = (content: string, name = "a") => `<string name="${name}">${content}</string>`;

test.each([
  ['It\\\'s \\"so\\"\\n\\u00e9', 'It\'s "so"\né'],
  ["  one\n   two ", "one two"],
  ['"  it\'s  "', "  it's  "],
  ["a &amp; <b>b</b>", "a & <b>b</b>"],
  ["<![CDATA[<i>a</i>]]>", "<i>a</i>"],
])("%j is read as %j", (content, text) => {
  expect(read(android, file(string(content)))[0]?.text).toBe(text);
});

test.each([
  ["<b>x</b>", "<b>l'a</b> < b", "<b>l\\'a</b> &lt; b"],
  ["&lt;b>x&lt;/b>", "<b>a</b>", "&lt;b&gt;a&lt;/b&gt;"],
  ["<![CDATA[<b>x</b>]]>", "<b>l'a</b>", "<![CDATA[<b>l\\'a</b>]]>"],
  ["x", "@home  ", "\\@home \\u0020"],
])("for the source %j, %j is written as %j", (source, text, content) => {
  expect(write(android, "", [change("a", text)], { model: file(string(source)) })).toBe(file(string(content)));
});

test('several bare percent signs get formatted="false", without which aapt stops', () => {
  const expected = file('<string name="a" formatted="false">5 % bis 9 % ab</string>');
  for (const text of [file(), file('<string name="a"/>')]) {
    expect(write(android, text, [change("a", "5 % bis 9 % ab")], { model: file(string("x")) })).toBe(expected);
  }
});

test("a name that aapt would reject is refused", () => {
  expect(attempt(android, "", [change("Home page", "x")])).toMatchObject({ edits: [], refused: [{}] });
});

test("what is not for translating is locked, and what <xliff:g> encloses is kept", () => {
  const source = file(
    '<string name="a" translatable="false">Acme</string>',
    string("@string/a", "b"),
    '<string-array name="sort_values"><item>date</item></string-array>',
    '<color name="red">#f00</color>',
    "<!-- A heading -->",
    string('Try <xliff:g id="app">Acme Pro</xliff:g>', "c"),
  );
  expect(readSource(android, source)).toMatchObject([
    ...Array(3).fill({ locked: true }),
    { key: ["c"], comment: "A heading", keep: ["Acme Pro"] },
  ]);
});

test("plurals get the target's quantities, arrays keep their references, and a region inherits", async () => {
  const source = file(
    '<plurals name="p">',
    '  <item quantity="one">%d day</item>',
    '  <item quantity="other">%d days</item>',
    "</plurals>",
    '<string-array name="l">',
    "  <item>@string/none</item>",
    "  <item>Red</item>",
    "</string-array>",
    '<string name="f" formatted="false">50% or 60% off</string>',
  );
  const folder = await project({ "res/values/strings.xml": source }, { targetCultures: ["ja", "pt", "pt-BR"] });
  await folder.fill();
  expect(folder.read("res/values-ja/strings.xml")).toBe(
    source.replace(/ *<item quantity="one".*\n/, "").replace(/%d days|Red|50%/g, "[JA] $&"),
  );
  expect(Object.keys(folder.snapshot()).filter((path) => path.includes("-pt"))).toEqual(["res/values-pt/strings.xml"]);
});

test("an array with a gap and a plural without other are refused, since Android would not fall back", () => {
  const model = file('<string-array name="l"><item>a</item><item>b</item></string-array>');
  const { edits, refused } = attempt(android, "", [change(["l", 1], "B"), change(["p", "one"], "Eins")], { model });
  expect([edits, refused.map(({ key }) => key[0])]).toEqual([[], ["l", "p"]]);
});

test("removing an item of an array shifts no other", () => {
  const text = file('<string-array name="l"><item>a</item><item>b</item></string-array>');
  expect(write(android, text, [change(["l", 0])])).toBe(text.replace(">a<", "><"));
});

test("the file's own entities are kept and never expanded", () => {
  const model = `<!DOCTYPE resources [<!ENTITY app "Acme">]>\n${file(string("Open &app;"))}`;
  expect(write(android, "", [change("a", "&app; öffnen")], { model })).toBe(
    model.replace("Open &app;", "&app; öffnen"),
  );
  expect(attempt(android, file(), [change("a", "&app; öffnen")], { model }).refused[0]?.reason).toMatch(/DOCTYPE/);
});

test("a string without a name is refused with its line", () => {
  expect(failure(() => read(android, file("<string>a</string>")))).toBe("2: A <string> has no name.");
});

test("a form may show or spell out a number that is passed as %s, and one that serves 21 shows it", async () => {
  const plurals = (name: string, forms: object) =>
    `<plurals name="${name}">${Object.entries(forms)
      .map(([form, text]) => `<item quantity="${form}">${text}</item>`)
      .join("")}</plurals>`;
  const sent = plurals("sent", { one: "Letter sent", other: "%s letters sent" });
  const app = await project({
    "res/values/strings.xml": `<resources>${sent}${plurals("fans", { one: "%s fan", other: "%s fans" })}</resources>`,
    "res/values-de/strings.xml": `<resources>${plurals("sent", { one: "%s Brief", other: "%s Briefe" })}${plurals("fans", { one: "Ein Fan", other: "%s Fans" })}</resources>`,
    "res/values-ru/strings.xml": "<resources></resources>",
  });
  await app.fill();
  expect(await app.coverage("de")).toMatchObject({ human: 4, invalid: 0 });
  expect(app.read("res/values-ru/strings.xml")).toContain('<item quantity="one">[RU] %s letters sent</item>');
});
