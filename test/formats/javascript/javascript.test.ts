import { expect, test } from "vitest";
import { javascript } from "../../../src/formats/javascript/javascript.ts";
import { javascript as registration } from "../../../src/formats/javascript/registration.ts";
import { project } from "../../support/project.ts";
import { change, failure, pairs, readSource, write } from "../write.ts";

test.each([
  "export default { a: 'b' } as const satisfies Texts;",
  "const en: Record<string, string> = { a: `b` };\nconst other = {};\nexport default en;",
  "const en = <Texts>({ 'a': '' + 'b' });\nexport { en as default };",
  "export const en = Object.freeze({ ['a']: 'b' as const });\nexport type Texts = typeof en;",
  "'use strict';\nmodule.exports = { a: 'b', n: -1, is: true, none: null };",
  "export = defineMessages({ a: 'b' });",
])("%s exports one text", (code) => {
  expect(pairs(javascript, code)).toEqual([[["a"], "b"]]);
  expect(registration.recognises?.(code, "en.ts", undefined as never)).toBe(true);
});

test.each([
  ["export default function () {}", /^1: The module exports no written-out object/],
  ["export const a = {};\nexport const b = {};", /^2: The module exports several objects/],
  ["export default {\n  a: 'b'\n  c: 'd' }", /^3: It cannot be parsed/],
  [`export default { a: ${"[".repeat(50_000)}${"]".repeat(50_000)} }`, /nests more than 200/],
])("file %# is refused with its cause", (code, message) => {
  expect(failure(() => pairs(javascript, code))).toMatch(message);
});

test("computed values are locked and marked", () => {
  const code = "export default { a: `Hi ${name}`, b(n) { return n }, [c]: 'x', d: ['x', ...y], ...more() };";
  expect(readSource(javascript, code).map(({ key, computed, locked }) => [key[0], computed && locked])).toEqual(
    ["a", "b", "[c]: 'x'", "d", "...more()"].map((name) => [name, true]),
  );
});

test("a text goes into a collection that has a cast, and the comma behind the cast", () => {
  const changes = [change(["days", 1], "Mo"), change("next", "It's `${x}`")];
  expect(write(javascript, "export default { days: ['So'] as const }", changes)).toBe(
    "export default { days: ['So', 'Mo'] as const, next: \"It's `${x}`\" }",
  );
});

const ts = (body: string) => `export default {\n${body}};\n`;

test("a text follows a spread of the source, and is not added over any other", async () => {
  const app = await project({
    "locales/en.ts": ts("  a: 'Open',\n  b: 'Close',\n  menu: { c: 'Save' },\n"),
    "locales/de.ts": `import en from './en';\n${ts("  ...en,\n  b: 'Zu',\n")}`,
    "locales/de-AT.ts": `import de from './de';\n${ts("  ...de,\n  b: 'Zua',\n")}`,
    "locales/fr.ts": `import menu from '../menus';\n${ts("  a: 'Ouvrir',\n  b: 'Fermer',\n  menu,\n")}`,
  });
  const before = app.snapshot();
  expect((await app.fill()).problems).toEqual([]);
  expect(app.read("locales/de.ts")).toContain("  ...en,\n  a: '[DE] Open',\n  b: 'Zu',\n  menu: { c: '[DE] Save' },\n");
  for (const name of ["locales/de-AT.ts", "locales/fr.ts"]) expect(app.snapshot()[name]).toBe(before[name]);
});

test("a text that the source may have in its code is no orphan", async () => {
  const app = await project({
    "locales/en.ts": `import { shared, menu } from 'texts';\n${ts("  a: 'Open',\n  top: { ...shared },\n  menu,\n")}`,
    "locales/de.ts": ts("  a: 'Auf',\n  top: { b: 'Zu' },\n  menu: { c: 'Sichern' },\n  dead: 'Weg',\n"),
  });
  expect(await app.coverage("de")).toMatchObject({ orphan: 1, missing: 0 });
});

test("a new culture gets its modules and its index, and the line that lists it is named", async () => {
  const index = (name: string) =>
    `import menu from './menu';\nimport { size } from '../sizes';\n\nexport const ${name} = {\n  ...menu,\n  size,\n};\n`;
  const app = await project({
    "src/i18n/index.ts": "import { enUS } from './en-US';\nimport { deDE } from './de-DE';\n",
    "src/i18n/dates.ts": "import 'dayjs/locale/de-DE';\n",
    "src/i18n/en-US/index.ts": index("enUS"),
    "src/i18n/en-US/menu.ts": ts("  open: 'Open',\n"),
    "src/i18n/de-DE/index.ts": index("deDE"),
    "src/i18n/de-DE/menu.ts": ts("  open: 'Auf',\n"),
  });
  const { problems } = await app.fill({ to: ["pt-BR"] });
  expect(app.read("src/i18n/pt-BR/index.ts")).toBe(index("ptBR"));
  expect(app.read("src/i18n/pt-BR/menu.ts")).toBe(ts("  open: '[PT-BR] Open',\n"));
  expect(problems.filter(({ code }) => code !== "computed")).toMatchObject([
    {
      code: "unlisted",
      file: "src/i18n/index.ts",
      line: 2,
      message: expect.stringMatching(/Add: import \{ ptBR \} from '\.\/pt-BR';$/),
    },
  ]);
});

test("an index that lacks a new module is named", async () => {
  const app = await project({
    "locales/en.js": `import menu from './en/menu.js';\n${ts("  title: 'Shop',\n  ...menu,\n")}`,
    "locales/en/menu.js": ts("  open: 'Open',\n"),
    "locales/de.js": ts("  title: 'Laden',\n"),
  });
  expect((await app.fill()).problems).toMatchObject([
    {
      code: "unlisted",
      file: "locales/de.js",
      message: expect.stringContaining("Add: import menu from './de/menu.js'"),
    },
  ]);
});

test("a new module is typed as the other translations are, under the source's heading", async () => {
  const translation = (heading: string, name: string, text: string) =>
    `// ${heading}\nimport type { Texts } from './en';\n\nconst ${name}: Texts = {\n  a: '${text}',\n  n: (count: number) => count,\n};\n\nexport default ${name};\n`;
  const app = await project({
    "locales/en.ts":
      "// MIT licence\nconst en = {\n  a: 'Open',\n  n: (count: number) => count,\n};\n\nexport type Texts = typeof en;\nexport default en;\n",
    "locales/de.ts": translation("German", "de", "Auf"),
  });
  await app.fill({ to: ["fr"] });
  expect(app.read("locales/fr.ts")).toBe(translation("MIT licence", "fr", "[FR] Open"));
});

test.each<Record<string, string>>([
  { "src/rules/en.ts": ts("  a: 'Open',\n"), "src/rules/de.ts": ts("") },
  { "locales/en/messages.js": '/*eslint-disable*/module.exports={messages:{a:"Open"}};' },
  { "locales/en.ts": `// @generated\n${ts("  a: 'Open',\n")}` },
  { "i18n/en.test.ts": ts("  a: 'Open',\n"), "i18n/en.d.ts": "export default interface A { a: 'b' }" },
  { "i18n/en/page.js": "const style = { a: 'b' };\nexport default function Page() {\n  return 'Open';\n}\n" },
])("%# holds no texts", async (files) => {
  const { status } = await project({ ...files, "Anchor.resx": "<root/>" }, { targetCultures: ["sv"] });
  expect((await status()).catalogs.map(({ id }) => id)).toEqual(["Anchor.{culture}.resx"]);
});
