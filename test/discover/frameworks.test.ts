import { expect, test } from "vitest";
import { prune } from "../../src/operations/prune.ts";
import { project, resx } from "../support/project.ts";
import { inFolder, po, xliff } from "./inFolder.ts";

const [en, de, fr] = [{ a: "Pay now" }, { a: "Jetzt zahlen", b: "Später" }, { a: "Payer" }];
const android = (text: string, attributes = "") =>
  `<resources${attributes}><string name="a">${text}</string></resources>`;
const ngSource = xliff("en-US", undefined, { a: ["Pay"], b: ["Leave"] });
const ngTarget = xliff("en-US", "pt-BR", { a: ["Pay", "Pagar"], b: ["Leave", "Sair"] });

test.each<[string, Parameters<typeof inFolder>[0], Record<string, string>]>([
  [
    "Nx, with a listed culture that has no file yet",
    {
      "nx.json": {},
      "apps/shop/project.json": {
        i18n: {
          sourceLocale: { code: "en-US" },
          locales: { "pt-BR": { translation: "l/app.pt_BR.xlf" }, ja: ["l/app.ja.xlf"] },
        },
        targets: { "extract-i18n": { options: { outputPath: "apps/shop", outFile: "source.xlf" } } },
      },
      "apps/shop/source.xlf": ngSource,
      "l/app.pt_BR.xlf": ngTarget,
    },
    { "l/app.{culture}.xlf": "en-US > ja,pt-BR" },
  ],
  [
    "Lingui, which leaves out its pseudo locale",
    {
      "lingui.config.ts": `export default { // sourceLocale: "it",
        sourceLocale: "de", locales: ["de", "fr", "zu"], pseudoLocale: "zu",
        catalogs: [{ include: ["src/**/*.ts"], path: "<rootDir>/po/{locale}/app" }] };`,
      "po/de/app.po": po({ Zahlen: "Zahlen" }),
      "po/zu/app.po": po({ Zahlen: "" }),
    },
    { "po/{culture}/app.po": "de > fr" },
  ],
  [
    "inlang",
    {
      "project.inlang/settings.json": {
        baseLocale: "de",
        locales: ["de", "en"],
        "plugin.x": { pathPattern: "./m/ui-{locale}.json" },
      },
      "m/ui-de.json": de,
    },
    { "m/ui-{culture}.json": "de > en" },
  ],
  [
    "i18next's extractor",
    {
      "i18next.config.ts": `export default { locales: ["de", "it"], extract: { primaryLanguage: "de", output: "t/{{namespace}}_{{language}}.json" } };`,
      "t/shop_de.json": de,
      "t/shop_fr.json": fr,
    },
    { "t/shop_{culture}.json": "de > fr,it" },
  ],
  [
    "i18next's fallback language",
    {
      "src/i18n.ts": `import i18n from "i18next"; i18n.init({ fallbackLng: "de" });`,
      "l/de.json": de,
      "l/en.json": en,
    },
    { "l/{culture}.json": "de > en" },
  ],
  [
    "Flutter",
    {
      "l10n.yaml": "arb-dir: lib/t\r\ntemplate-arb-file: intl_de.arb # ours\r\n",
      "lib/t/intl_de.arb": de,
      "lib/t/intl_en.arb": en,
    },
    { "lib/t/intl_{culture}.arb": "de > en" },
  ],
  [
    "Android",
    {
      "m/AndroidManifest.xml": "<manifest/>",
      "m/res/values/strings.xml": android("Pagar", ' xmlns:tools="t" tools:locale="es"'),
      "m/res/values-zh-rCN/strings.xml": android("付款"),
      "m/res/xml/locales_config.xml": '<c><locale android:name="zh-Hans"/><locale android:name="ja"/></c>',
    },
    { "m/res/values-{culture}/strings.xml": "es > ja,zh-CN" },
  ],
  [
    "Rails",
    {
      "config/application.rb":
        "# config.i18n.default_locale = :it\nconfig.i18n.default_locale = :de\nconfig.i18n.available_locales = %i[de en fr]\n",
      "config/locales/de.yml": "de:\n  a: Zahlen\n  b: Später\n",
      "config/locales/en.yml": "en:\n  a: Pay\n",
      "config/locales/nl.yml": "nl:\n  a: Betalen\n",
    },
    { "config/locales/{culture}.yml": "de > en,fr" },
  ],
  [
    "Rails, where the default culture is only a translation",
    {
      "config/application.rb": "config.i18n.default_locale = :de\n",
      "config/locales/de.yml": "de:\n  a: Zahlen\n",
      "config/locales/en.yml": "en:\n  a: Pay\n  b: Later\n",
    },
    { "config/locales/{culture}.yml": "en > de" },
  ],
  [
    "Symfony",
    {
      "config/services.yaml": "parameters:\n  app.locale: 'fr'\n",
      "config/packages/translation.yaml":
        "framework:\n  default_locale: '%app.locale%'\n  enabled_locales: [fr, 'pt_BR']\n",
      "translations/messages.fr.yaml": "a: Payer\n",
    },
    { "translations/messages.{culture}.yaml": "fr > pt-BR" },
  ],
  [
    "Laravel",
    {
      "config/app.php": "<?php return ['fallback_locale' => env('FALLBACK', 'de')];",
      "lang/de.json": de,
      "lang/fr.json": fr,
    },
    { "lang/{culture}.json": "de > fr" },
  ],
  [
    "a web extension",
    {
      "manifest.json": { default_locale: "de" },
      "_locales/de/messages.json": { a: { message: "Zahlen" } },
      "_locales/en/messages.json": {},
    },
    { "_locales/{culture}/messages.json": "de > en" },
  ],
  [
    "ABP",
    {
      "ShopModule.cs": `Configure<AbpLocalizationOptions>(o => { o.Resources.Add<ShopResource>("de").AddVirtualJson("/Localization/Shop");
        o.Languages.Add(new LanguageInfo("fr", "fr", "Français")); });`,
      "Localization/Shop/de.json": { culture: "de", texts: de },
    },
    { "Localization/Shop/{culture}.json": "de > fr" },
  ],
  [
    "ASP.NET Core",
    {
      "Program.cs": `o.AddSupportedUICultures("en-US", "it");`,
      "R/A.resx": resx({ A: "Pay" }),
      "R/A.de.resx": resx({}),
    },
    { "R/A.{culture}.resx": "en > de,it" },
  ],
  [
    "ASP.NET Core's short overload",
    { "Program.cs": `app.UseRequestLocalization("en", "es");`, "R/A.resx": resx({ A: "Pay" }) },
    { "R/A.{culture}.resx": "en > es" },
  ],
  [
    "Crowdin, with its names for cultures",
    {
      "crowdin.yml": `files:\n  - source: /src/*.json\n    translation: /t/%file_name%-%two_letters_code%.json\n    languages_mapping: { two_letters_code: { zh-CN: cn, fr: fr } }\n`,
      "src/ui.json": en,
      "t/ui-fr.json": fr,
      "t/ui-cn.json": { a: "付款" },
    },
    { "t/ui-{culture}.json": "en > fr,zh-CN" },
  ],
  [
    "Transifex",
    {
      ".tx/config":
        "[main]\nlang_map = ja: jp\n[o:a:p:b:r:c]\nfile_filter = t/<lang>.json\nsource_file = base.json\nsource_lang = de\n",
      "base.json": de,
      "t/jp.json": { a: "支払う" },
    },
    { "t/{culture}.json": "de > ja" },
  ],
  [
    "Weblate",
    {
      ".weblate.json": [{ filemask: "t/ui-*.json", template: "t/ui-de.json" }],
      "t/ui-de.json": de,
      "t/ui-en.json": en,
    },
    { "t/ui-{culture}.json": "de > en" },
  ],
])("the settings of %s are believed", async (_, files, expected) => {
  expect(await inFolder(files).catalogs()).toEqual(expected);
});

test("Angular's source at the root and its targets elsewhere are one catalog, and nothing is pruned", async () => {
  const i18n = { sourceLocale: "en-US", locales: { "pt-BR": "src/locale/messages.pt_BR.xlf" } };
  const app = inFolder({
    "ui/angular.json": `\uFEFF// ours\n${JSON.stringify({ projects: { shop: { i18n } } })}`,
    "ui/messages.xlf": ngSource,
    "ui/src/locale/messages.en_US.xlf": xliff("en-US", "en-US", { a: ["Pay", "Pay"] }),
    "ui/src/locale/messages.pt_BR.xlf": ngTarget,
  });
  expect((await prune({ cwd: app.root })).orphans).toEqual([]);
  expect(await app.catalogs()).toEqual({ "ui/src/locale/messages.{culture}.xlf": "en-US > pt-BR" });
});

test.each(["../out/messages.de.xlf", "dist/messages.de.xlf"])("a framework's %s is never written", async (path) => {
  const projects = { shop: { i18n: { locales: { de: path } } } };
  const app = inFolder({ "angular.json": { projects }, "messages.xlf": ngSource });
  expect((await app.status()).catalogs.map(({ id }) => id)).toEqual(["messages.{culture}.xlf"]);
});

test("settings that cannot be read are named, and the usual names still count", async () => {
  const app = inFolder({ "crowdin.yml": "files: [", "angular.json": '{ "i18n"', "l/en.json": en, "l/fr.json": fr });
  const { problems, catalogs } = await app.status();
  expect(problems.map(({ file }) => file)).toEqual(["angular.json", "crowdin.yml"]);
  expect(catalogs).toHaveLength(1);
});

test("a culture that was filled before does not become the source", async () => {
  const app = inFolder({ "config/locales/en.yml": "en:\n  a: Pay\n" });
  await app.fill(["de"]);
  app.write("config/application.rb", "config.i18n.default_locale = :de\n");
  expect(await app.catalogs()).toEqual({ "config/locales/{culture}.yml": "en > de" });
});

test("a translation of a text that Rails brings along is no orphan", async () => {
  const app = inFolder({
    Gemfile: 'gem "rails"',
    "config/locales/en.yml": "en:\n  a: Pay\n",
    "config/locales/de.yml": "de:\n  a: Zahlen\n  gone: Weg\n  datetime:\n    prompts:\n      day: Tag\n",
  });
  expect((await prune({ cwd: app.root })).orphans).toMatchObject([{ key: "gone" }]);
});

test("with XliffTasks the resx is the source, and a missing unit is added", async () => {
  const app = await project(
    {
      "R/Errors.resx": resx({ A: "Disk full", B: ["Tea & <milk>", "A note"] }),
      "R/xlf/Errors.de.xlf": xliff("en", "de", { A: ["Disk full", "Platte voll"] }),
    },
    { targetCultures: ["de", "fr"] },
  );
  expect((await app.fill()).problems).toEqual([]);
  expect(app.read("R/xlf/Errors.de.xlf")).toMatch(
    /id="B">\s*<source>Tea &amp; &lt;milk&gt;<\/source>\s*<target[^>]*>\[DE\] Tea.*\s*<note>A note/,
  );
  expect(app.read("R/xlf/Errors.fr.xlf")).toContain('target-language="fr" original="../Errors.resx"');
  expect(Object.keys(app.snapshot()).filter((path) => path.endsWith(".resx"))).toEqual(["R/Errors.resx"]);
});

test("an ASP.NET Core application with cultures and no resx gets settings that work", async () => {
  const app = inFolder({
    "Web/Program.cs": `s.AddLocalization(o => o.ResourcesPath = "Texts"); o.AddSupportedUICultures("en", "de");`,
  });
  await app.init();
  expect(app.json("translator.config.json")).toMatchObject({
    targetCultures: ["de"],
    resources: [{ path: "Web/Texts/**/{name}.{culture}.resx" }],
  });
  expect((await app.fill()).problems).toMatchObject([{ severity: "warning", code: "no-files-yet" }]);
  app.write("Web/Texts/Pages/Index.resx", resx({ A: "Pay" }));
  expect((await app.fill()).texts).toMatchObject([{ file: "Web/Texts/Pages/Index.de.resx" }]);
});

test("an application that uses PO files is not promised resx files", async () => {
  const app = inFolder({ "Program.cs": `s.AddPortableObjectLocalization(); o.AddSupportedUICultures("en", "de");` });
  await expect(app.init()).rejects.toThrow("No culture files");
});

test.each([
  ["package.json", { dependencies: { "vue-i18n": "^10.0.0" } }, "locales"],
  ["composer.json", { require: { "laravel/framework": "^11" } }, "lang"],
])("%s implies a syntax, with resources too", async (name, manifest, folder) => {
  const resources = [{ path: `${folder}/{culture}.json` }];
  const app = await project({ [name]: manifest, [`${folder}/en.json`]: { a: "a car|many cars" } }, { resources });
  await app.fill({ to: ["de"] });
  expect(app.sent().join()).not.toContain("|");
});

test("a Go program's texts keep their arguments in order, since it cannot read %2$d", async () => {
  const files = { "go.mod": "module shop", "i18n/en.json": { left: "Only %d of %s left" }, "i18n/de.json": {} };
  const swapped = (text: string) =>
    text
      .replace(/Only (.+) of (.+) left/, "Von $2 nur noch $1")
      .replace("Only", "Nur")
      .replace(/\bof\b/, "von")
      .replace("left", "übrig");
  const app = await project(files, {}, { translate: swapped });
  await app.fill();
  expect(app.json("i18n/de.json").left).toBe("Nur %d von %s übrig");
});

test("a Shopify theme's default locale is its source", async () => {
  const app = inFolder({
    "locales/fr.default.json": { cart: "Votre panier" },
    "locales/fr.default.schema.json": { width: "Largeur" },
    "locales/de.json": { cart: "Warenkorb" },
  });
  expect(await app.catalogs()).toEqual({
    "locales/{culture}.json": "fr > de",
    "locales/{culture}.schema.json": "fr > de",
  });
  expect((await app.fill()).texts.map(({ file }) => file)).toEqual(["locales/de.schema.json"]);
});

test("a SMAPI mod's default.json is its source", async () => {
  const app = inFolder({
    "Mod/manifest.json": { UniqueID: "Example.Mod" },
    "Mod/i18n/default.json": { "menu.title": "Crops", "menu.hint": "Plant them" },
    "Mod/i18n/de.json": { "menu.title": "Pflanzen" },
  });
  expect(await app.catalogs()).toEqual({ "Mod/i18n/{culture}.json": "en > de" });
  expect((await app.fill()).texts.map(({ key }) => key)).toEqual(["menu.hint"]);
});
