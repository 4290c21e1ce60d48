import { readFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { expect, test } from "vitest";
import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { settingsSchemaWith } from "../../config/settings.ts";
import { providerRules } from "../../providers/providerRules.ts";
import { loadProjectSettings } from "../../src/operations/loadProjectSettings.ts";
import { scratch } from "../support/scratch.ts";

const load = (content: string | Uint8Array | object) =>
  loadProjectSettings(scratch({ "translator.config.json": content }).root);

test("config/schema.json is what `npm run schema` writes", () => {
  expect(JSON.parse(readFileSync("config/schema.json", "utf8"))).toEqual(
    toJsonSchema(settingsSchemaWith(providerRules.options)),
  );
});

test("settings read alike with comments, a trailing comma, CRLF and any byte-order mark", async () => {
  const text = '\uFEFF{\r\n  // ours\r\n  "targetCultures": ["de",],\r\n}';
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le")]) {
    expect(await load(bytes)).toEqual({ targetCultures: ["de"] });
  }
});

test.each([
  [{ targetCulture: ["de"] }, ':2: Unknown setting "targetCulture". Did you mean "targetCultures"?'],
  [{ resources: [{ paht: "x" }] }, 'Unknown setting "resources[0].paht". Did you mean "path"?'],
  [{ providers: [{ type: "deepl", apikey: "k" }] }, 'Did you mean "apiKey"?'],
  [{ providers: [{ type: "deeple" }] }, ':4: Unknown provider "deeple". Did you mean "deepl"?'],
  [{ providers: [{ type: "deepl", concurrency: 0 }] }, '"providers[0].concurrency" must be >=1'],
  [{ providers: [{}] }, '"providers[0].type" is required'],
  [{ targetCultures: "de" }, '"targetCultures" must be a list'],
  [{ targetCultures: ["de", "german"] }, ':4: "targetCultures[1]": "german" is not a culture'],
  [{ resources: [{ path: "{culture}.x", format: "jsn" }] }, 'Did you mean "json"?'],
  [{ resources: [{ path: "{culture}.x", syntax: "ICU" }] }, 'Did you mean "icu"?'],
  [[], "must be an object"],
  ['{\n"cache": "a"\n"x": 1}', ":3: not valid JSON (comma expected)"],
])("%j is refused with its place and the fix", async (settings, message) => {
  await expect(load(settings)).rejects.toThrow(message);
});

test.each(['{"providers":[{"type":"deepl","apiKey":987654}]}', '{"providers":[{"type":"deepl","apiKey":k987654}]}'])(
  "an error does not repeat a key",
  async (text) => {
    const error = await load(text).catch((caught) => caught);
    expect(error.name).toBe("SettingsError");
    expect(error.message).not.toContain("987654");
  },
);

test("only a settings file that is named has to exist", async () => {
  const { root } = scratch();
  expect(await loadProjectSettings(root)).toEqual({});
  await expect(loadProjectSettings(root, "other.json")).rejects.toThrow("other.json: there is no such file");
});

test("the environment wins over .env, unless its variable is empty", () => {
  const { root } = scratch({ ".env": Buffer.from('\uFEFFA=1\r\n# note\r\nexport B="2"\r\nC=3\r\n', "utf16le") });
  expect(loadEnvironment(root, { B: "", C: "own" })).toEqual({ A: "1", B: "2", C: "own" });
});
