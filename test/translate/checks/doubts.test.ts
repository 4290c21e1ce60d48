import { expect, test } from "vitest";
import { check } from "../../../src/index.ts";
import { proposalBody } from "../../../src/operations/ci/proposalBody.ts";
import { locsync } from "../../support/cli.ts";
import { project } from "../../support/project.ts";

const replies: Record<string, string> = {
  Settings: "Settings",
  OK: "OK",
  "Your order is on its way to you": "Kommt",
  "Open the door": "Tür aufmachen",
};
const english = { same: "Settings", ok: "OK", short: "Your order is on its way to you", door: "Open the door" };

async function filled(settings: object = {}) {
  const files = { "locales/en.json": english, "locales/de.json": {} };
  const app = await project(files, settings, { translate: (text) => replies[text] ?? text });
  const report = await app.fill();
  const findings = async () =>
    (await check({ cwd: app.root })).findings.map((each) => `${each.severity} ${each.code} ${each.key}`);
  return { ...app, report, findings };
}

test("doubtful texts are written, reported as warnings, and cleared by approval or by an edit", async () => {
  const app = await filled();
  expect(await app.findings()).toEqual(["warning LOC016 short", "warning LOC017 same"]);
  expect((await locsync(app.root, ["approve", "same"])).code).toBe(0);
  app.write("locales/de.json", { ...app.json("locales/de.json"), short: "Naht" });
  expect(await app.findings()).toEqual([]);
});

test("the settings can make a doubt an error, or turn it off", async () => {
  const app = await filled({ check: { severity: { LOC016: "off", LOC017: "error" } } });
  expect(await app.findings()).toEqual(["error LOC017 same"]);
});

test("a machine's text is doubted where a person has translated the same source otherwise", async () => {
  const app = await filled({ check: { severity: { LOC016: "off", LOC017: "off" } } });
  app.write("locales/en.json", { ...english, gate: "Open the door" });
  app.write("locales/de.json", { ...app.json("locales/de.json"), gate: "Tür öffnen" });
  expect((await check({ cwd: app.root })).findings).toMatchObject([
    { code: "LOC018", key: "door", message: '"gate" has the same source, and reads "Tür öffnen".' },
  ]);
});

test("a machine's text that would be refused today is reported", async () => {
  const files = { "locales/en.json": { ready: "Are you ready?" }, "locales/de.json": {} };
  const app = await project(files, { glossary: { terms: { "Are you ready?": { de: "Are you ready?" } } } });
  await app.fill();
  app.write("translator.config.json", {});
  app.write("translator.lock", app.read("translator.lock").replace("copy", "deepl"));
  expect((await check({ cwd: app.root })).findings).toMatchObject([
    { code: "LOC015", message: "It is the source, untranslated." },
  ]);
});

test("the pull request lists doubts first", async () => {
  const app = await filled();
  app.write("locales/de.json", { ...app.json("locales/de.json"), gone: "Weg" });
  const body = proposalBody(app.report, await check({ cwd: app.root }), 10_000);
  expect(body.match(/(?<=^### )\w+/gm)).toEqual(["LOC016", "LOC017", "LOC009", "Texts"]);
});

test("pseudo text fails the check in a real culture only, and raises no doubt", async () => {
  const app = await project({ "locales/en.json": { save: "Save" } }, { targetCultures: ["ja", "en-XA"] });
  await app.fill({ provider: "pseudo" });
  expect((await check({ cwd: app.root })).findings).toMatchObject([
    { code: "LOC020", severity: "error", culture: "ja" },
  ]);
});
