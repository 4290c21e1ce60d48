import { expect, test } from "vitest";
import { locsync, startLocsync } from "../../support/cli.ts";
import { project, resx } from "../../support/project.ts";

const lookUp = (key: string, baseName: string) =>
  `      ResourceManagerStringLocalizer searched for '${key}' in '${baseName}' with culture 'de-DE'.\n`;
const missing = (catalog: string, key: string, text = key) =>
  `i18next::translator: missingKey de ${catalog} ${key} ${text}\n`;
const csproj = (properties = "") =>
  `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup>${properties}</PropertyGroup></Project>`;
const program = 'builder.Services.AddLocalization(o => o.ResourcesPath = "Resources");';
const json = { "locales/en/common.json": { a: "Save" }, "locales/de/common.json": { a: "Sichern" } };
const german = { targetCultures: ["de"] };

test.each([
  ["dots by default", {}, "App.Resources.Pages.Index", "src/App/Resources/Pages.Index.de.resx"],
  [
    "folders where the project has them",
    { "src/App/Resources/Pages/About.de.resx": resx({ "About us": "Über uns" }) },
    "App.Resources.Pages.Index",
    "src/App/Resources/Pages/Index.de.resx",
  ],
  [
    "a root namespace of its own",
    { "src/App/App.csproj": csproj("<RootNamespace>Acme.Web</RootNamespace>") },
    "Acme.Web.Resources.Shared",
    "src/App/Resources/Shared.de.resx",
  ],
  [
    "no ResourcesPath",
    { "src/App/Program.cs": "", "src/App/Pages/a.txt": "" },
    "App.Pages.Index",
    "src/App/Pages/Index.de.resx",
  ],
  ["a library", { "src/App.Core/App.Core.csproj": csproj() }, "App.Core.Texts", "src/App.Core/Texts.de.resx"],
])("a base name leads to its resx file: %s", async (_, files, baseName, file) => {
  const log = lookUp("Log in", baseName);
  const app = await project({ "src/App/App.csproj": csproj(), "src/App/Program.cs": program, ...files, log }, german);
  expect((await app.fill({ logs: ["log"] })).texts).toMatchObject([{ file, key: "Log in", text: "[DE] Log in" }]);
  expect(await app.fill({ logs: ["log"] })).toMatchObject({ added: [], texts: [], problems: [] });
});

test("a key goes into the source where there is one, and a look-up that was found changes nothing", async () => {
  const app = await project({
    "App.csproj": csproj(),
    "Resources/Shared.resx": resx({ Title: "Shop" }),
    "Resources/Shared.de.resx": resx({ Title: "Laden" }),
    log: lookUp("Title", "App.Resources.Shared") + lookUp("Log in", "App.Resources.Shared"),
  });
  await app.fill({ logs: ["log"] });
  expect(app.read("Resources/Shared.resx")).toBe(resx({ Title: "Shop", "Log in": "Log in" }));
  expect(app.read("Resources/Shared.de.resx")).toBe(resx({ Title: "Laden", "Log in": "[DE] Log in" }));
});

test.each([
  'Missing message: "app.close" for locale "de", using default message (Close) as fallback.',
  missing("translation", "app.close", "Close"),
])("a file of FormatJS descriptors gains a descriptor, and no description is translated: %s", async (log) => {
  const source = { app: { defaultMessage: "Book", description: "A verb" } };
  const app = await project({ "lang/en.json": source, log }, german);
  await app.fill({ logs: ["log"] });
  expect(app.json("lang/en.json")).toEqual({ ...source, "app.close": { defaultMessage: "Close" } });
  expect(app.json("lang/de.json")).toEqual({
    app: { defaultMessage: "[DE] Book" },
    "app.close": { defaultMessage: "[DE] Close" },
  });
  expect(await app.fill({ logs: ["log"] })).toMatchObject({ added: [], texts: [], problems: [] });
});

test("no catalog name leads outside the resources", async () => {
  const names = ["../../out", "/tmp/out", "a/../../../out", "C:\\out", "nul", ".git/x", "Other.Library.Texts"];
  const log = names.map((name) => missing(name, "a.b", "Hello")).join("") + lookUp("Log in", "App.Elsewhere.Texts");
  const app = await project(
    { ...json, "App.csproj": csproj(), log },
    { resources: [{ path: "locales/{culture}/{name}.json" }] },
  );
  await app.fill();
  const before = app.snapshot();
  const { added, problems } = await app.fill({ logs: ["log"] });
  expect(added).toEqual([]);
  expect(problems.map(({ code }) => code)).toEqual(Array(names.length + 1).fill("held"));
  expect(app.snapshot()).toEqual(before);
});

test("fill --log reads globs and standard input, and lists what it held back", async () => {
  const app = await project({
    ...json,
    "logs/1.log": Buffer.from(`\uFEFF${missing("common", "b.c", "Größe")}`, "utf16le"),
  });
  const { child, done } = startLocsync(app.root, ["fill", "--log", "logs/*.log", "--log", "-"]);
  child.stdin.end(missing("common", "Open it") + missing("common", "err_404"));
  const { code, stdout, stderr } = await done;
  expect(app.json("locales/de/common.json")).toEqual({
    a: "Sichern",
    b: { c: "[DE] Größe" },
    "Open it": "[DE] Open it",
  });
  expect(stdout).toContain("Added 2 new keys.");
  expect(stderr).toContain('"err_404" (held)');
  expect(code).toBe(0);
});

test("a dry run names the new keys, and writes nothing", async () => {
  const app = await project({ ...json, log: missing("common", "b.c", "Open") + missing("other", "d.e", "Close") });
  const before = app.snapshot();
  const { added, planned } = await app.fill({ logs: ["log"], dryRun: true });
  expect(added?.map(({ key }) => key)).toEqual(["b.c", "d.e"]);
  expect(planned.map(({ text }) => text)).toEqual(["Open", "Close"]);
  expect(app.snapshot()).toEqual(before);
});

test("a log that is absent is a usage error, and one that names no key a warning", async () => {
  const app = await project({ ...json, log: "info: started\n" });
  await expect(app.fill({ logs: ["none.log"] })).rejects.toThrow(
    "The log none.log cannot be read: there is no such file.",
  );
  await expect(app.fill({ logs: ["*.txt"] })).rejects.toThrow('No log matches "*.txt".');
  expect((await app.fill({ logs: ["log"] })).problems).toMatchObject([{ severity: "warning", code: "log" }]);
});

test("fill --scan adds and translates the keys in code", async () => {
  const app = await project({ ...json, "app.js": 'import i18next from "i18next";\ni18next.t("common:b", "Open");\n' });
  expect((await locsync(app.root, ["fill", "--scan"])).code).toBe(0);
  expect(app.json("locales/de/common.json")).toEqual({ a: "Sichern", b: "[DE] Open" });
});

test("one run adds no more keys of a log than newKeysPerMinute, and says what it left", async () => {
  const log = ["Red one", "Green one", "Blue one"].map((key) => missing("common", key)).join("");
  const app = await project({ ...json, log }, { watch: { newKeysPerMinute: 2 } });
  const { problems } = await app.fill({ logs: ["log"] });
  expect(app.sent()).toEqual(["Red one", "Green one"]);
  expect(problems).toMatchObject([
    { severity: "error", message: expect.stringMatching(/^1 new key .*newKeysPerMinute/) },
  ]);
});

test("of two new keys that differ only in case, a resx takes the first", async () => {
  const log = lookUp("Log in", "App.Resources.Shared") + lookUp("Log In", "App.Resources.Shared");
  const app = await project({ "App.csproj": csproj(), "Program.cs": program, log }, german);
  expect(await app.fill({ logs: ["log"] })).toMatchObject({
    texts: [{ key: "Log in" }],
    problems: [{ severity: "warning", key: "Log In", message: expect.stringContaining('"Log in"') }],
  });
});

test("when one key gives a catalog its source file, the keys that came with it go there too", async () => {
  const own = { watch: { logPatterns: ["^(?<catalog>\\S+): (?<key>[^=]+)(=(?<text>.*))?"] } };
  const log = "App.Resources.Shared: Log in\nApp.Resources.Shared: err_card=Declined\n";
  const app = await project({ "App.csproj": csproj(), "Program.cs": program, log }, { ...german, ...own });
  await app.fill({ logs: ["log"] });
  expect(app.read("Resources/Shared.en.resx")).toMatch(/name="Log in".*name="err_card"/s);
  expect((await app.fill()).problems).toEqual([]);
});

test.each([
  ["i18next", ["gender_other", "my_files", "{{count}} figs"]],
  ["i18next26", ["gender_other", "my_files_one", "my_files_other", "{{count}} figs_one", "{{count}} figs_other"]],
])("the debug log of the real %s adds its plurals", async (name, keys) => {
  let log = "";
  const print = (args: unknown[]) => {
    log += `${args.join(" ")}\n`;
  };
  const i18next = (await import(name)).createInstance().use({ type: "logger", log: print, warn: print, error: print });
  const t = await i18next.init({
    lng: "pl",
    debug: true,
    showSupportNotice: false,
    defaultNS: "common",
    resources: {},
  });
  const defaults = { defaultValue_one: "{{count}} file", defaultValue_other: "{{count}} files" };
  for (const count of [5, 1]) t("my_files", { count, ...defaults, defaultValue: "{{count}} files" });
  t("gender_other", "Other");
  t("{{count}} figs", { count: 5 });

  const app = await project({ ...json, log });
  await app.fill({ logs: ["log"] });
  const source = app.json("locales/en/common.json");
  expect(Object.keys(source).sort()).toEqual(["a", ...keys]);
  if (name === "i18next26")
    expect(source).toMatchObject({ my_files_one: "{{count}} file", my_files_other: "{{count}} files" });
});

const page = 'namespace App; class Page(IStringLocalizer<Page> texts) { string Title => texts["Log in"]; }';
const withPath = (value: string) => ({
  "App/App.csproj": csproj(),
  "App/Program.cs": program.replace('"Resources"', value),
  "App/Page.cs": page,
});

test.each([
  ["a constant of another project", "Paths.Texts", { "Core/Paths.cs": 'const string Texts = "Words";' }, "Words"],
  ["nameof", "nameof(Words)", {}, "Words"],
  ["a setting, beside the usual folder", 'config["Path"]', { "App/Resources/readme.txt": "" }, "Resources"],
])("a scanned key goes under a ResourcesPath that is %s", async (_, value, files, folder) => {
  const app = await project({ ...withPath(value), ...files }, german);
  expect((await app.fill({ scan: true })).texts).toMatchObject([{ file: `App/${folder}/Page.de.resx` }]);
});

test("with a ResourcesPath that only the application knows, a scan writes nothing and says why", async () => {
  const app = await project({ ...withPath('config["Path"]'), ...json }, german);
  const { texts, problems } = await app.fill({ scan: true });
  expect(texts).toEqual([]);
  expect(problems).toContainEqual(expect.objectContaining({ message: expect.stringContaining("ResourcesPath") }));
});

test("a path with brackets names a nested key", async () => {
  const source = { menu: { "Save as...": "Save as..." }, steps: ["First"] };
  const log = ['menu["Save as..."]', "steps[0]", "menu['Open. Now']"]
    .map((key) => `[intlify] Not found '${key}' key in 'de' locale messages.\n`)
    .join("");
  const app = await project({ "locales/en.json": source, log }, german);
  expect((await app.fill({ logs: ["log"] })).added).toMatchObject([{ key: "menu.Open. Now" }]);
  expect(Object.keys(app.json("locales/en.json").menu)).toEqual(["Save as...", "Open. Now"]);
});

test.each([
  "services.AddSingleton<IStringLocalizerFactory>(provider => new Texts());",
  "builder.Register<Texts>().As<IStringLocalizerFactory>();",
])("a scan makes no resx file for an application with a localizer of its own: %s", async (setUp) => {
  const app = await project({ ...withPath('""'), "App/Program.cs": setUp, ...json }, german);
  expect(await app.fill({ scan: true })).toMatchObject({ added: [], problems: [{ code: "unchecked" }] });
});
