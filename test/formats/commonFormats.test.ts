import { expect, test } from "vitest";
import type { Format } from "../../src/formats/format.ts";
import { formats } from "../../src/formats/registry.ts";
import { project } from "../support/project.ts";
import { change, readSource, write } from "./write.ts";

const yaml = "a: Open\n";
const rows = "a=Open\n";
const android = '<resources><string name="a">Open</string></resources>';
const po = 'msgid "Open"\nmsgstr ""\n';
const xliff = (tool: string) =>
  `<xliff version="1.2"><file source-language="en">${tool}<body><trans-unit id="a"><source>Open</source></trans-unit></body></file></xliff>`;
const xaml = '<ResourceDictionary xmlns:x="x"><x:String x:Key="a">Open</x:String></ResourceDictionary>';

/** The catalogs that are found among these files, beside one that always is. */
async function found(files: Record<string, string>) {
  const { status } = await project({ ...files, "Anchor.resx": "<root/>" }, { targetCultures: ["sv"] });
  const { catalogs, problems } = await status();
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return catalogs.map(({ id }) => id).filter((id) => !id.startsWith("Anchor"));
}

test.each([
  ["config/locales/devise.{culture}.yml", { "config/locales/devise.en.yml": yaml }],
  ["translations/messages.{culture}.yaml", { "translations/messages.en.yaml": yaml }],
  ["po/{culture}.po", { "po/app.pot": po }],
  ["locale/{culture}/LC_MESSAGES/app.po", { "locale/app.pot": po }],
  ["languages/shop-{culture}.po", { "languages/shop-de_DE.po": po }],
  ["xlf/Strings.{culture}.xlf", { "xlf/Strings.de.xlf": xliff("") }],
  ["xlf/Strings.{culture}.xlf", { "xlf/Strings.de.xlf": xliff(""), "Strings.resx": "<root/>" }],
  [
    "locales/{culture}.json",
    Object.fromEntries(["en", "cn", "jp", "cz"].map((name) => [`locales/${name}.json`, "{}"])),
  ],
  ["src/main/resources/messages_{culture}.properties", { "src/main/resources/messages.properties": rows }],
  ["Menu_{culture}.properties", { "Menu.properties": rows, "Menu_de.properties": rows }],
  ["locale/{culture}/app.properties", { "locale/en-US/app.properties": rows }],
  ["res/values-{culture}/strings.xml", { "res/values/strings.xml": android, "res/values-night/strings.xml": android }],
  ["res/values-{culture}/help.xml", { "res/values/help.xml": android, "res/values-b+sr+Latn/help.xml": android }],
  ["l10n/intl_{culture}.arb", { "l10n/intl_en.arb": '{"a":"Open"}' }],
  ["Languages/{culture}.ini", { "Languages/en.ini": rows }],
  ["data/menu.csv", { "data/menu.csv": "key,en\na,Open\n" }],
  ["Resources/Strings.{culture}.xaml", { "Resources/Strings.xaml": xaml }],
])("%s is found without settings", async (catalog, files) => {
  expect(await found(files)).toEqual([catalog]);
});

test.each<Record<string, string>>([
  { "package.json": '{"name":"a"}', "appsettings.json": '{"a":"b"}', "appsettings.de.json": '{"a":"b"}' },
  { "bin/Debug/locales/en.yml": yaml, "target/classes/messages.properties": rows, "build/po/de.po": po },
  { "docker-compose.yml": yaml, "docker-compose.it.yml": yaml, ".github/workflows/it.yml": yaml },
  { "docs/en/mkdocs.yml": yaml, "docs/de/mkdocs.yml": yaml },
  { "deploy/values.en.yaml": yaml, "deploy/values.de.yaml": yaml, "ci/it.yml": yaml },
  { "src/main/resources/application.properties": rows, "src/main/resources/application_it.properties": rows },
  { "gradle.properties": rows, "src/main/resources/db.properties": rows, "local.properties": rows },
  { "app/src/main/res/resources.properties": "unqualifiedResLocale=en\n", "conf/languages.properties": rows },
  Object.fromEntries(["us", "gb", "jp", "de", "fr"].map((country) => [`Localization/Ratings/${country}.json`, "{}"])),
  { "php.ini": rows, "tox.ini": rows, "lang/desktop.ini": rows },
  { "res/values/colors.xml": '<resources><color name="a">#fff</color></resources>' },
  { "res/values/donottranslate_strings.xml": android, "res/values/ids.xml": android },
  { "data/messages.csv": "id,to,text\n1,a,b\n", "data/people.csv": "id,name,de,en\n1,a,b,c\n" },
  { "Themes/Dark.xaml": xaml, "Views/Languages.xaml": "<Window/>", "Views/Main.de.xaml": "<Window/>" },
  { "de.xml": "<feed/>", "en.xml": "<feed/>" },
  { "de.xlf": xliff('<header><tool tool-id="locsync"/></header>'), "translations.csv": "catalog,key,en,de\na,b,c,d\n" },
])("%# holds no resources", async (files) => {
  expect(await found(files)).toEqual([]);
});

test.each([
  ["texts/{culture}.txt", "texts/en.txt", rows],
  ["texts/{culture}.xml", "texts/en.xml", "<texts/>"],
])("%s, whose format is not clear, gets a message that names the setting", async (path, name, text) => {
  const { status } = await project({ [name]: text }, { resources: [{ path }] });
  await expect(status()).rejects.toThrow(/Set the resource's "format" to one of/);
});

test("the format setting reads a file of any name", async () => {
  const settings = { resources: [{ path: "{culture}.txt", format: "properties" }], targetCultures: ["de"] };
  const { fill, read } = await project({ "en.txt": rows }, settings);
  await fill();
  expect(read("de.txt")).toBe("a=[DE] Open\n");
});

test.each(["po", "xliff", "android", "arb", "properties", "strings", "ini"])(
  "%s writes a new entry's note",
  async (name) => {
    const format = (await formats.find((each) => each.name === name)?.load()) as Format;
    const context = { culture: "en", isSource: true };
    const changes = [change("a", "Open"), { ...change("b", "Close"), comment: "A verb" }];
    const text = write(format, "", changes, { ...context, order: [["a"], ["b"]] });
    expect(readSource(format, text, context)).toMatchObject(changes);
  },
);
