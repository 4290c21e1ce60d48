import { expect, test } from "vitest";
import { toml } from "../../../src/formats/toml/toml.ts";
import { prune } from "../../../src/operations/prune.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs, readSource, write } from "../write.ts";

test("reads tables, dotted keys, inline tables and lists", () => {
  const text = `# Greeting\na = """\nOne\nTwo"""\n"b.c".d = 'x' # Note\nn = 1\n\n[t]\ni = { one = "y" }\nl = ["z"]\n\n[[rows]]\nid = "r"\n`;
  expect(readSource(toml, text.replaceAll("\n", "\r\n"))).toEqual([
    { key: ["a"], text: "One\nTwo", line: 2, comment: "Greeting" },
    { key: ["b.c", "d"], text: "x", line: 5, comment: "Note" },
    { key: ["t", "i", "one"], text: "y", line: 9 },
    { key: ["t", "l", 0], text: "z", line: 10 },
    { key: ["[[rows]]"], text: "", line: 13, locked: true, computed: true },
  ]);
  expect(failure(() => pairs(toml, 'a = "x"\na = "y"'))).toMatch(/^2: It is not valid TOML/);
  expect(failure(() => pairs(toml, 'a = "x"\nb\u00A0= "y"'))).toMatch(/^2: .*no-break space/);
  expect(failure(() => pairs(toml, 'a = "x"\rb = "y"'))).toMatch(/lone CR/);
});

test.each([
  [
    "a key of the top level goes above the first table",
    '# Note\n\n# On t\n[t]\nb = "B"\n',
    ["a"],
    '# Note\n\na = "x"\n\n# On t\n[t]\nb = "B"\n',
  ],
  ["a dotted key gets a dotted neighbour", 't.b = "B"\n', ["t", "c"], 't.b = "B"\nt.c = "x"\n'],
  ["an inline table grows", 't = { b = "B" }\n', ["t", "c"], 't = { b = "B", c = "x" }\n'],
  ["a table is indented like the others", '[t]\n  b = "B"\n', ["u v", "c"], '[t]\n  b = "B"\n\n["u v"]\n  c = "x"\n'],
])("%s", (_, before, key, after) => expect(write(toml, before, [change(key, "x")])).toBe(after));

test("a text never replaces a table or a number", () => {
  const { edits, refused } = attempt(toml, 'n = 1\ns = "S"\n[t]\n', [
    change("t", "x"),
    change("n", "x"),
    change(["s", "u"], "x"),
  ]);
  expect([edits, refused.length]).toEqual([[], 3]);
});

test("go-i18n's messages get the target's forms, and keep the shape that a translator gave them", async () => {
  const own = '[Hello]\nhash = "sha1-1"\nother = "Cześć {{.Name}}"\n';
  const app = await project({
    "active.en.toml":
      'Hello = "Hello {{.Name}}"\n\n[Cats]\ndescription = "Pets"\none = "{{.Count}} cat"\nother = "{{.Count}} cats"\n',
    "active.pl.toml": `${own}\n[Gone]\nhash = "sha1-2"\nother = "Nic"\n`,
    "translate.pl.toml": own,
    "config/_default/languages.en.toml": 'title = "Blog"\n',
  });
  await app.fill();
  await prune({ cwd: app.root, remove: true, force: true });
  const forms = ["few", "many", "other"].map((form) => `${form} = "[PL] {{.Count}} cats"\n`).join("");
  expect(app.read("active.pl.toml")).toBe(`${own}\n[Cats]\none = "[PL] {{.Count}} cat"\n${forms}`);
  expect((await app.status()).catalogs).toHaveLength(1);
});

test("an array of tables is named, and stays as it is in every file", async () => {
  const own = '[[faq]]\nask = "Warum?"\n\n[[own]]\nask = "Wer?"\n';
  const app = await project({
    "i18n/en.toml": 'title = "Help"\n\n[[faq]]\nask = "Why?"\n\n[[faq]]\nask = "How?"\n\n[[sizes]]\nwidth = 1\n',
    "i18n/de.toml": own,
    "i18n/fr.toml": "",
  });
  expect((await app.fill()).problems).toMatchObject([
    { file: "i18n/en.toml", line: 4, message: expect.stringMatching(/not translated: \[\[faq]]\.$/) },
  ]);
  await prune({ cwd: app.root, remove: true, force: true });
  expect([app.read("i18n/de.toml"), app.read("i18n/fr.toml")]).toEqual([
    `title = "[DE] Help"\n\n${own}`,
    'title = "[FR] Help"\n',
  ]);
});
