import { execFileSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { FluentBundle, FluentResource } from "@fluent/bundle";
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { languages } from "../../src/catalog/culture.ts";
import type { Key } from "../../src/catalog/key.ts";
import type { Format } from "../../src/formats/format.ts";
import { numerusForms } from "../../src/formats/qt/numerusForms.ts";
import { formats } from "../../src/formats/registry.ts";
import { anyString } from "../formats/awkward.ts";
import { attempt, change, read, readSource } from "../formats/write.ts";
import { hasDotnet } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";
import { compileWithQt, hasPhp, hasQt, readWithPhp, readWithPlistlib, saved } from "./readers/codeReaders.ts";
import { hasPython } from "./readers/readers.ts";

const load = async (name: string) => (await formats.find((each) => each.name === name)?.load()) as Format;
const code = [
  "${process.exit(1)}",
  "{$argv[0]}",
  "?><?php exit(1);",
  "'.exit(1).'",
  '"+x+"',
  "`",
  "\\'",
  "*/",
  '"""',
  "'''",
];
const anyText = fc.oneof(anyString, fc.constantFrom(...code), fc.constant("word")).filter(Boolean);

/**
 * Files made by random runs of writes and removals, starting from none, each with the texts that it should hold then.
 * Every step is checked with our own reader. The caller has another program read the results.
 */
async function histories(name: string, model: string, texts = anyText) {
  const format = await load(name);
  const keys = readSource(format, model)
    .filter(({ locked }) => !locked)
    .map(({ key }) => key);
  const action = fc.oneof({ arbitrary: texts, weight: 4 }, fc.constant(undefined), fc.constant(null));
  const steps = fc.array(fc.tuple(...keys.map(() => action)), { minLength: 1, maxLength: 4 });
  const results = fc.sample(steps, { seed: 17, numRuns: 80 }).flatMap((run) => {
    let text = "";
    const expected = new Map<string, string>();
    for (const step of run) {
      const changes = keys.flatMap((key, index) => (step[index] === null ? [] : change(key, step[index])));
      const result = attempt(format, text, changes, { model, sourceCulture: "en" });
      const refused = result.refused.map(({ key }) => key.join("."));
      for (const { key, text: wanted } of changes.filter(({ key }) => !refused.includes(key.join(".")))) {
        if (wanted === undefined) expected.delete(key.join("."));
        else expected.set(key.join("."), wanted);
      }
      text = result.text;
      const own = read(format, text).filter((entry) => entry.text !== "");
      expect(new Map(own.map((entry) => [entry.key.join("."), entry.text])), text).toEqual(expected);
    }
    return expected.size > 0 ? { text, expected: Object.fromEntries(expected) } : [];
  });
  expect(results.flatMap(({ expected }) => Object.keys(expected)).length).toBeGreaterThan(keys.length * 25);
  return { files: results.map(({ text }) => text), expected: results.map(({ expected }) => expected) };
}

/** The strings in a value that are not empty, by their paths. */
function textsIn(value: unknown, path: Key = []): Record<string, string> {
  if (typeof value === "string")
    return value && !/^NSStringFormat/.test(`${path.at(-1)}`) ? { [path.join(".")]: value } : {};
  return Object.assign({}, ...Object.entries(value ?? {}).map(([key, each]) => textsIn(each, [...path, key])));
}

describe("after any writes and removals, another program reads the texts that were meant", () => {
  test.runIf(hasPhp)("PHP", async () => {
    const model = `<?php\nreturn [\n  'a' => 'x', // Note\n  'n' => 1,\n  'b' => [\n    404 => 'x',\n    'c' => ['d' => 'x', 'e' => 'x'],\n  ],\n  'list' => ['x', 'x', ['f' => 'x']],\n];\n`;
    for (const each of [model, model.replaceAll("'", '"').replaceAll("\n", "\r\n")]) {
      const { files, expected } = await histories("php", each);
      expect(readWithPhp(saved(files, ".php")).map((value) => textsIn(value))).toEqual(expected);
    }
  });

  test("Node", async () => {
    const model = `module.exports = {\n  a: 'x',\n  f: (n) => n,\n  b: {\n    404: 'x',\n    'c-d': { e: 'x', ...{ n: 1 }, g: 'x' }\n  },\n  list: ['x', 'x', { h: 'x' }]\n}\n`;
    const { files, expected } = await histories("javascript", model);
    expect(files.map((file) => textsIn(runInNewContext(file, { module: {} })))).toEqual(expected);
  });

  test("smol-toml", async () => {
    const model = `a = "x"\nb.c = "x"\nb.d.e = "x"\nlist = ["x", "x"]\n\n[t.u]\nf = "x"\n\n[t]\ng = "x"\n"h i" = { j = "x", k = "x" }\n\n[v]\nw.x = "x"\n\n[v.w.y]\nz = "x"\n`;
    const { files, expected } = await histories("toml", model);
    expect(files.map((file) => textsIn(parseToml(file)))).toEqual(expected);
  });

  test("@fluent/bundle", async () => {
    const words = fc.string({
      unit: fc.constantFrom("a", "é", " b", "\nc", "\n  d", "\n\ne", "=", "#", '"', "\\", "["),
      minLength: 1,
    });
    const { files, expected } = await histories(
      "fluent",
      "a = x\n\nb = x\n    .c = x\n    .d = x\ne =\n    .f = x\ng =\n    x\n    x\n",
      words.map((each) => `w${each}`),
    );
    const texts = files.map((file) => {
      const bundle = new FluentBundle("de");
      const patterns = new FluentResource(file).body.flatMap(({ id, value, attributes }) => [
        ...(value ? [[id, value] as const] : []),
        ...Object.entries(attributes).map(([name, pattern]) => [`${id}.${name}`, pattern] as const),
      ]);
      return Object.fromEntries(patterns.map(([key, pattern]) => [key, bundle.formatPattern(pattern)]));
    });
    expect(texts).toEqual(expected);
  });

  test.runIf(hasPython)("plistlib", async () => {
    const string = (key: string, text = "x") => `<key>${key}</key><string>${text}</string>`;
    const variable = `<key>n</key><dict>${string("NSStringFormatSpecTypeKey", "NSStringPluralRuleType")}${string("one")}${string("other")}</dict>`;
    const message = (name: string) =>
      `\n<key>${name}</key><dict>${string("NSStringLocalizedFormatKey")}${variable}</dict>`;
    const { files, expected } = await histories(
      "stringsdict",
      `<plist><dict>${message("a")}${message("b")}</dict></plist>`,
    );
    expect(readWithPlistlib(saved(files, ".stringsdict")).map((value) => textsIn(value))).toEqual(expected);
  });

  test.runIf(hasQt)("lrelease", async () => {
    const context = (name: string) =>
      `<context><name>${name}</name>\n<message><source>a</source><translation/></message>\n<message numerus="yes"><source>n</source></message></context>`;
    // Qt drops a byte-order mark at the start of a text, and ends a length variant at U+009C.
    const texts = anyText.filter((text) => !/^\uFEFF|\x9C|\0/.test(text));
    const { files, expected } = await histories(
      "qt",
      `<TS version="2.1" language="en">${context("A")}${context("B")}</TS>`,
      texts,
    );
    const compiled = compileWithQt(saved(files, ".ts")).map(({ texts }) =>
      Object.entries(texts).map(([key, [one, other]]) =>
        key.endsWith("n") ? { [key]: { "[one]": one, "[other]": other } } : { [key]: one },
      ),
    );
    // lrelease leaves out a plural whose first form was removed.
    const whole = expected.map((texts) =>
      Object.fromEntries(Object.entries(texts).filter(([key]) => key.replace("[other]", "[one]") in texts)),
    );
    expect(compiled.map((parts) => textsIn(Object.assign({}, ...parts)))).toEqual(whole);
  });

  test.runIf(hasDotnet())(
    ".NET's XmlDocument",
    async () => {
      const models = [
        '<localizationDictionary culture="en">\n<texts>\n<text name="a" value="x" />\n<text name="b" value="x" />\n</texts></localizationDictionary>',
        '<Language Name="English"><LocaleResource Name="a"><Value>x</Value></LocaleResource><LocaleResource Name="b"><Value>x</Value></LocaleResource></Language>',
        '<language><area alias="a"><key alias="b">x</key><key alias="c">x</key></area><area alias="d"><key alias="b">x</key></area></language>',
      ];
      const all = await Promise.all(models.map((model) => histories("key-value-xml", model)));
      const app = scratch({
        "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
        "Read.csproj": `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>
          <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework><UseAppHost>false</UseAppHost></PropertyGroup></Project>`,
        "Read.cs": `using System.Xml;
          Console.Write(System.Text.Json.JsonSerializer.Serialize(args.Select(path => {
            var document = new XmlDocument { PreserveWhitespace = true };
            document.Load(path);
            return document.SelectNodes("//text | //LocaleResource | //key").Cast<XmlElement>().ToDictionary(
              item => (item.Name == "key" ? item.ParentNode.Attributes[0].Value + "." : "") + item.Attributes[0].Value,
              item => item.Attributes["value"]?.Value ?? ((XmlNode)item["Value"] ?? item).InnerText);
          })));`,
      });
      const dotnet = (...args: string[]) => execFileSync("dotnet", args, { cwd: app.root, encoding: "utf8" });
      dotnet("build", "--output", "bin", "--disable-build-servers");
      const paths = saved(
        all.flatMap(({ files }) => files),
        ".xml",
      );
      expect(JSON.parse(dotnet("bin/Read.dll", ...paths))).toEqual(all.flatMap(({ expected }) => expected));
    },
    120_000,
  );
});

test.runIf(hasQt)("in every language that Qt knows, each plural form stands where its number finds it", async () => {
  const qt = await load("qt");
  const cultures = [...languages, "pt-BR"];
  const files = cultures.map((culture) => {
    const changes = numerusForms(culture).map(({ category, sample }) =>
      change(["A", "n", `[${category}]`], `${sample}`),
    );
    return attempt(qt, "", changes, { culture }).text;
  });
  // Of a language that it does not know, Qt keeps one form and has no rule.
  const compiled = compileWithQt(saved(files, ".ts")).map((file, index) => ({
    ...file,
    culture: cultures[index] ?? "",
  }));
  const ruled = compiled.filter(({ formOf, culture }) => numerusForms(culture).length === 1 || formOf(1) !== formOf(5));
  const wrong = ruled.filter(({ texts, formOf, culture }) => {
    const samples = numerusForms(culture).map(({ sample }) => sample);
    const count = new Set(Array.from({ length: 200 }, (_, n) => formOf(n))).size;
    return count !== samples.length || samples.some((sample) => texts["A.n"]?.[formOf(sample)] !== `${sample}`);
  });
  expect([ruled.length > 120, wrong.map(({ culture }) => culture)]).toEqual([true, []]);
});

test("a new culture's TypeScript modules pass tsc, and give the texts when they run", async () => {
  const app = await project({
    "locales/types.ts":
      "export interface Texts { title: string; max: number; greet(name: string): string; open: string; days: readonly string[] }\n",
    "locales/en.ts": `import { enMenu } from './en/menu.js';\nimport type { Texts } from './types.js';\n\nconst en: Texts = {\n  title: "The shop's door",\n  max: 3,\n  greet: (name) => \`Hi \${name}\`,\n  ...enMenu,\n};\n\nexport default en;\n`,
    "locales/en/menu.ts": "export const enMenu = {\n  open: 'Open',\n  days: ['Sunday', 'Monday'],\n} as const;\n",
  });
  await app.fill({ to: ["de"] });
  const options = {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    lib: ["lib.es5.d.ts"],
    types: [],
    skipLibCheck: true,
  };
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([app.path("locales/de.ts")], options));
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  const { default: de } = await import(app.path("locales/de.ts"));
  expect(de).toMatchObject({
    title: "[DE] The shop's door",
    max: 3,
    open: "[DE] Open",
    days: ["[DE] Sunday", "[DE] Monday"],
  });
});
