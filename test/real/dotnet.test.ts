import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { hasDotnet } from "../support/needs.ts";
import { project, resx } from "../support/project.ts";

const csproj = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <UseAppHost>false</UseAppHost>
    <MSBuildTreatWarningsAsErrors>true</MSBuildTreatWarningsAsErrors>
  </PropertyGroup>
</Project>`;

const program = `using System.Globalization;
string Text(string catalog, string culture, string key) => string.Format(
  CultureInfo.InvariantCulture,
  new System.Resources.ResourceManager("App." + catalog, typeof(Program).Assembly).GetString(key, new CultureInfo(culture)),
  1234.5, "Ann");
Console.Write(System.Text.Json.JsonSerializer.Serialize(args.Chunk(3).Select(each => Text(each[0], each[1], each[2]))));`;

test.skipIf(!hasDotnet())(
  "dotnet builds filled resx files, and ResourceManager formats the new texts",
  async () => {
    const app = await project(
      {
        "App.csproj": csproj,
        "Program.cs": program,
        "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
        "Strings.resx": resx({
          Price: "{1} pays [{0,-10:N2}]",
          Braces: "Type {{0}} for {1}",
          Markup: 'See <a href="{1}">fish & chips</a>',
          Lines: " First line\nSecond line: ",
          Kept: "Save",
        }),
        "Strings.es.resx": Buffer.from(`\uFEFF${resx({ Kept: "Guardar" }).replace("utf-8", "utf-16")}`, "utf16le"),
        "Views.Home.fr.resx": resx({ 'Say "hi" to {1}': "Saluer {1}" }),
      },
      { targetCultures: ["de", "es", "es-MX", "fr"] },
    );
    expect((await app.fill()).problems).toEqual([]);

    const dotnet = (...args: string[]) => execFileSync("dotnet", args, { cwd: app.root, encoding: "utf8" });
    dotnet("build", "--output", "bin", "--disable-build-servers");
    const cases = [
      ["Strings", "de", "Price", "[DE] Ann pays [1,234.50  ]"],
      ["Strings", "de", "Braces", "[DE] Type {0} for Ann"],
      ["Strings", "fr", "Markup", '[FR] See <a href="Ann">fish & chips</a>'],
      ["Strings", "es", "Lines", " [ES] First line\n[ES] Second line: "],
      ["Strings", "es-MX", "Kept", "Guardar"],
      ["Views.Home", "de", 'Say "hi" to {1}', '[DE] Say "hi" to Ann'],
    ];
    const texts = JSON.parse(dotnet("bin/App.dll", ...cases.flatMap((each) => each.slice(0, 3))));
    expect(texts).toEqual(cases.map((each) => each[3]));
  },
  240_000,
);
