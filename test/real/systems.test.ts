import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SettingsError } from "../../src/index.ts";
import { proposeSettings } from "../../src/operations/init/proposeSettings.ts";
import { bytesKept } from "../support/bytesKept.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const examples = join(import.meta.dirname, "../../examples/systems");

/** A copy of an example, whose service turns `Save` into `[DE] Save`. */
async function example(name: string, settings: object = {}) {
  const app = await project({}, settings);
  cpSync(join(examples, name), app.root, { recursive: true, force: false });
  return app;
}

/** Fills German and Polish, and checks that a second run is idle. */
async function filled(name: string, settings: object = {}, versioned?: RegExp) {
  const app = await example(name, { targetCultures: ["de", "pl"], ...settings });
  const before = app.snapshot();
  expect((await app.fill()).problems).toEqual([]);
  const after = app.snapshot();
  const changed = Object.keys(before).filter((path) => !bytesKept(before[path], after[path]));
  expect(changed.filter((path) => !versioned?.test(path))).toEqual([]);
  expect((await app.fill()).texts).toEqual([]);
  expect(app.snapshot()).toEqual(after);
  const { cultures } = await app.status();
  expect(cultures.filter(({ missing, invalid, orphan }) => missing + invalid + orphan > 0)).toEqual([]);
  return app;
}

const messages = ({ problems }) => problems.map(({ file, message }) => `${file}: ${message}`);

describe("XLocalizer", () => {
  test("keys are texts whatever their case, and a key that stands in for its translation is replaced", async () => {
    const app = await filled("xlocalizer", {}, /de\.xml/);
    const german = app.read("LocalizationResources/LocSource.de.xml");
    expect(german.match(/(?<=<value>).*(?=<)/g)).toEqual([
      "Ihr Warenkorb",
      "[DE] Pay now",
      "[DE] The {0} field is required.",
    ]);
    expect(app.read("LocalizationResources/LocSource.pl.xml").match(/isActive="false"/g)).toHaveLength(3);
  });

  const propose = async (root: string) => {
    const problems = [];
    const { $schema: _, ...settings } = await proposeSettings(root, {}, problems);
    return { ...JSON.parse(JSON.stringify(settings)), ...(problems.length > 0 && { problems }) };
  };

  test("init reads the cultures that have no file yet", async () => {
    expect(await propose(join(examples, "xlocalizer"))).toEqual({
      sourceCulture: "en",
      targetCultures: ["de", "pl", "tr"],
      resources: [{ path: "LocalizationResources/{name}.{culture}.xml", format: "xlocalizer" }],
    });
  });

  test("init reads XLocalizerOptions and Startup.cs before there is any file", async () => {
    const { root } = scratch({
      "Web/appsettings.json":
        '\uFEFF{ // a comment\n"xlocalizeroptions": { "ResourcesPath": "App\\\\Texts", "TranslateFromCulture": "tr" } }',
      "Web/Startup.cs": `var cultures = new CultureInfo[] { new CultureInfo("tr"), /* new CultureInfo("it"), */ new("ar"),
          // new CultureInfo("fr"),
          CultureInfo.GetCultureInfo("pt-BR") };
        ops.SupportedUICultures = cultures; ops.DefaultRequestCulture = new RequestCulture("ar");
        services.AddSingleton<IXResourceProvider, XmlResourceProvider>();
        services.AddMvc().AddXLocalizer<Web.Texts, MyMemoryTranslateService>(ops => section.Bind(ops)); var id = "id";`,
    });
    expect(await propose(root)).toEqual({
      sourceCulture: "tr",
      targetCultures: ["ar", "pt-BR"],
      resources: [{ path: "Web/App/Texts/Texts.{culture}.xml", format: "xlocalizer" }],
    });
  });

  test.each([
    'string[] all = ["en-US", "de", "fr"]; options.SetDefaultCulture(all[0]).AddSupportedCultures(all).AddSupportedUICultures(all);',
    'options.AddSupportedUICultures("en", "de", "fr").AddSupportedCultures("it");',
    'new RequestLocalizationOptions { SupportedUICultures = names.Select(n => new CultureInfo(n)).ToList(), DefaultRequestCulture = new("it") }; var names = new List<string> { "de", "fr" };',
    'var names = config.GetSection("App:Cultures").Get<string[]>(); options.AddSupportedUICultures(names);',
  ])("init reads the cultures of %s", async (code) => {
    const { root } = scratch({
      "Program.cs": code,
      "appsettings.json": { App: { Cultures: ["de", "fr"] } },
      "Shared.resx": resx({ A: "Hi" }),
    });
    expect((await propose(root)).targetCultures).toEqual(["de", "fr"]);
  });

  test("init says what to write for a database", async () => {
    const { root } = scratch({ "Program.cs": "services.AddMvc().AddXDbLocalizer<AppDbContext>();" });
    await expect(propose(root)).rejects.toThrow('Add { "store": "xlocalizer"');
  });
});

describe("Volume Control", () => {
  test("each file keeps its syntax, a language keeps one name, and new files join the project", async () => {
    const app = await filled("volume-control");
    expect(app.json("Mixer/Localization/de.loc.json").Window).toMatchObject({
      Mute: { Content: { "German (DE/DE)": "[DE] Mute" } },
      Delete: { "German (DE/DE)": "[DE] Delete hotkey ${ID}?" },
    });
    expect(app.json("Mixer/Localization/pl.loc.json")).toMatchObject({
      $LanguageName: "Polski (Polish)",
      Window: { Title: "[PL] Mixer" },
    });
    expect(app.read("Addon/Localization/de-Addon.loc.yml")).toMatch(
      /^\$LanguageName: German \(DE\/DE\)\nActions:\n {2}Louder: /,
    );
    expect(app.read("Mixer/Mixer.csproj").match(/<.*loc\.json" \/>/g)).toEqual(
      ["None Remove", "EmbeddedResource Include"].flatMap((item) =>
        ["de", "en", "pl"].map((each) => `<${item}="Localization\\${each}.loc.json" />`),
      ),
    );
  });

  test("one file may hold several languages, by their display names", async () => {
    const texts = { Save: { English: "Save", Deutsch: "Sichern" }, Quit: { English: "Quit" } };
    const app = await project({ "Addon.loc.json": texts }, { targetCultures: ["de", "pt-BR"] });
    expect(messages(await app.fill())).toEqual([]);
    expect(app.json("Addon.loc.json")).toEqual({
      Save: { ...texts.Save, "Portuguese (Brazil)": "[PT-BR] Save" },
      Quit: { English: "Quit", Deutsch: "[DE] Quit", "Portuguese (Brazil)": "[PT-BR] Quit" },
    });
    expect((await app.fill()).texts).toEqual([]);
  });

  test("a single-language file may have texts that are still under its language's name", async () => {
    const app = await project({
      "en.loc.json": {
        $LanguageName: "English",
        A: { English: "Save" },
        B: { English: "Quit" },
        C: { English: "Open" },
      },
      "de.loc.json": { $LanguageName: "Deutsch", A: { Deutsch: "Sichern" }, B: { Deutsch: "" } },
    });
    expect(messages(await app.fill())).toEqual([]);
    expect(app.json("de.loc.json")).toEqual({
      $LanguageName: "Deutsch",
      A: { Deutsch: "Sichern" },
      B: { Deutsch: "[DE] Quit" },
      C: "[DE] Open",
    });
  });

  test("a copy that still has the source's name is left alone", async () => {
    const english = { $LanguageName: "English (US/CA)", A: "Save", B: "Quit" };
    const app = await project({ "en.loc.json": english, "de.loc.json": { ...english, B: "" } });
    expect(messages(await app.fill())).toEqual([
      expect.stringMatching(/^de.loc.json: .*its language is "English \(US\/CA\)"/),
    ]);
  });
});

describe("Lexical.Localization", () => {
  test("a culture gets its own plural forms, with the source's rules, in the file's style", async () => {
    const app = await filled("lexical");
    expect(app.read("Shop.ini")).toContain(
      "\n[Culture:pl:PluralRules:Unicode.CLDR35]\nKey:Seats = [PL] {cardinal:0} seat(s)\nKey:Seats:N:zero = [PL] no seats\nKey:Seats:N:one = [PL] one seat\n" +
        "Key:Seats:N:few = [PL] {0} seats\nKey:Seats:N:many = [PL] {0} seats\nKey:Seats:N:other = [PL] {0} seats\n",
    );
    expect(app.json("Checkout.json")).toMatchObject({
      "Culture:de:Type:Shop.Checkout:Key:Declined": "[DE] Declined (code {0:X4})",
      "Culture:pl": { "Type:Shop.Checkout": { "Key:Pay": "[PL] Pay now" } },
    });
    expect(app.read("Basket-de.xml")).toBe(
      app.read("Basket-en.xml").replace('"en"', '"de"').replace("Your", "[DE] Your"),
    );
  });

  test("a culture in the shared file is not written again beside it, and ordinal forms are left to people", async () => {
    const shared =
      "Key:A = Save\nKey:Nth = {ordinal:0}.\nKey:Nth:N:one = {0}st\nKey:Nth:N:other = {0}th\n[Culture:de]\nKey:A = Sichern\n";
    const app = await project({ "App.ini": shared, "App-fr.ini": "[Culture:fr]\nKey:Nth = {0}e\n" });
    expect(messages(await app.fill())).toEqual([]);
    expect(app.read("App.ini")).toBe(`${shared}Key:Nth = {ordinal:0}.\n`);
    expect(app.read("App-fr.ini")).toBe("[Culture:fr]\nKey:A = [FR] Save\nKey:Nth = {0}e\n");
  });
});

describe("Translation Editor", () => {
  const lines = (app, name: string) => app.read(`Languages/${name}`).split("\n").slice(0, -1);

  test("a new node gets its line in the key file and in every language", async () => {
    const app = await filled("translation-editor", {}, /\.lang$/);
    expect(lines(app, "Base.langkey")).toEqual(["dig", "sow", "title", "water"]);
    expect(lines(app, "English.lang").slice(4)).toEqual([
      "Dig",
      "Sow seeds.\\nThey sprout in a week.",
      "My garden",
      "Water",
    ]);
    expect(lines(app, "German.lang")).toEqual([
      "Garden",
      "1.1.0.0",
      "German",
      "The team",
      "Graben",
      "[DE] Sow seeds.\\n[DE] They sprout in a week.",
      "Mein Garten",
      "[DE] Water",
    ]);
    expect(lines(app, "Polish.lang").slice(0, 5)).toEqual(["Garden", "1.1.0.0", "Polish", "locsync", "[PL] Dig"]);
    expect(JSON.stringify(app.deepl.requests)).toContain("A verb: to water the plants");
  });

  test("a language that is not filled stays aligned, and one that an export left behind is matched by its version", async () => {
    const app = await example("translation-editor");
    const german = app.read("Languages/German.lang");
    await app.fill({ to: ["pl"] });
    expect(lines(app, "German.lang").slice(4)).toEqual(["Graben", "", "Mein Garten", ""]);
    app.write("Languages/German.lang", german);
    expect(messages(await app.fill())).toEqual([]);
    expect(lines(app, "German.lang")[6]).toBe("Mein Garten");
  });

  test.each(["Graben\nMein Garten\n", "Graben\nMein Garten\nGießen\n\n"])(
    "a file with the lines %j is not guessed at, and holds back new keys only",
    async (texts) => {
      const app = await example("translation-editor", { targetCultures: ["de", "pl"] });
      app.write("Languages/German.lang", `Garden\n1.0.0.0\nGerman\nThe team\n${texts}`);
      const before = app.snapshot();
      expect(messages(await app.fill())).toEqual([
        expect.stringMatching(/German.lang: .*cannot be matched/),
        expect.stringMatching(/Polish.lang: A new key needs/),
      ]);
      expect(app.snapshot()).toMatchObject(before);
      expect(lines(app, "Polish.lang").slice(4)).toEqual(["[PL] Dig", "[PL] My garden", "[PL] Water"]);
    },
  );

  test("a format file alone is enough", async () => {
    const app = await example("translation-editor");
    for (const name of readdirSync(app.path("Languages")))
      if (name !== "Format.json") rmSync(app.path(`Languages/${name}`));
    expect(messages(await app.fill({ to: ["de", "pt-BR"] }))).toEqual([]);
    expect(lines(app, "Format.langkey")).toEqual(["dig", "sow", "title", "water"]);
    expect([lines(app, "German.lang")[7], lines(app, "pt-BR.lang")[2]]).toEqual(["[DE] Water", "Portuguese (Brazil)"]);
  });
});

describe("BCSFE", () => {
  test("a key is in one file of its locale, and the version goes up once", async () => {
    const app = await filled("bcsfe", {}, /locale\.json/);
    expect(app.read("locales/de/files/time.properties")).toBe(
      "waited=[DE] You waited {days} $(days: !=1($[DE] days)$, [DE] day)/$.\n",
    );
    expect(app.read("locales/de/files/main.properties")).toContain("\ntickets=[DE] Tickets|[DE] Passes\n");
    expect(app.read("locales/pl/files/main.properties")).toContain(
      "help=[PL] Type a <@t>number</> to pick an item.\\n[PL] Type",
    );
    expect(["en", "de", "pl"].map((each) => app.json(`locales/${each}/locale.json`).version)).toEqual([
      "1.0.9",
      "1.0.10",
      "1.0.0",
    ]);
    expect(app.json("locales/pl/locale.json")).toMatchObject({ short_name: "pl", name: "Polski" });
  });

  test("an external locale keeps its texts in files, and a new entry never touches a block", async () => {
    const app = await project({
      "locales/en/core/main.properties": "a=<@t>Save</>\nb=Quit\n",
      "locales/en/more.properties": "c=Open\n",
      "locales/de/locale.json": { short_name: "de", name: "Deutsch", version: "beta" },
      "locales/de/files/core/main.properties": "a=\n><@t>Sichern</>\n",
    });
    expect(messages(await app.fill())).toEqual([]);
    expect(app.read("locales/de/files/core/main.properties")).toBe("a=\n><@t>Sichern</>\n\nb=[DE] Quit\n");
    expect(app.read("locales/de/files/more.properties")).toBe("c=[DE] Open\n");
    expect(app.json("locales/de/locale.json").version).toBe("beta.1");
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 2, orphan: 0 });
  });

  test("a folder is the culture that its metadata names", async () => {
    const app = await project({
      "locales/en/main.properties": "a=<@t>Save</>\nb=Quit\n",
      "locales/tw/main.properties": "a=<@t>儲存</>\n",
      "locales/tw/metadata.json": { name: "繁體中文 (Traditional Chinese)", authors: ["The team"] },
    });
    expect(messages(await app.fill())).toEqual([expect.stringContaining('"cultureAliases": {"tw": "zh-Hant"}')]);
    expect(app.read("locales/tw/main.properties")).toContain("b=[ZH-HANT] Quit");
  });
});

describe("VeyDlin", () => {
  test("rows and blocks gain their languages", async () => {
    const app = await filled("veydlin");
    expect(app.json("lang-pack.json")[1]).toEqual({
      en: "Close the door",
      de: "[DE] Close the door",
      pl: "[PL] Close the door",
    });
    expect(app.read("menu.lpack")).toBe(
      "en: New game\nde: Neues Spiel\npl: [PL] New game\n\nen: Quit\nde: [DE] Quit\npl: [PL] Quit\n",
    );
    app.write("menu.lpack", `en: Load\n\n${app.read("menu.lpack")}`);
    await app.fill();
    expect(await app.coverage("de")).toMatchObject({ human: 2, machine: 3 });
  });

  test("a text that another row has is refused, since the pack would not load", async () => {
    const app = await project({ "a.lpack": "en: Exit\nde: [de] quit\n\nen: Quit\n" });
    expect(messages(await app.fill())).toEqual([expect.stringContaining('Row 1 has "[DE] Quit" already')]);
  });
});

test("Deck: every .lockeys file of a folder fills its JSON files, without the types", async () => {
  const app = await filled("deck");
  expect(app.json("Translations/de.json")).toEqual({
    "Nav.Home": "Startseite",
    "Basket.Total": "[DE] Total for {name}: {total:C2}",
  });
  app.write("Translations/Admin.lockeys", "[Admin]\nUsers : Users\n");
  for (const each of ["de", "pl"]) rmSync(app.path(`Translations/${each}.json`));
  expect(messages(await app.fill())).toEqual([]);
  expect(Object.keys(app.json("Translations/pl.json"))).toEqual(["Admin.Users", "Nav.Home", "Basket.Total"]);
});

test.each([
  ["skitls", "Resources/Locals/pl.shop.json", { "shop.greeting": "[PL] Hello, {0}!", "shop.exit": "[PL] Leave" }],
  [
    "j18n",
    "Resources/Messages.de.json",
    { Basket: { Count: "[DE] You have {0:N0} items" }, Steps: ["Auswählen", "[DE] Pay", "[DE] Collect"] },
  ],
  [
    "localizer-net",
    "locales/de-DE.json",
    {
      home: {
        welcome: "Willkommen, {name}",
        door: "[DE] The shop is {state == 'open' ? '[DE] open today' : '[DE] closed'}, {name.ToUpper()}.",
      },
    },
  ],
  ["localization-net", "greeter.de-DE.json", { shop: { greeter: { hello: "Hallo {0}!", bye: "[DE] See you soon" } } }],
  ["ant-design", "Resources/de-DE.json", { Search: "Suchen", NoRows: "[DE] There is nothing here" }],
])("the JSON of %s", async (name, path, texts) => {
  const app = await filled(name, path.includes("de-DE") ? { targetCultures: ["de-DE", "pl-PL"] } : {});
  expect(app.json(path)).toEqual(texts);
});

test("SmartFormat in resx", async () => {
  const polish = (await filled("smartformat")).read("Strings.pl.resx");
  expect(polish).toContain(`{Count:plural:[PL] You booked one seat.${"|[PL] You booked {} seats.".repeat(3)}}`);
  expect(polish).toContain("[PL] With {Names:list:{}|, | [PL] and }");
});

describe("a user's own syntax", () => {
  const settings = (syntax: string) => ({
    targetCultures: ["de"],
    resources: [{ path: "locales/{culture}.json", syntax }],
  });

  test("keeps its placeholders from the service", async () => {
    const app = await filled("own-syntax", settings("./markers.mjs"));
    expect(app.json("locales/de.json").loaded).toBe("[DE] #COUNT languages are loaded, [[user]].");
    expect(app.sent().join()).not.toMatch(/COUNT|user/);
  });

  test.each([
    ['read() { throw new Error("oops") }', "oops"],
    ['read: () => "words"', "must either take some text"],
  ])("%s fails one text, and not the run", async (read, cause) => {
    const app = await project(
      { "own.mjs": `export default { starts: "#", ${read} }`, "locales/en.json": { a: "No #1", b: "Save" } },
      settings("own.mjs"),
    );
    expect(messages(await app.fill())).toEqual([expect.stringContaining(cause)]);
    expect(app.json("locales/de.json")).toEqual({ b: "[DE] Save" });
  });

  test.each([{}, { "own.mjs": "export default {" }, { "own.mjs": "export default {}" }])(
    "%j is an error in the settings",
    async (files) => {
      const app = await project({ ...files, "locales/en.json": { a: "Save" } }, settings("own.mjs"));
      await expect(app.status()).rejects.toSatisfy(
        (error) => error instanceof SettingsError && /The syntax own.mjs/.test(error.message),
      );
    },
  );
});

describe("a new file joins the project that lists its siblings", () => {
  const item = (path: string, inside = "") =>
    `<EmbeddedResource Include="${path}"${inside ? `>${inside}</EmbeddedResource>` : " />"}`;
  const generator = "<Generator>ResXFileCodeGenerator</Generator>";
  test.each([
    [
      "with its metadata",
      ["de"],
      item("R\\S.de.resx", "<LogicalName>S.de.resx</LogicalName>"),
      item("R\\S.pl.resx", "<LogicalName>S.pl.resx</LogicalName>"),
    ],
    ["without the source's generator", [], item("R/S.resx", generator), item("R/S.pl.resx")],
    [
      "without a name that is taken",
      ["de"],
      item("R/S.de.resx", "<LogicalName>German</LogicalName>"),
      item("R/S.pl.resx"),
    ],
    ["but not for a wildcard", ["de"], item("R/*.resx"), ""],
    ["nor for the source's generator", [], item("R/S.resx", generator).replace("Include", "Update"), ""],
    ["nor for one file among several", ["de", "fr"], '<EmbeddedResource Remove="R/S.fr.resx" />', ""],
    ["nor where a class is generated", [], '<EmbeddedResource Update="R/S.resx" GenerateSource="true" />', ""],
    ["nor twice", ["de"], item("R/S.de.resx") + item("r/s.PL.resx"), ""],
  ])("%s", async (_, cultures, listed, added) => {
    const csproj = (items: string) => `<Project>\r\n\t<ItemGroup>\r\n\t\t${items}\r\n\t</ItemGroup>\r\n</Project>`;
    const files = Object.fromEntries(
      ["", ...cultures.map((each) => `.${each}`)].map((each) => [`App/R/S${each}.resx`, resx({ A: "Save" })]),
    );
    const app = await project({ ...files, "App/App.csproj": csproj(listed) });
    expect(messages(await app.fill({ to: ["pl"] }))).toEqual([]);
    expect(app.read("App/App.csproj")).toBe(csproj(added ? `${listed}\r\n\t\t${added}` : listed));
  });
});

test("files that are not resources are never picked up", async () => {
  const texts = { title: "Hello there" };
  const pairs = [
    "appsettings.%.json",
    "config.%.json",
    "docs/%/package.json",
    "bin/Debug/locales/%.json",
    "publish/wwwroot/i18n/%.json",
    "node_modules/x/locales/%.json",
    "data/report-%.json",
  ];
  const app = await project({
    "locales/en.json": texts,
    "labels.json": { "Key: {0}": "Taste: {0}" },
    ...Object.fromEntries(pairs.flatMap((path) => ["en", "de"].map((each) => [path.replace("%", each), texts]))),
    "resources/to-do.json": texts,
    "data/countries.json": [{ en: "Austria", de: "Österreich" }],
    "resources/rows.json": [{ id: "a", no: "1" }],
    "tree.json": { Name: "root", ChildNodes: [{ Name: "leaf" }] },
    "geo.loc.json": { home: { street: "High Street" } },
    "assets/lang/en_US.lang": "item.sword=Sword\n",
    "assets/lang/de_DE.lang": "item.sword=Schwert\n",
    "App.de.xml": "<doc><members /></doc>",
    "setup.ini": "[Key]\nCulture = de\n",
  });
  expect((await app.status()).catalogs.map(({ id }) => id)).toEqual(["locales/{culture}.json"]);
});

test("a wildcard in the settings passes over the settings and other tools' files", async () => {
  const files = { "app.en.json": { a: "Save" }, "package.json": { name: "My shop" }, "appsettings.json": { a: "On" } };
  const app = await project(files, { resources: [{ path: "{name}.{culture}.json" }] });
  expect((await app.status()).catalogs.map(({ id }) => id)).toEqual(["app.{culture}.json"]);
});

test.each(readdirSync(examples).filter((name) => name !== "own-syntax"))(
  "init's settings find what detection finds in %s",
  async (name) => {
    const app = await example(name);
    const found = async () => {
      const { catalogs, problems } = await app.status();
      return [catalogs.map(({ id }) => id).sort(), problems];
    };
    const detected = await found();
    app.write("translator.config.json", await proposeSettings(app.root, {}, []));
    app.write("global.json", { sdk: { rollForward: "the latest" } });
    expect(await found()).toEqual(detected);
  },
);

test("a file that cannot be decoded is named, though only its content shows its format", async () => {
  const app = await project({ "lang-pack.json": Buffer.from('[{ "en": "Open", "de": "\xD6ffnen" }]', "latin1") });
  expect(messages(await app.status())[0]).toMatch(/^lang-pack.json: .*UTF-8/);
});
