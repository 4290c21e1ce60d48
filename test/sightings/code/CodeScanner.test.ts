import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { CodeScanner } from "../../../src/sightings/code/CodeScanner.ts";
import { scratch } from "../../support/scratch.ts";
import { scanned, webProject } from "./scanned.ts";

const using = (...names: string[]) => Object.fromEntries(names.map((name) => [name, `t("${name}")`]));

test("tests, libraries, builds and what git ignores are left out", async () => {
  const others = [
    "a.test.ts",
    "a.stories.tsx",
    "__tests__/a.js",
    "wwwroot/lib/a.js",
    "a.min.js",
    "dist/a.js",
    "gen/a.js",
  ];
  const { keys } = await scanned({
    ...using("src/a.ts", "node_modules/x/a.js", ...others),
    ".gitignore": "gen/",
    "App.Tests/A.cs": 'class A(IStringLocalizer t) { string M() => t["made up"]; }',
  });
  expect(keys).toEqual(["src/a.ts"]);
});

test("include and exclude take globs and folders, and include can ask for tests", async () => {
  const files = using("src/a.ts", "src/a.test.ts", "src/old/b.ts", "tools/c.ts");
  expect((await scanned(files, { include: [".\\Src\\"], exclude: ["**/old"] })).keys).toEqual(["src/a.ts"]);
  expect((await scanned(files, { include: ["tools", "**/*.test.ts"] })).keys).toEqual(["src/a.test.ts", "tools/c.ts"]);
});

test("the settings name further functions", async () => {
  const { keys } = await scanned(
    { "a.js": "__('a'); lang.get('b', 'B'); cache.get('no')" },
    { functions: ["__", "lang.get"] },
  );
  expect(keys).toEqual(["a", "b"]);
});

test("a file that cannot be read is named with its line, and the rest goes on", async () => {
  const { keys, problems, unread } = await scanned({
    "a.js": "t('a');\n<<<<<<< HEAD\n",
    "b.js": Buffer.from("// ©\nt('b');\nt('café')", "latin1"),
    "c.js": Buffer.from("\uFEFFt('ç')", "utf16le"),
    "d.js": `t(${"(".repeat(50_000)}`,
    "e.astro": "",
  });
  expect(keys).toEqual(["b", "ç"]);
  expect(problems.map(({ file, line }) => [file, line])).toEqual([
    ["a.js", 2],
    ["d.js", undefined],
    ["b.js", 3],
    [undefined, undefined],
  ]);
  expect(unread.map(({ file }) => file).sort()).toEqual(["a.js", "b.js", "d.js", "e.astro"]);
});

test("a further scan sees changed, new and removed files, and what they mean for the others", async () => {
  const folder = scratch({
    ...webProject,
    "Views/_ViewImports.cshtml": "@inject IViewLocalizer L",
    "Views/V.cshtml": "@L[Keys.A]",
    "Keys.cs": 'static class Keys { public const string A = "one"; }',
    "a.js": "t('gone')",
  });
  const scanner = new CodeScanner(folder.root);
  const keys = async () => (await scanner.scan()).sightings.map(({ catalog = "", key }) => `${catalog}|${key}`);
  expect(await keys()).toEqual(["App.Resources.Views.V|one", "|gone"]);
  folder.write("Keys.cs", 'static class Keys { public const string A = "three"; }');
  folder.write("Views/_ViewImports.cshtml", "@inject IStringLocalizer<App.Shared> L");
  folder.write("b.js", "t('new')");
  rmSync(folder.path("a.js"));
  expect(await keys()).toEqual(["App.Resources.Shared|three", "|new"]);
  expect(["a.tsx", "App.csproj", "a.css", "a.test.ts"].map((file) => scanner.wants(file))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
