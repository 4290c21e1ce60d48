import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { hasDotnet } from "../support/needs.ts";
import { resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const awkward = Object.fromEntries(
  [
    "class",
    "404",
    "Name",
    "name",
    "Name:",
    "ToString",
    "TextRequest",
    "Shared",
    'a "b" \\ */ </summary> &',
    "😀",
    "日本語",
    "a\u2028b",
    "__proto__",
  ].map((key) => [key, `${key}\n@internal`]),
);

/** The numbers of the lines that are marked as wrong. */
const marked = (code: string) =>
  code.split("\n").flatMap((line, index) => (line.includes("// wrong") ? index + 1 : []));
const reported = (output: string, pattern: RegExp) => [
  ...new Set([...output.matchAll(pattern)].map(([, line]) => Number(line))),
];

test("tsc accepts the types, and rejects a wrong key and wrong arguments", async () => {
  const code = `import i18next from "i18next";
    import type { Key, Resources, Translate } from "./translations.g.js";
    declare module "i18next" { interface CustomTypeOptions { resources: Resources } }
    const t = i18next.getFixedT(null, "shop") as Translate<"shop">;
    declare const icu: Translate<"icu">;
    declare const any: Translate;
    export const key: Key = "404";
    t("cart.title");
    t("cart.title", { lng: "de" });
    t("steps.1");
    t("hello", { name: "Ann", user: { city: "Ulm" }, lng: "de" });
    t("seat", { count: 2 });
    icu("due", { n: 1, on: new Date(), who: "she" });
    any("hello", { name: "Ann", user: {} });
    i18next.getFixedT("en", "shop")("seat", { count: 2 });
    t("cart.titel"); // wrong
    t("due"); // wrong
    t("seat_one"); // wrong
    t("hello"); // wrong
    t("hello", { nmae: "Ann", user: {} }); // wrong
    t("seat", { count: "two" }); // wrong
    icu("due", { n: "1", on: new Date(), who: "she" }); // wrong
    any("hello"); // wrong
    i18next.getFixedT("en", "shop")("cart.titel"); // wrong`;
  const folder = scratch({
    "package.json": { type: "module" },
    "locales/en/shop.json": {
      cart: { title: "Cart {not} 100%s" },
      steps: ["One", "Two"],
      hello: "Hello {{name}} of {{user.city}}",
      seat_one: "A seat",
      seat_other: "{{count}} seats",
    },
    "locales/en/icu.json": { due: "{n, plural, other {# on {on, date}}} {who, select, she {her} other {them}}" },
    "locales/en/awkward.json": awkward,
    "locales/de/shop.json": {},
    "use.ts": code,
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        noEmit: true,
        module: "nodenext",
        lib: ["es2022"],
        types: [],
        skipLibCheck: true,
        paths: { i18next: [resolve("node_modules/i18next/index.d.mts")] },
      },
    },
  });
  expect(await locsync(folder.root, ["types"])).toMatchObject({ code: 0, stderr: "" });
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc], { cwd: folder.root, encoding: "utf8" });
  expect(stdout.match(/^(?!use\.ts)\S.*/gm)).toBeNull();
  expect(reported(stdout, /^use\.ts\((\d+)/gm)).toEqual(marked(code));
}, 180_000);

test.skipIf(!hasDotnet())(
  "dotnet builds and runs the types, and rejects a wrong key and wrong arguments",
  async () => {
    const program = (
      wrong: string,
    ) => `using System; using Microsoft.Extensions.DependencyInjection; using Microsoft.Extensions.Localization;
      namespace App { class Shared { static void Main() {
        var services = new ServiceCollection().AddLogging().AddLocalization(o => o.ResourcesPath = "Resources");
        var texts = services.BuildServiceProvider().GetRequiredService<IStringLocalizer<Shared>>();
        Console.WriteLine(texts[TextKeys.Shared.SignUp]);
        Console.WriteLine(texts.GetString(TextKeys.Shared.TotalWith(2, null, "Ann")));
        Console.WriteLine(TextKeys.Shared.Name + TextKeys.Shared._404 + TextKeys.Menu.Items._0.Label);
        Console.WriteLine(TextKeys.Menu.HelloWith(@class: 1, userName: "Ann").Key);
        ${wrong}
      } } }`;
    const folder = scratch({
      "App.csproj": `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup>
        <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework><LangVersion>7.3</LangVersion>
        <TreatWarningsAsErrors>true</TreatWarningsAsErrors><GenerateDocumentationFile>true</GenerateDocumentationFile>
        <UseAppHost>false</UseAppHost><RunAnalyzers>false</RunAnalyzers><StaticWebAssetsEnabled>false</StaticWebAssetsEnabled></PropertyGroup></Project>`,
      "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
      "Program.cs": program(""),
      "Resources/Shared.resx": resx({ "Sign up": "Join", Total: "{2} has {0:D3} {{1}}", Name: "N", 404: "Gone" }),
      "Resources/Shared.de.resx": resx({}),
      "Resources/Menu.en.json": { ...awkward, items: [{ label: "L" }], hello: "Hi {user-name} of {class}" },
      "Resources/Menu.de.json": {},
    });
    expect(await locsync(folder.root, ["types"])).toMatchObject({ code: 0, stderr: "" });
    const dotnet = (...args: string[]) => spawnSync("dotnet", args, { cwd: folder.root, encoding: "utf8" }).stdout;
    const build = ["build", "--output", "bin", "--disable-build-servers"];
    expect(dotnet(...build)).toMatch(/ 0 Warning\(s\)\s+0 Error\(s\)/);
    expect(dotnet("bin/App.dll").trim().split(/\r?\n/)).toEqual([
      "Join",
      "Ann has 002 {1}",
      "Name404items[0].label",
      "hello",
    ]);

    const wrong = program(`Console.WriteLine(texts[TextKeys.Shared.SingUp]); // wrong
      texts.GetString(TextKeys.Shared.TotalWith(2)); // wrong
      texts.GetString(TextKeys.Shared.TotalWith("two", null, "Ann")); // wrong`);
    folder.write("Program.cs", wrong);
    const lines = reported(dotnet(...build, "--no-restore"), /Program\.cs\((\d+),\d+\): error/g);
    expect(lines.sort((a, b) => a - b)).toEqual(marked(wrong));
  },
  400_000,
);
