import { expect, test } from "vitest";
import { scan } from "../../../src/operations/scan/scan.ts";
import { webProject } from "../../sightings/code/scanned.ts";
import { locsync } from "../../support/cli.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";

const states = async (cwd: string, write = false) =>
  (await scan({ cwd, write })).keys.map(({ state, catalog, key }) => `${state} ${catalog} ${key}`);

const shop = {
  "locales/en/shop.json": '{\r\n\t"cart": {\r\n\t\t"title": "Cart"\r\n\t}\r\n}\r\n',
  "locales/de/shop.json": { cart: { title: "Korb" } },
  "src/a.js": `const { t } = useTranslation("shop");
    t("cart.title", "Another text");
    t("cart.empty", "Nothing here");
    t("cart.sum");
    t("mail:dear", "Dear customer");
    t(\`cart.\${name}\`);`,
};

test("scan lists what is missing and what is computed, and writes nothing", async () => {
  const folder = scratch(shop);
  const before = folder.snapshot();
  const { stdout, stderr, code } = await locsync(folder.root, ["scan"]);
  expect(stdout).toBe(`locales/{culture}/shop.json
  missing  "cart.empty"  src/a.js:3
  missing  "cart.sum"  src/a.js:4
locales/{culture}/mail.json
  missing  "dear"  src/a.js:5
Computed keys, which a scan cannot know:
  src/a.js:6  \`cart.\${name}\`
Found 4 keys in 1 source file: 1 defined, 3 missing. "locsync scan --write" would add 2 keys.
`);
  expect(stderr).toMatch(/src\/a.js:4: "cart.sum".*identifier/);
  expect([code, folder.snapshot()]).toEqual([0, before]);
});

test("scan --write adds new keys in the file's style, changes no text, and then has nothing to do", async () => {
  const folder = scratch(shop);
  const { stdout } = await locsync(folder.root, ["scan", "--write", "--json"]);
  expect(JSON.parse(stdout).keys.map(({ state }) => state)).toEqual(["defined", "added", "missing", "added"]);
  expect(folder.read("locales/en/shop.json")).toBe(
    '{\r\n\t"cart": {\r\n\t\t"title": "Cart",\r\n\t\t"empty": "Nothing here"\r\n\t}\r\n}\r\n',
  );
  expect(folder.json("locales/en/mail.json")).toEqual({ dear: "Dear customer" });
  const written = folder.snapshot();
  expect((await scan({ cwd: folder.root, write: true })).added).toEqual([]);
  expect(folder.snapshot()).toEqual(written);
});

test("fill --scan translates the new keys", async () => {
  const app = await project(shop);
  await app.fill({ scan: true });
  expect(app.json("locales/de/shop.json")).toEqual({ cart: { title: "Korb", empty: "[DE] Nothing here" } });
});

test("a key is defined by its plural forms, its contexts, a fallback namespace or an array", async () => {
  const { root } = scratch({
    "locales/en/a.json": { seat_one: "A seat", seat_other: "{{count}} seats", "friend//male": "Him", list: ["x"] },
    "locales/en/b.json": { shared: "Shared" },
    "locales/de/a.json": {},
    "a.js": `const { t } = useTranslation(["a", "b"]);
      t("seat", { count }); t("friend", { context }); t("shared"); t("list.0"); t("list", { returnObjects: true });`,
  });
  expect((await scan({ cwd: root })).keys.map(({ state }) => state)).toEqual(Array(5).fill("defined"));
});

test("with no source file, a key that any culture has is defined", async () => {
  const { root } = scratch({
    ...webProject,
    "Resources/Shared.de.resx": resx({ AboutTitle: "Über uns" }),
    "Resources/Shared.fr.resx": resx({ ShopTitle: "Boutique" }),
    "A.cs": 'class A(IStringLocalizer<App.Shared> t) { string M() => t["AboutTitle"]; }',
  });
  expect(await states(root)).toEqual(["defined Resources/Shared.{culture}.resx AboutTitle"]);
});

test("a .NET application's scripts never add to its resx files", async () => {
  const { root } = scratch({
    "App.csproj": "<Project/>",
    "Shared.resx": resx({ A: "a" }),
    "Shared.de.resx": resx({ A: "b" }),
    "wwwroot/site.js": "t('Some text')",
  });
  expect(await states(root, true)).toEqual(["skipped undefined Some text"]);
});

test("each application of a repository keeps to its own catalogs, new ones included", async () => {
  const folder = scratch({
    "one/locales/en/common.json": { a: "A" },
    "one/locales/de/common.json": {},
    "two/locales/en/common.json": { b: "B" },
    "two/locales/de/common.json": {},
    "two/src/a.js": "t('common:a', 'Mine'); t('mail:c', 'C')",
  });
  await scan({ cwd: folder.root, write: true });
  expect(folder.json("two/locales/en/common.json")).toEqual({ b: "B", a: "Mine" });
  expect(folder.json("two/locales/en/mail.json")).toEqual({ c: "C" });
  expect(folder.json("one/locales/en/common.json")).toEqual({ a: "A" });
});

test("a .NET project that keeps JSON gets no resx file", async () => {
  const { root } = scratch({
    "App.csproj": "<Project/>",
    "Resources/Messages.en.json": { List: ["a"] },
    "Resources/Messages.de.json": {},
    "A.cs": `namespace App.Web; class Messages; class Errors;
      class A(IStringLocalizer<Messages> m, IStringLocalizer<Errors> e) { string M() => m["List[0]"] + e["Not found"]; }`,
  });
  expect(await states(root, true)).toEqual([
    "defined Resources/Messages.{culture}.json List[0]",
    "added Resources/Errors.{culture}.json Not found",
  ]);
});

test("a translation that the code holds is written as a person's, and is not asked for", async () => {
  const app = await project({
    "lang/en.json": { A: "a" },
    "lang/de.json": { A: "b" },
    "lang/fr.json": { A: "c" },
    "A.cs":
      '[LocalizedResource] class Texts { [TranslationForCulture("Tschüss", "DE")] public static string Bye => "Goodbye"; }',
  });
  await app.fill({ scan: true });
  expect([app.json("lang/de.json").Texts, app.json("lang/fr.json").Texts]).toEqual([
    { Bye: "Tschüss" },
    { Bye: "[FR] Goodbye" },
  ]);
  expect(app.sent()).toEqual(["Goodbye"]);
});

test("a catalog that cannot be read is named, and its keys are not called missing", async () => {
  const folder = scratch({ ...shop, "locales/en/shop.json": "{ <<<<<<< HEAD", "src/a.js": "t('shop:a', 'A')" });
  const { stdout, stderr, code } = await locsync(folder.root, ["scan", "--write"]);
  expect([code, stdout]).toEqual([1, "Found 1 key in 1 source file: 1 skipped.\n"]);
  expect(stderr).toContain("locales/en/shop.json:1");
  expect(folder.read("locales/en/shop.json")).toBe("{ <<<<<<< HEAD");
});

test("Lexical's lines are matched with its files, and added to them with their inlined translations", async () => {
  const folder = scratch({
    "App.csproj": "<Project/>",
    "localization.ini": "Type:App.A:Key:Ok = Fine\n\n[Culture:fi]\nType:App.A:Key:Ok = Hyvä\n",
    "A.cs": `namespace App; class B; class A(IStringLocalizer<A> t) {
      object M() => U(t["Ok"], t["Try again"], LineRoot.Global.Key("Done").Type<B>().Text("Finished").Inline("fi", "Valmis")); }`,
  });
  expect((await scan({ cwd: folder.root, write: true })).keys.map(({ state, key }) => `${state} ${key}`)).toEqual([
    "defined Type:App.A.Key:Ok",
    "added Type:App.A.Key:Try again",
    "added Type:App.B.Key:Done",
  ]);
  const [source, finnish] = folder.read("localization.ini").split("[Culture:fi]");
  expect(source).toContain("Type:App.B:Key:Done = Finished\n");
  expect(finnish).toBe("\nType:App.A:Key:Ok = Hyvä\nType:App.B:Key:Done = Valmis\n");
});
