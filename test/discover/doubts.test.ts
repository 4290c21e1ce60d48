import { describe, expect, test } from "vitest";
import { prune } from "../../src/operations/prune.ts";
import { project, resx } from "../support/project.ts";
import { inFolder, po, xliff } from "./inFolder.ts";

const main = { "locales/en.json": { a: "Pay now" }, "locales/de.json": { a: "Jetzt zahlen" } };
const pair = (template: string, source: object = { b: "Close" }, target: object = { b: "Schließen" }) => ({
  [template.replace("*", "en")]: source,
  [template.replace("*", "de")]: target,
});

describe("files that hold no texts of the project's", () => {
  const queries = resx({
    A: "UPDATE carts SET total = 0 WHERE id = @id",
    B: "//item[@kind='tool bar']/@name",
    C: "Data Source=.;Initial Catalog=crm",
  });

  test("a resx of queries is named, and a new one of texts is filled", async () => {
    const app = inFolder({ "Sql.resx": queries, "New.resx": resx({ A: "Pay now", Help: "https://example.com/help" }) });
    const { texts, problems } = await app.fill(["de"]);
    expect(new Set(texts.map(({ file }) => file))).toEqual(new Set(["New.de.resx"]));
    expect(problems).toMatchObject([
      { code: "doubtful", file: "Sql.resx", message: expect.stringContaining('"resources"') },
    ]);
    expect(await app.catalogs()).toEqual({ "New.{culture}.resx": "en > de" });
  });

  test("resources win, and translateKeys decides the values", async () => {
    const app = await project(
      { "Sql.resx": queries },
      { resources: [{ path: "Sql.{culture}.resx", translateKeys: ["C"] }] },
    );
    await app.fill({ to: ["de"] });
    expect(app.sent()).toEqual(["Data Source=.;Initial Catalog=crm"]);
  });

  test.each<[string, Parameters<typeof inFolder>[0], string]>([
    ["a report", pair("locales/_unused_keys_*.json"), "report"],
    ["an extractor's old keys", pair("i18n/*/shop_old.json"), "report"],
    [
      "languages by code",
      pair("i18n/names/*.json", { de: "German", yo: "Yoruba", lb: "Luxembourgish" }),
      "list of languages",
    ],
    ["languages in rows", pair("i18n/*/picker.json", ["Deutsch", "English", "Français"]), "list of languages"],
    ["countries", pair("i18n/geo/*.json", { AT: "Austria", PE: "Peru", TG: "Togo" }), "list of countries"],
    [
      "countries beside their codes",
      pair("i18n/geo/*.json", { names: ["Austria", "Peru", "Togo"], codes: ["AT", "PE", "TG"] }),
      "list of countries",
    ],
    ["a third party's", pair("third_party/editor/langs/*.json"), "vendored"],
    ["a served library", pair("web/wwwroot/libs/grid/i18n/*.json"), "vendored"],
    [
      "a library with its licence",
      { ...pair("public/player/lang/*.json"), "public/player/LICENSE": "MIT" },
      "vendored",
    ],
    ["a dotnet template", { ...pair("starter/i18n/*.json"), "starter/.template.config/template.json": {} }, "template"],
    ["a generator's template", pair("generators/app/templates/i18n/*.json"), "template"],
    ["a path with a blank", pair("new/{{project}}/i18n/*.json"), "template"],
    ["an untranslated template", { "templates/plugin/i18n/en.json": { a: "Hello" } }, "template"],
    ["a library with its version", pair("libs/grid_2.14/i18n/*.json"), "vendored"],
    ["an export for translators", { "fr.xcloc/Source/en.lproj/Localizable.strings": '"a" = "Go";' }, "export"],
    ["what git ignores", { ...pair("web/i18n/*.json"), ".gitignore": "i18n/" }, "Git ignores"],
    ["a library's translations", { "i18n/pager/de.json": { nav: { next: "Weiter" } } }, "no en texts"],
    ["a package's manifest", { "winget/Owl.Shop.locale.en-US.yaml": "Publisher: Owl Works\n" }, "Neither its name"],
    ["test data", pair("test/fixtures/i18n/*.json"), "test data"],
    ["another project's", { ...pair("tool/i18n/*.json"), "tool/translator.config.json": {} }, "another project"],
    ["an unknown format", { "lang/en/app.mytext": "a", "lang/de/app.mytext": "b" }, "not supported"],
    [
      "grammar rules",
      {
        "grammar/locales/en.yml": "now: now\nmode: join-last-pair\n",
        "grammar/locales/de.yml": "now: jetzt\ndative: Tagen\ngenitive: Tages\n",
        "grammar/locales/fi.yml": "now: nyt\npartitive: päivää\nessive: päivänä\n",
      },
      "holds settings",
    ],
  ])("%s is passed over, before and after init", async (_, files, reason) => {
    const app = inFolder({ ...main, ...files });
    const reasons = Object.values(await app.passedOver());
    expect(reasons.length).toBeGreaterThan(0);
    for (const each of reasons) expect(each).toContain(reason);
    expect(await app.catalogs()).toEqual({ "locales/{culture}.json": "en > de" });
  });

  test.each([
    "src/features/vendors/locales/*.json",
    "src/pages/templates/locales/*.json",
    "templates/email/locales/*.json",
    "app/[locale]/[id]/messages/*.json",
    "libs/shop/i18n/*.json",
    "i18n/*/missing-items.json",
    "i18n/*/tests/exam.json",
  ])("%s is an ordinary catalog", async (template) => {
    expect(Object.keys(await inFolder({ ...main, ...pair(template) }).catalogs())).toContain(
      template.replace("*", "{culture}"),
    );
  });

  test("a wildcard stops at another project, and a spelled-out folder does not", async () => {
    const files = { ...main, ...pair("tool/locales/*.json"), "tool/translator.config.json": {} };
    const wild = await (await project(files, { resources: [{ path: "**/locales/{culture}.json" }] })).status();
    expect([wild.catalogs.length, wild.problems]).toMatchObject([1, [{ code: "other-project", file: "tool/" }]]);
    const spelled = await (await project(files, { resources: [{ path: "tool/locales/{culture}.json" }] })).status();
    expect([spelled.catalogs.length, spelled.problems]).toEqual([1, []]);
  });
});

describe("the source culture", () => {
  test("is not decided by one odd file", async () => {
    const app = inFolder({
      "t/app.bg.xlf": xliff("bg", "bg", { a: ["a", "Плати"] }),
      "t/app.en.xlf": xliff("en", "en", { a: ["a", "Pay"] }),
      "t/app.fr.xlf": xliff("en", "fr", {}),
    });
    expect((await app.status()).problems).toMatchObject([{ code: "source-culture", file: "t/app.bg.xlf" }]);
    expect(await app.catalogs()).toEqual({ "t/app.{culture}.xlf": "en > bg,fr" });
  });

  test.each([
    [{ "S.resx": resx({ A: "Rechnung" }), "S.en.resx": resx({ A: "Invoice" }) }],
    [{ "S.resx": resx({ A: "Veuillez enregistrer le fichier" }) }],
    [{ "S.resx": resx({ A: "保存文件" }) }],
    [{ "po/it.po": po({ "Die Datei wurde nicht gefunden": "" }) }],
  ])("is asked for where the source is not English: %#", async (files) => {
    const app = await project(files, { targetCultures: ["it"] });
    await expect(app.fill()).rejects.toThrow('Set "sourceCulture"');
    expect(app.sent()).toEqual([]);
    const told = await project(files, { targetCultures: ["it"], sourceCulture: "de" });
    expect((await told.status()).catalogs).toHaveLength(1);
  });

  test("stays in doubt after init", async () => {
    const app = inFolder({ ...main, "S.resx": resx({ A: "保存文件" }) });
    expect(await app.catalogs()).toEqual({ "locales/{culture}.json": "en > de" });
    expect((await app.status()).problems).toMatchObject([{ code: "doubtful", file: "S.resx" }]);
  });

  test("is English where the English file only spells it otherwise", async () => {
    const app = inFolder({ "S.resx": resx({ A: "Colour" }), "S.en-US.resx": resx({ A: "Color" }) });
    expect(await app.catalogs()).toEqual({ "S.{culture}.resx": "en > en-US" });
  });

  test("is kept by init where one catalog's source is another's target", async () => {
    const app = inFolder({
      "A.resx": resx({ A: "Pay" }),
      "A.en-US.resx": resx({}),
      "l/en-US.json": { a: "Go" },
      "l/it.json": {},
    });
    expect(await app.catalogs()).toEqual({ "A.{culture}.resx": "en > en-US,it", "l/{culture}.json": "en-US > it" });
  });
});

describe("cultures", () => {
  test("--to reaches every catalog after init, and names one whose settings keep it out", async () => {
    const app = inFolder({ ...main, "A.resx": resx({ A: "Go" }), "A.de-AT.resx": resx({}) });
    await app.init();
    expect((await app.fill(["pl"])).texts.map(({ file }) => file)).toEqual(["A.pl.resx", "locales/pl.json"]);
    expect((await app.fill(["de"])).problems).toContainEqual(
      expect.objectContaining({ code: "skipped", file: "A.{culture}.resx" }),
    );
  });

  test("an empty overlay on the source is left alone, and so are its like", async () => {
    const app = inFolder({ ...main, "locales/en-US.json": {}, "locales/de-CH.json": {}, "locales/fr-FR.json": {} });
    expect(await app.catalogs()).toEqual({ "locales/{culture}.json": "en > de,fr-FR" });
  });

  test("a modifier is part of the culture, and a new file is spelled alike", async () => {
    const app = inFolder({ "po/app.pot": po({ Pay: "" }), "po/sr@latin.po": po({}), "po/en@quot.po": po({}) });
    expect(await app.passedOver()).toEqual({ "po/en@quot.po": expect.stringContaining("cultureAliases") });
    expect(await app.catalogs()).toEqual({ "po/{culture}.po": "en > sr-Latn" });
    expect((await app.fill(["uz-Cyrl"])).texts).toMatchObject([{ file: "po/uz@cyrillic.po" }]);
  });

  test("a language's name is a culture, and a new file is spelled alike", async () => {
    const app = inFolder({ "lang/english.json": { a: "Pay" }, "lang/deutsch.json": { a: "Zahlen" } });
    expect(await app.catalogs()).toEqual({ "lang/{culture}.json": "en > de" });
    expect((await app.fill(["fr"])).texts).toMatchObject([{ file: "lang/french.json" }]);
  });

  test("a spelling that is unsure is passed over and named", async () => {
    const app = inFolder({
      "S.resx": resx({ A: "Pay" }),
      "S.French.resx": resx({ A: "Payer" }),
      "S.German.resx": resx({ Course: "Learn German" }),
      "S.Bavarian.resx": resx({ A: "Zoin" }),
      "S.Mobile.resx": resx({ A: "Pay" }),
    });
    expect((await app.status()).problems.map(({ file }) => file).sort()).toEqual(["S.Bavarian.resx", "S.German.resx"]);
    expect(await app.catalogs()).toEqual({ "S.Mobile.{culture}.resx": "en > fr", "S.{culture}.resx": "en > fr" });
  });

  test.each([
    ["si", { a: "Shrani datoteko", b: "Odpri" }, false],
    ["se", { a: "Spara filen och stäng", b: "Öppna" }, false],
    ["de", { a: "Русский" }, true],
    ["ja", { a: "Save this file", b: "Open it", c: "Close it" }, true],
  ])("%s.json that holds %j is filled: %s", async (culture, texts, isFilled) => {
    const source = { a: "Save the file", b: "Open", c: "Close", d: "Print" };
    const { texts: written } = await inFolder({ "l/en.json": source, [`l/${culture}.json`]: texts }).fill();
    expect(written.length > 0).toBe(isFilled);
  });
});

test("dead sentence keys are orphans, although a source key is its own text", async () => {
  const app = inFolder({
    "l/en.json": { OK: "OK" },
    "l/de.json": { OK: "OK", "Log in": "Anmelden", "Log out": "Abmelden" },
    "l/fr.json": {},
  });
  await app.fill();
  expect(Object.keys(app.json("l/fr.json"))).toEqual(["OK"]);
  expect((await app.status()).cultures[0]).toMatchObject({ culture: "de", orphan: 2 });
});

test("a source of a few overrides does not turn many translated sentences into orphans", async () => {
  const de = Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`Step ${index}`, `Schritt ${index}`]));
  const app = inFolder({ "l/en.json": { title: "Steps" }, "l/de.json": de });
  expect((await app.status()).cultures).toMatchObject([{ human: 24, orphan: 0, missing: 1 }]);
});

test("--explain gives each file's format, culture, catalog and reason", async () => {
  const { files } = await inFolder({ ...main, "locales/zz.json": {} }).status();
  const common = { format: "json", catalog: "locales/{culture}.json" };
  expect(files).toEqual([
    { ...common, file: "locales/de.json", taken: true, culture: "de", reason: "It has been translated." },
    {
      ...common,
      file: "locales/en.json",
      taken: true,
      culture: "en",
      reason: expect.stringContaining("source culture is en"),
    },
    { ...common, file: "locales/zz.json", taken: false, reason: expect.stringContaining("not a known culture") },
  ]);
});

describe("a new XAML dictionary", () => {
  const dictionary = (inner: string) =>
    `<ResourceDictionary xmlns="https://github.com/avaloniaui" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">\n${inner}</ResourceDictionary>\n`;
  const text = (value: string) => `  <x:String x:Key="A">${value}</x:String>\n`;
  const include =
    '  <ResourceDictionary.MergedDictionaries>\n    <ResourceInclude Source="/Lang/en_US.axaml"/>\n  </ResourceDictionary.MergedDictionaries>\n';
  const listing = (...names: string[]) =>
    `<Application>\n${names.map((name) => `  <ResourceInclude x:Key="${name}" Source="/Lang/${name}.axaml"/>\n`).join("")}</Application>\n`;
  const files = {
    "Lang/en_US.axaml": dictionary(text("Pay")),
    "Lang/de_DE.axaml": dictionary(include + text("Zahlen")),
  };

  test("is listed, and includes the source, as its siblings do", async () => {
    const app = inFolder({ ...files, "App.axaml": listing("en_US", "de_DE") });
    await app.fill(["fr-FR"]);
    expect(app.read("App.axaml")).toBe(listing("en_US", "fr_FR", "de_DE"));
    expect(app.read("Lang/fr_FR.axaml")).toContain(include);
  });

  test("is not listed where only the source is", async () => {
    const app = inFolder({ ...files, "App.axaml": listing("en_US") });
    await app.fill(["fr-FR"]);
    expect(app.read("App.axaml")).toBe(listing("en_US"));
  });
});

test("a source that lies apart from its translations is named, with the resource that joins them", async () => {
  const texts = (text: string) =>
    Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`line${index}`, `${text} ${index}`]));
  const app = inFolder({
    ...main,
    "web/i18n/en.json": { ...texts("Open page"), fresh: "Close the page" },
    "server/i18n/de.json": texts("Seite öffnen"),
    "server/i18n/fr.json": texts("Ouvrir la page"),
  });
  const { texts: written, problems } = await app.fill();
  expect(written).toEqual([]);
  const resource = JSON.parse(/add (.*) to "resources"/.exec(problems[0].message)[1]);
  app.write("translator.config.json", { resources: [resource] });
  expect((await app.fill()).texts.map(({ file, key }) => `${file} ${key}`)).toEqual([
    "server/i18n/de.json fresh",
    "server/i18n/fr.json fresh",
  ]);
});

test("init writes no pattern that would take any later file named for a culture", async () => {
  const app = inFolder({ ...pair("api/lang/*.json"), ...pair("web/i18n/*.json") });
  await app.init();
  app.write("deploy/de.json", { region: "Frankfurt am Main" });
  expect((await app.status()).catalogs).toHaveLength(2);
});

test.each([
  ["i18n/base.json", "i18n/*.json"],
  ["i18n/default/shop.json", "i18n/*/shop.json"],
])("%s is named as the likely source where the English file has few texts", async (source, pattern) => {
  const texts = (text: string) =>
    Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`line${index}`, `${text} ${index}`]));
  const app = inFolder({
    ...main,
    ...pair(pattern, { line0: "Go" }, texts("Öffnen Sie die Seite")),
    [source]: texts("Open the page that you want"),
  });
  expect((await app.status()).problems).toContainEqual(
    expect.objectContaining({ code: "doubtful", message: expect.stringContaining(`"source": "${source}"`) }),
  );
  expect(Object.keys(await app.catalogs())).toEqual(["locales/{culture}.json"]);
});

test.each([
  ["inside another culture's folder", "po/tr/id/LC_MESSAGES/app.po", po({ Open: "Buka" })],
  ["an invisible character", "Texts/\u200fShop.ar.resx", resx({ "Open it": "افتح" })],
])("a lone file is left alone where its path shows a slip: %s", async (reason, path, content) => {
  const app = inFolder({ "po/tr/LC_MESSAGES/app.po": po({ Open: "Aç" }), [path]: content });
  expect((await app.passedOver())[path]).toContain(reason);
});

test("INI files that join a name and a culture are found among texts, and not among settings", async () => {
  const ini = (text: string) => `[cart]\npay = ${text}\n`;
  const app = inFolder({
    "conf/locale/locale_en-US.ini": ini("Pay now"),
    "conf/locale/locale_de-DE.ini": ini("Jetzt zahlen"),
    "conf/shop_en.ini": ini("Pay now"),
    "conf/shop_de.ini": ini("Jetzt zahlen"),
  });
  expect(await app.catalogs()).toEqual({ "conf/locale/locale_{culture}.ini": "en-US > de-DE" });
});

test("a language's name may have a space or a region, and a translation under no known name is no template", async () => {
  const units = (text?: string) => ({ pay: text ? ["Pay now", text] : ["Pay now"] });
  const app = inFolder({
    "i18n/English.xlf": xliff("en", undefined, units()),
    "i18n/German.xlf": xliff("en", "de", units("Jetzt zahlen")),
    "i18n/Simplified Chinese.xlf": xliff("en", "zh-Hans", units("立即付款")),
    "i18n/Spanish (Argentina).xlf": xliff("en", "es-AR", units("Pagá ahora")),
    "i18n/help/Draft.xlf": xliff("en", "fr", units("Payer maintenant")),
  });
  expect((await app.passedOver())["i18n/help/Draft.xlf"]).toContain("holds translations");
  expect(await app.catalogs()).toEqual({ "i18n/{culture}.xlf": "en > de,es-AR,zh-Hans" });
});

test("a template far above its translations is no catalog of its own", async () => {
  const app = inFolder({
    "messages.pot": po({ "Pay now": "" }),
    "shop/translations/de/LC_MESSAGES/messages.po": po({ "Pay now": "Jetzt zahlen" }),
  });
  expect((await app.passedOver())["messages.pot"]).toContain("template of shop/translations/");
  expect(await app.catalogs()).toEqual({ "shop/translations/{culture}/LC_MESSAGES/messages.po": "en > de" });
});

test("a table of language codes is passed over", async () => {
  const codes = "af ar bg ca cs da de el es et fa fi fr he hi hr hu ja ko lt".split(" ");
  const app = inFolder({ ...main, "Codes.resx": resx(Object.fromEntries(codes.map((code) => [`${code}x`, code]))) });
  expect((await app.passedOver())["Codes.resx"]).toBe("It is a list of languages.");
});

test("modules that only gather other files get one warning, and no errors", async () => {
  const app = inFolder({
    ...main,
    "locale/help/index.ts": 'import * as en from "./en";\nconst items = { en };\nexport default items;\n',
    ...Object.fromEntries(
      ["en", "de", "fr"].map((each) => [`locale/help/${each}/index.ts`, 'export * as A from "./A.md";\n']),
    ),
  });
  expect((await app.status()).problems).toMatchObject([{ severity: "warning", code: "doubtful" }]);
});

test.each(["pt-BR", "pt_PT", "pt-br"])("pt.po and %s.po are two cultures of one catalog", async (regional) => {
  const texts = po({ "Pay now": "Pagar agora" });
  const app = inFolder({ "po/de.po": po({ "Pay now": "Zahlen" }), "po/pt.po": texts, [`po/${regional}.po`]: texts });
  expect(await app.catalogs()).toEqual({ "po/{culture}.po": expect.stringMatching(/^en > de,pt,pt-(BR|PT)$/) });
});

test("an own format's entry with no text is empty, and a malformed one is its file's fault", async () => {
  const app = await project(
    {
      "format.mjs": "export default { read: (text) => JSON.parse(text), edit: () => ({ edits: [], refused: [] }) };",
      "en.txt": '[{ "key": ["a"], "text": "Pay now" }]',
      "de.txt": '[{ "key": ["a"], "text": null }]',
      "fr.txt": '[{ "key": "a", "text": "Payer" }]',
    },
    { resources: [{ path: "{culture}.txt", format: "./format.mjs" }] },
  );
  expect(await app.status()).toMatchObject({
    cultures: [{ culture: "de", missing: 1 }],
    problems: [{ file: "fr.txt", code: "unreadable" }],
  });
});

describe("a culture that stands twice in a path", () => {
  test("a new culture gets a folder of its own, and no file in the others'", async () => {
    const app = inFolder({
      "locales/en/en.po": po({ Save: "Save" }),
      "locales/de/de.po": po({ Save: "Sichern" }),
      "locales/pt-BR/pt-BR.po": po({ Save: "Salvar" }),
    });
    expect((await app.fill(["fr"])).texts.map(({ file }) => file)).toEqual(["locales/fr/fr.po"]);
    expect(await app.catalogs()).toEqual({ "locales/{culture}/{culture}.po": "en > de,fr,pt-BR" });
  });

  test("files that only happen to be named as their folder stay with their siblings", async () => {
    const app = inFolder({ ...pair("locales/*/de.json"), ...pair("locales/*/en.json") });
    expect(Object.keys(await app.catalogs())).not.toContain("locales/{culture}/{culture}.json");
  });
});

describe("resources that their authors keep in one language", () => {
  const designer = (line: string) => `partial class Form { void InitializeComponent() { ${line}; } }`;

  test("a form that is not localizable is left, and one that is gets filled", async () => {
    const app = inFolder({
      "About.resx": resx({ "note.Text": "A long note" }),
      "About.Designer.cs": designer('note.Text = resources.GetString("note.Text")'),
      "Main.resx": resx({ "$this.Text": "Shop" }),
      "Main.Designer.cs": designer('resources.ApplyResources(this, "$this")'),
    });
    const { texts, problems } = await app.fill(["de"]);
    expect([texts.map(({ file }) => file), problems]).toEqual([["Main.de.resx"], []]);
    expect(await app.passedOver()).toEqual({ "About.resx": expect.stringContaining("Localizable") });
  });

  test.each([
    ["Invariant", true],
    ["NonLocalizableStrings", true],
    ["Strings.DoNotTranslate", true],
    ["Invariants", false],
    ["Notes", false],
  ])("%s.resx is doubtful: %s", async (name, isDoubtful) => {
    const { problems } = await inFolder({ ...main, [`${name}.resx`]: resx({ A: "Open" }) }).fill();
    expect(problems.map(({ code }) => code)).toEqual(isDoubtful ? ["doubtful"] : []);
  });
});

describe("a library's translations, copied into the project", () => {
  const many = "af ca cs cy da de en eo es et eu fi fr ga gl hr hu id is it lt lv ms nb nl pl pt ro sk sv".split(" ");
  const inEach = (cultures: string[], template: string, content: (culture: string) => string | object) =>
    Object.fromEntries(cultures.map((culture) => [template.replace("*", culture), content(culture)]));
  const viewer = inEach(many, "web/static/locale/*/viewer.json", (culture) => ({ zoom: `Zoom ${culture}` }));
  const own = inEach(["en", "de", "es", "fr", "it"], "app/locales/*.json", (culture) =>
    Object.fromEntries(["a", "b", "c"].map((key) => [key, `Text ${key} ${culture}`])),
  );

  test("do not give their cultures to a larger catalog that has far fewer", async () => {
    const app = inFolder({ ...viewer, ...own });
    expect((await app.status()).problems).toMatchObject([
      { code: "doubtful", message: expect.stringContaining("may be a library's") },
    ]);
    expect(await app.catalogs()).toEqual({ "app/locales/{culture}.json": "en > de,es,fr,it" });
  });

  test("are the project's own beside a catalog that few have translated", async () => {
    const app = inFolder({ ...viewer, "app/locales/en.json": own["app/locales/en.json"] });
    expect(Object.keys(await app.catalogs())).toHaveLength(2);
  });

  test("Rails's own texts are a copy beside an application's, and a catalog by themselves", async () => {
    const defaults = inEach(
      many,
      "config/locales/defaults/*.yml",
      (tag) => `${tag}:\n  errors:\n    blank: Blank ${tag}\n`,
    );
    const views = inEach(["en", "de"], "config/locales/views/*.yml", (tag) => `${tag}:\n  title: Shop ${tag}\n`);
    const Gemfile = 'gem "rails"\n';
    expect(await inFolder({ Gemfile, ...defaults, ...views }).catalogs()).toEqual({
      "config/locales/views/{culture}.yml": "en > de",
    });
    expect(Object.keys(await inFolder({ Gemfile, ...defaults }).catalogs())).toHaveLength(1);
  });
});

test("moko-resources has Android's files, with the source in base", async () => {
  const strings = (text: string) => `<resources>\n  <string name="save">${text}</string>\n</resources>\n`;
  const folder = "src/commonMain/moko-resources";
  const app = inFolder({
    [`${folder}/base/strings.xml`]: strings("Save"),
    [`${folder}/zh-rTW/strings.xml`]: strings("儲存"),
  });
  expect((await app.fill(["pt-BR"])).texts.map(({ file }) => file)).toEqual([`${folder}/pt-rBR/strings.xml`]);
  expect(await app.catalogs()).toEqual({ [`${folder}/{culture}/strings.xml`]: "en > pt-BR,zh-TW" });
});

describe("prune", () => {
  const keys = (prefix: string) => Object.fromEntries([...Array(12).keys()].map((at) => [`${prefix}${at}`, "Wort"]));

  test("refuses where each culture would lose most of a few entries, and together many", async () => {
    const app = await project({ "l/en.json": { a: "Open" }, "l/de.json": keys("b"), "l/fr.json": keys("c") });
    const { orphans, problems } = await prune({ cwd: app.root, remove: true });
    expect([orphans, problems.map(({ code }) => code)]).toEqual([[], ["prune-refused"]]);
  });

  test.each([
    ["seats.other", "seats.few"],
    ["seatsOther", "seatsMany"],
    ["SEATS_OTHER", "SEATS_TWO"],
    ["seats[other]", "seats[few]"],
    ["friend", "friend_female"],
  ])("keeps a further form beside %s", async (other, further) => {
    const app = await project({
      "messages_en.properties": `${other}=Seats\nanother=More\n`,
      "messages_cs.properties": `${other}=Míst\n${further}=Místa\nanone=Jedno\n`,
    });
    expect((await prune({ cwd: app.root })).orphans.map(({ key }) => key)).toEqual(["anone"]);
  });

  test("keeps a translator's credits", async () => {
    const credits = { translatedBy: "The German team", _authors: ["The German team"] };
    const app = await project({
      "l/en.json": { a: "Open" },
      "l/de.json": { ...credits, a: "Öffnen", author: "Autor", translator: { hint: "Alt" } },
    });
    await prune({ cwd: app.root, remove: true });
    expect(app.json("l/de.json")).toEqual({ ...credits, a: "Öffnen" });
  });
});

describe("names that only look like a culture's", () => {
  test("a rare language with a region is not the English of another catalog", async () => {
    const app = inFolder({
      "lang/en_us.json": { a: "Open the door", b: "Close the door" },
      "lang/de_de.json": { a: "Tür öffnen", b: "Tür schließen" },
      "lang/jbo_en.json": { a: "kargau le vorme", b: "Close the door" },
    });
    expect((await app.status()).problems).toMatchObject([{ message: expect.stringContaining('"jbo_en"') }]);
    expect(await app.catalogs()).toEqual({ "lang/{culture}.json": "en-US > de-DE" });
  });

  test("one folder at the top of a tree is no culture", async () => {
    const app = inFolder({ ...main, "ee/server/resources/plans.json": { a: "Gold plan" } });
    expect(await app.catalogs()).toEqual({ "locales/{culture}.json": "en > de" });
  });
});

test("a small catalog's default.json is named as its likely source", async () => {
  const app = inFolder({ "i18n/default.json": { Off: "Turned off" }, "i18n/de.json": { Off: "Aus" }, ...main });
  const { texts, problems } = await app.fill(["fr"]);
  expect(texts.map(({ file }) => file)).toEqual(["locales/fr.json"]);
  expect(problems).toMatchObject([{ message: expect.stringContaining('"source": "i18n/default.json"') }]);
});

test("a file with three translations beside it is a catalog, whatever its name", async () => {
  const files = {
    "About/About.json": { a: "Open" },
    "About/About.fr.json": { a: "Ouvrir" },
    "About/About.it.json": { a: "Apri" },
  };
  expect(await inFolder({ ...files, "About/About.de.json": { a: "Öffnen" } }).catalogs()).toEqual({
    "About/About.{culture}.json": "en > de,fr,it",
  });
});

test("a new file is in capitals where its siblings' languages are", async () => {
  const app = inFolder({ "Languages/EN.json": { a: "Open" }, "Languages/SR-Latn.json": { a: "Otvori" } });
  expect((await app.fill(["de"])).texts.map(({ file }) => file)).toEqual(["Languages/DE.json"]);
});
