import { expect, test } from "vitest";
import { compilePatterns, LogParser } from "../../../src/sightings/logs/LogParser.ts";

function sightings(log: string, patterns: string[] = []) {
  const found: object[] = [];
  const compiled = compilePatterns(patterns);
  const parser = new LogParser(
    (sighting) => found.push(sighting),
    () => compiled,
  );
  for (const line of log.split("\n")) parser.read(line);
  return found;
}

const category = "Microsoft.Extensions.Localization.ResourceManagerStringLocalizer";
const catalog = "App.Resources.Pages.Index";
const message = (key: string, quote = (text: string) => text) =>
  `ResourceManagerStringLocalizer searched for '${quote(key)}' in '${quote(catalog)}' with culture '${quote("de-DE")}'.`;
const template =
  "ResourceManagerStringLocalizer searched for '{Key}' in '{LocationSearched}' with culture '{Culture}'.";
const values = (Key: string) => ({ Key, LocationSearched: catalog, Culture: "de-DE" });
const simple = (key: string) => `dbug: ${category}[1]\n${message(key).replace(/^/gm, "      ")}`;
const jsonConsole = (key: string, indent?: number) =>
  JSON.stringify(
    { Category: category, Message: message(key), State: { ...values(key), "{OriginalFormat}": template } },
    null,
    indent,
  ).replaceAll("'", "\\u0027");

const layouts: Record<string, (key: string) => string> = {
  "the simple console": simple,
  "the simple console in colour": (key) => simple(key).replace("dbug", "\x1b[40m\x1b[37mdbug\x1b[39m\x1b[49m"),
  "docker compose": (key) => simple(key).replace(/^/gm, "web-1  | "),
  "the JSON console": (key) => jsonConsole(key),
  "the indented JSON console": (key) => jsonConsole(key, 2),
  "Serilog's text": (key) => `[16:09:33 DBG] ${message(key)}`,
  "Serilog's text with quotes": (key) => `16:09 [Debug] ${message(key, (text) => JSON.stringify(text))}`,
  "Serilog's compact JSON": (key) => JSON.stringify({ "@mt": template, ...values(key) }),
  "Serilog's rendered compact JSON": (key) =>
    JSON.stringify({ "@m": message(key, (text) => `"${text.replaceAll('"', '\\"')}"`), ...values(key) }),
  "Serilog's JSON": (key) => JSON.stringify({ MessageTemplate: template, Properties: values(key) }),
};

test.each(Object.entries(layouts))("a look-up is read from %s, whatever its key holds", (_, layout) => {
  for (const key of ["Save", `It's "süß" in 'C:\\new'`, "Two\n  lines {0}", "{Culture} $& costs", "a' in 'b"]) {
    expect(sightings(`${layout(key)}\ninfo: Done`)).toEqual([{ key, catalog, culture: "de-DE" }]);
  }
});

test.each([
  ["A resource for 'Save' with culture 'de-DE' was not found.", { key: "Save", culture: "de-DE" }],
  [
    "MISSING: Resource Key (culture: sv): App.Page.Title. Probably class is not decorated with either [LocalizedModel]",
    { key: "App.Page.Title", culture: "sv", isFlat: true },
  ],
  ["Save resource to file, status: 'True', key: 'It's on', value: 'Es ist an'", { key: "It's on", isFlat: true }],
  ['[LocalizationHelper] "English (US/CA)" is missing a translation for key "Mixer.Mute"', { key: "Mixer.Mute" }],
  [
    "i18next::translator: missingKey de common cart.title Your cart\r",
    { key: "cart.title", text: "Your cart", catalog: "common", culture: "de" },
  ],
  [
    "i18next::translator: missingKey de common Save all Save all",
    { key: "Save all", catalog: "common", culture: "de" },
  ],
  ["[intlify] Not found 'Save it's all' key in 'de' locale messages.", { key: "Save it's all", culture: "de" }],
  ["[vue-i18n] Cannot translate the value of keypath 'a.b'. Use the value of keypath as default.", { key: "a.b" }],
  [
    '[@formatjs/intl Error MISSING_TRANSLATION] Missing message: "hi" for locale "de", using default message (Hi, {name}) as fallback.',
    { key: "hi", text: "Hi, {name}", culture: "de", isFlat: true },
  ],
  [
    'Missing message: "hi" for locale "de", using default message (Hi ,name) as fallback.',
    { key: "hi", culture: "de", isFlat: true },
  ],
  ['Missing message: "a.b" for locale "de", using id as fallback.', { key: "a.b", culture: "de", isFlat: true }],
])("%s", (line, sighting) => {
  expect(sightings(`12:00:01 WRN ${line}`)).toEqual([sighting]);
  expect(sightings(JSON.stringify({ Message: line }))).toEqual([sighting]);
});

test("a not-found line that repeats the look-up before it is no second sighting", () => {
  expect(sightings(`${message("Save")}\nA resource for 'Save' with culture 'de-DE' was not found.`)).toHaveLength(1);
});

test.each(["Save all Save everything", "sign in now Sign in"])("i18next's %j has no safe reading", (rest) => {
  expect(sightings(`i18next::translator: missingKey de common ${rest}`)).toEqual([]);
});

test("a message that never ends swallows no later one", () => {
  const log = `ResourceManagerStringLocalizer searched for 'cut off\nnoise\n${message("Save")}`;
  expect(sightings(log)).toMatchObject([{ key: "Save" }]);
});

test("a user's pattern gives its named groups, in text and in JSON", () => {
  const patterns = ["no text for (?<catalog>\\w+)/(?<key>\\S+)(?: = (?<text>.+))?$"];
  expect(sightings('no text for shop/a.b = Hello\r\n{"msg":"no text for shop/c"}\nother', patterns)).toEqual([
    { key: "a.b", catalog: "shop", text: "Hello" },
    { key: "c", catalog: "shop" },
  ]);
});

test("a pattern that is broken, or has no key, is named", () => {
  expect(() => compilePatterns(["(?<key>.)", "(.*)"])).toThrow('"watch.logPatterns[1]" needs a group');
  expect(() => compilePatterns(["(?<key>"])).toThrow(/"watch.logPatterns\[0\]": Invalid regular expression/);
});

test("XLocalizer.DB's warning names a key", () => {
  const log =
    "warn: XLocalizer.DB.EF.EFDbResourceProvider[0]\n      Resource not exist! Culture: 'tr-TR', Key: 'It's late. Go'\r";
  expect(sightings(log)).toEqual([{ key: "It's late. Go", culture: "tr-TR", isFlat: true }]);
});
