import { expect, test } from "vitest";
import { project, resx } from "../support/project.ts";

const one = { title: "Title" };
const oneResx = resx({ Title: "Title" });
const filesOf = (paths: string[]) =>
  Object.fromEntries(paths.map((path) => [path, /json/i.test(path) ? one : oneResx]));

async function catalogs(paths: string[], settings = {}, more = {}) {
  const report = await (await project({ ...filesOf(paths), ...more }, settings)).status();
  return Object.fromEntries(
    report.catalogs.map(({ id, cultures }) => [id, cultures.map((each) => each.culture).join()]),
  );
}

test.each([
  [["src/en.json", "src/de.json"], "src/{culture}.json"],
  [["locales/en/id.json", "locales/de/id.json"], "locales/{culture}/id.json"],
  [["locales/en/pages/home.json", "locales/de/pages/home.json"], "locales/{culture}/pages/home.json"],
  [["apps/it/en.json", "apps/it/de.json"], "apps/it/{culture}.json"],
  [["app.en.json", "app.de.json"], "app.{culture}.json"],
  [["en.app.json", "de.app.json"], "{culture}.app.json"],
  [["strings.json", "strings.de.json"], "strings.{culture}.json"],
  [["i18n/EN.JSON", "i18n/De.JSON"], "i18n/{culture}.JSON"],
  [["R/Shared.resx", "R/shared.DE.resx"], "R/shared.{culture}.resx"],
  [["R/Controllers.HomeController.de.resx"], "R/Controllers.HomeController.{culture}.resx"],
  [["R/Views/Home/Index.de.resx"], "R/Views/Home/Index.{culture}.resx"],
  [["Strings/en-US/Resources.resw", "Strings/de/Resources.resw"], "Strings/{culture}/Resources.resw"],
  [["R/en/Site.resx", "R/de/Site.resx"], "R/{culture}/Site.resx"],
  [["locales/en/en.json", "locales/de/de.json"], "locales/{culture}/{culture}.json"],
  [["i18n/en/shop.en.json", "i18n/de/shop.de.json"], "i18n/{culture}/shop.{culture}.json"],
  [["i18n/en/web/shop_en.json", "i18n/de/web/shop_de.json"], "i18n/{culture}/web/shop_{culture}.json"],
  [["R/en/Site.en.resx", "R/de/Site.de.resx"], "R/{culture}/Site.{culture}.resx"],
])("%j is one catalog", async (paths, id) => expect(await catalogs(paths)).toEqual({ [id]: "de" }));

test("only a real culture is read as one", async () => {
  const paths = ["Home.es.resx", "Views.Home.Index.resx", "Report.Api.resx", "Views.Account.My.resx"];
  expect(await catalogs([...paths, "locales/en.json", "locales/percentages.json"])).toEqual({
    "Home.{culture}.resx": "es",
    "Report.Api.{culture}.resx": "es",
    "Views.Account.My.{culture}.resx": "es",
    "Views.Home.Index.{culture}.resx": "es",
    "locales/{culture}.json": "es",
  });
});

test("files that are no resources, builds' copies and what git ignores are passed over", async () => {
  const strangers = ["appsettings.json", "appsettings.de.json", "package.json", "schema.json", "schema.ts.json"];
  const copies = ["bin", "obj", "node_modules/x", "gen", "web/old"].map((folder) => `${folder}/en.json`);
  const ignores = { ".gitignore": "\uFEFFgen/\r\n", "web/.gitignore": "/old" };
  const found = await catalogs(
    [...strangers, ...copies, "src/it/data.json", "web/en.json", "web/fr.json"],
    {},
    ignores,
  );
  expect(found).toEqual({ "web/{culture}.json": "fr" });
});

test("an unknown culture is skipped and named", async () => {
  const app = await project(filesOf(["locales/en.json", "locales/de.json", "locales/zz.json", "A.resx", "A.zz.resx"]));
  const { problems, catalogs } = await app.status();
  expect(catalogs).toHaveLength(2);
  expect(problems.map(({ code, file }) => `${code} ${file}`).sort()).toEqual([
    "unknown-culture A.zz.resx",
    "unknown-culture locales/zz.json",
  ]);
});

test("a resource does not gain a relative of a culture that it has", async () => {
  expect(await catalogs(["A.resx", "A.de.resx", "A.fr.resx", "en.json", "de-DE.json"])).toEqual({
    "A.{culture}.resx": "de,fr",
    "{culture}.json": "de-DE,fr",
  });
});

test.each([
  ["locales/{culture}.json", "locales/fr_CA.json", "locales/pt_BR.json"],
  ["locales/{culture}.json", "locales/fr-ca.json", "locales/pt-br.json"],
  ["locales/{culture}.json", "locales/fr.json", "locales/pt-BR.json"],
  ["LOCALES\\my_app_{culture}.json", "locales/my_app_fr_CA.json", "locales/my_app_pt_BR.json"],
  ["./(web)/{culture}/app.{culture}.json", "(web)/fr/app.fr.json", "(web)/pt-BR/app.pt-BR.json"],
])("a new culture of %s is named like %s", async (path, sibling, created) => {
  const source = sibling.replace(/fr([-_]ca)?/gi, "en");
  const app = await project(filesOf([source, sibling]), { resources: [{ path }], targetCultures: ["pt-BR"] });
  await app.fill();
  expect(app.json(created)).toEqual({ title: "[PT-BR] Title" });
});

test("a resource has its own cultures, exclusions and ignored keys", async () => {
  const resources = [
    { path: "l/{culture}/{name}.json", exclude: ["legal.json", "l/fr/"], ignoreKeys: ["brand.*"] },
    { path: "de/{culture}.json", sourceCulture: "de", targetCultures: ["en"] },
  ];
  const files = { "l/en/app.json": { a: "One", brand: { name: "Owl" } }, "l/en/legal.json": one, "l/fr/app.json": {} };
  const app = await project({ ...files, "de/de.json": { a: "Eins" } }, { resources, targetCultures: ["es", "fr"] });
  const { texts } = await app.fill();
  expect(texts.map(({ file, text }) => `${file} ${text}`)).toEqual([
    "de/en.json [EN-US] Eins",
    "l/es/app.json [ES] One",
  ]);
});

test("a source that is not there is named", async () => {
  const resources = [{ path: "{culture}.json", source: "bsae.json" }];
  const { problems } = await (await project(filesOf(["en.json", "de.json"]), { resources })).status();
  expect(problems).toMatchObject([{ code: "no-files", message: expect.stringContaining("bsae.json") }]);
});

test("the source culture is the one that the .NET project declares", async () => {
  const csproj =
    "<Project><!-- <NeutralLanguage>fr</NeutralLanguage> --><NeutralLanguage>de</NeutralLanguage></Project>";
  const app = await project({
    "App/App.csproj": csproj,
    "App/R/A.resx": resx({ A: "Haus" }),
    "App/R/A.en.resx": resx({}),
  });
  await app.fill();
  expect(app.deepl.requests).toMatchObject([{ source: "DE", target: "EN-US", texts: ["Haus"] }]);
});

test("Chinese in a folder named tw is not filled with Twi, and an alias mends it", async () => {
  const files = { "locales/en/a.json": { a: "Save", b: "Open" }, "locales/tw/a.json": { a: "儲存" } };
  const wrong = await project(files);
  const { problems } = await wrong.fill();
  expect(problems).toMatchObject([{ file: "locales/tw/a.json", message: expect.stringContaining("cultureAliases") }]);
  expect(wrong.sent()).toEqual([]);

  const mended = await project(files, { cultureAliases: { tw: "zh-Hant" } });
  expect((await mended.fill()).problems).toEqual([]);
  expect(mended.json("locales/tw/a.json")).toEqual({ a: "儲存", b: "[ZH-HANT] Open" });
});

test.each([
  ["../{culture}.json", "leads out of the project's folder"],
  ["locales/en.json", "needs {culture}"],
  ["locales/{lang}.json", "has {lang}"],
  ["nowhere/{culture}.json", 'No file matches "nowhere/{culture}.json"'],
  ["locales/{culture}.dat", 'Set the resource\'s "format"'],
])("the path %s is refused", async (path, message) => {
  const app = await project({ "locales/en.dat": "{}", "locales/en.json": "{}" }, { resources: [{ path }] });
  await expect(app.status()).rejects.toThrow(message);
});
