import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { marked } from "marked";
import { SaxesParser } from "saxes";
import { expect, it } from "vitest";
import { createDatabase, databaseResource } from "../operations/exchange/database.ts";
import { locsync } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const odd = "50%, `a` | <img> @all [x](1) {0}\n::error::b\u0001";
const faulty = () =>
  scratch({
    ".git/HEAD": "",
    "my app, 1/locales/en.json": { [odd]: "Yes", b: "No" },
    "my app, 1/locales/de.json": { b: "Nein", old: "Alt" },
    "my app, 1/locales/fr.json": { b: "Non" },
    "my app, 1/translator.config.json": { check: { minCoverage: { fr: 90 }, severity: { LOC003: "error" } } },
  });
const clean = () => scratch({ "locales/en.json": { a: "Yes" }, "locales/de.json": { a: "Ja" } });
const run = (format: string) => locsync(faulty().root, ["-C", "my app, 1", "check", "--format", format]);

function elementsOf(xml: string) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
  parser.write(xml).close();
  return elements;
}

it("prints a line per finding with its fix, exits with 1, and writes nothing", async () => {
  const app = faulty();
  const before = app.snapshot();
  const { stdout, code } = await locsync(app.path("my app, 1"), ["check"]);
  expect(stdout.split("\n").filter(Boolean)).toEqual([
    'locales/en.json:2: error LOC003: "50%, `a` | <img> @all [x](1) {0}\\n::error::b\\u0001" (de, fr): It is missing.',
    '  fix: Run "locsync fill".',
    "error LOC011: fr: Coverage is 50%, and the minimum is 90%.",
    '  fix: Run "locsync fill".',
    'locales/de.json:3: warning LOC009: "old" (de): It is no longer in the source.',
    '  fix: Run "locsync prune".',
    "3 errors, 1 warning.",
  ]);
  expect(code).toBe(1);
  expect(app.snapshot()).toEqual(before);
});

it("exits with 0 for warnings alone, and with 2 for an unknown format", async () => {
  const app = clean();
  expect(await locsync(app.root, ["check"])).toMatchObject({ code: 0, stdout: "No findings.\n" });
  app.write("locales/de.json", { a: "Ja", old: "Alt" });
  expect(await locsync(app.root, ["check", "--quiet"])).toMatchObject({ code: 0, stdout: "" });
  expect(await locsync(app.root, ["check", "--format", "xml"])).toMatchObject({ code: 2 });
});

it("gives JSON each finding whole", async () => {
  const { findings } = JSON.parse((await run("json")).stdout);
  expect(findings).toHaveLength(4);
  expect(findings[0]).toMatchObject({ code: "LOC003", key: odd, culture: "de", file: "locales/en.json", line: 2 });
});

it("gives GitHub one escaped command per finding, with paths from the repository's root", async () => {
  const lines = (await run("github")).stdout.trimEnd().split("\n");
  expect(lines).toHaveLength(4);
  expect(lines[0]).toMatch(/^::error file=my app%2C 1\/locales\/en.json,line=2,title=LOC003 missing::"50%25, /);
  expect(lines[2]).toMatch(/^::warning file=/);
});

it("gives SARIF that its schema accepts", async () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  const { $schema: _, id: __, ...body } = schema;
  const validate = ajv.compile(body);
  const sarif = JSON.parse((await run("sarif")).stdout);
  for (const log of [sarif, JSON.parse((await locsync(clean().root, ["check", "--format", "sarif"])).stdout)]) {
    validate(log);
    expect(validate.errors).toBeNull();
  }
  const [{ results, tool }] = sarif.runs;
  expect(results.map((each) => each.locations[0].physicalLocation.artifactLocation.uri).slice(1, 3)).toEqual([
    "my%20app%2C%201/locales/en.json",
    "my%20app%2C%201/translator.config.json",
  ]);
  for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
  expect(new Set(results.map((each) => each.partialFingerprints["locsync/v1"])).size).toBe(4);
  results[0].level = "fatal";
  expect(validate(sarif)).toBe(false);
});

it("gives well-formed JUnit, with a passing case where all is well", async () => {
  const elements = elementsOf((await run("junit")).stdout);
  expect(elements[0]).toMatchObject({ tag: "testsuites", tests: "4", failures: "3" });
  expect(elements.filter((each) => each.tag === "failure")).toHaveLength(3);
  expect(elements.find((each) => each.tag === "failure").message).toContain("<img>");
  const passing = elementsOf((await locsync(clean().root, ["check", "--format", "junit"])).stdout);
  expect(passing.map((each) => each.tag)).toEqual(["testsuites", "testsuite", "testcase"]);
});

it("gives Markdown in which a key is only ever code", async () => {
  const html = marked.parse((await run("markdown")).stdout);
  expect(html).toContain("<td>de</td>");
  expect(html).toContain("&lt;img&gt; @all [x](1)");
  expect(html.replace(/<code>.*?<\/code>/g, "")).not.toMatch(/img|@all|<a /);
});

it("checks a database, and annotates no file that does not exist", async () => {
  const app = scratch({ "translator.config.json": { resources: [databaseResource] } });
  createDatabase(app, [["de", "Hi {0}", "Hallo {1}"]]);
  expect((await locsync(app.root, ["check", "--format", "github"])).stdout.split("\n").slice(0, 2)).toEqual([
    expect.stringMatching(/^::error title=LOC003 missing::xlocalizer:XDbResources: "Hi \{0\}" \(tr\)/),
    expect.stringMatching(/^::error title=LOC005 /),
  ]);
  const [{ results }] = JSON.parse((await locsync(app.root, ["check", "--format", "sarif"])).stdout).runs;
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("translator.config.json");
});
