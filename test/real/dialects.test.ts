import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { baseCompile } from "@intlify/message-compiler";
import fc from "fast-check";
import i18next from "i18next23";
import { describe, expect, test } from "vitest";
import { createI18n } from "vue-i18n";
import { i18nextV3Plurals } from "../../src/formats/kit/i18nextV3.ts";
import { roundTrip, rulesFor, textOf } from "../messages/roundTrip.ts";
import { needs, prints } from "../support/needs.ts";
import { project } from "../support/project.ts";

const cultures =
  "ar be cs cy de fa fr ga gd he hr hu id is ja jv ko lt lv mk mt or pl pt ro ru sk sl th tr uk vi zh".split(" ");

const selector = "/usr/share/php/Illuminate/Translation/MessageSelector.php";
const translator = "/usr/share/php/Symfony/Contracts/Translation/TranslatorTrait.php";
const hasFrameworks = prints("php", ["--version"], /^PHP/) && existsSync(selector) && existsSync(translator);

describe.runIf(needs("PHP with Laravel's and Symfony's translators", hasFrameworks))("in PHP", () => {
  const choose = {
    laravel: `require "/usr/share/php/Illuminate/Translation/autoload.php";
      $pick = fn($text, $n, $culture) => (new Illuminate\\Translation\\MessageSelector)->choose($text, $n, $culture);`,
    symfony: `require "${translator}"; class T { use Symfony\\Contracts\\Translation\\TranslatorTrait; }
      $pick = fn($text, $n, $culture) => (new T)->trans($text, ["%count%" => $n], null, $culture);`,
  };

  test.each([
    ["laravel", ":count pear|:count pears"],
    ["symfony", "%count% pear|%count% pears"],
  ] as const)("%s picks each form for the number that it was translated with, and no other form", (syntax, source) => {
    const letters = (text: string) => `${text} no${text.replace(/\D/g, "").replace(/\d/g, (d) => "abcdefghij"[+d])}`;
    const texts = cultures.map((culture) => [
      culture,
      textOf(roundTrip(source, rulesFor(syntax, { targetCulture: culture }), letters)),
    ]);
    const script = `${choose[syntax]} echo json_encode(array_map(fn($each) =>
      array_map(fn($n) => $pick($each[1], $n, $each[0]), range(0, 120)), json_decode(stream_get_contents(STDIN))));`;
    const picked = JSON.parse(execFileSync("php", ["-r", script], { input: JSON.stringify(texts), encoding: "utf8" }));
    const sampleOf = (text: string) => Number([...text.split(" no")[1]].map((c) => "abcdefghij".indexOf(c)).join(""));
    for (const [index, [culture, text]] of texts.entries()) {
      const samples = text.split("|").map(sampleOf);
      expect([culture, samples.map((number) => sampleOf(picked[index][number]))]).toEqual([culture, samples]);
      expect([culture, new Set(picked[index].map(sampleOf)).size]).toEqual([culture, samples.length]);
    }
  });
});

describe("i18next v3", () => {
  const source = { book: "{{count}} book", book_plural: "{{count}} books" };

  test("every culture gets the keys that i18next looks up, each for its sample number", async () => {
    const runtime = i18next.createInstance();
    await runtime.init({ compatibilityJSON: "v3" });
    const { pluralResolver } = runtime.services;
    const plurals = i18nextV3Plurals(
      Object.entries(source).map(([name, text]) => ({ key: [name], text })),
      [],
      "en",
    );
    const plural = { base: ["book"], category: "one", type: "cardinal" } as const;
    for (const culture of Object.keys(pluralResolver.rules).filter((name) => name !== "dev" && name !== "iw")) {
      const forms = plurals.formsOf(plural, culture);
      const keys = forms.map(({ category }) => plurals.join({ ...plural, category }, culture)[0]);
      const looked = forms.map(({ sample }) => `book${pluralResolver.getSuffix(culture, sample)}`);
      expect([culture, keys]).toEqual([culture, looked]);
      expect([culture, keys.length]).toEqual([culture, pluralResolver.rules[culture].numbers.length]);
    }
  });

  test("a person's numbered forms are complete, and a new key gets the same scheme", async () => {
    const polish = { book_0: "{{count}} książka", book_1: "{{count}} książki", book_2: "{{count}} książek" };
    const app = await project({
      "locales/en.json": { ...source, pen: "One pen", pen_plural: "{{count}} pens" },
      "locales/pl.json": polish,
      "locales/de.json": {},
      "locales/ja.json": {},
    });
    expect(await app.coverage("pl")).toMatchObject({ human: 3, missing: 3, orphan: 0 });
    await app.fill();
    expect(app.json("locales/pl.json")).toEqual({
      ...polish,
      pen_0: "[PL] One pen",
      pen_1: "[PL] {{count}} pens",
      pen_2: "[PL] {{count}} pens",
    });
    expect(Object.keys(app.json("locales/de.json"))).toEqual(["book", "book_plural", "pen", "pen_plural"]);
    expect(Object.keys(app.json("locales/ja.json"))).toEqual(["book_0", "pen_0"]);
    const runtime = i18next.createInstance();
    await runtime.init({
      compatibilityJSON: "v3",
      lng: "pl",
      resources: { pl: { translation: app.json("locales/pl.json") } },
    });
    expect([1, 22].map((count) => runtime.t("pen", { count }))).toEqual(["[PL] One pen", "[PL] 22 pens"]);
  });

  test("a person's texts under the source's keys are not hidden by numbered ones", async () => {
    const polish = { book: "{{count}} książka", book_plural: "Książki: {{count}}" };
    const app = await project({ "locales/en.json": source, "locales/pl.json": polish });
    expect(await app.coverage("pl")).toMatchObject({ human: 2, total: 2, orphan: 0 });
  });

  test("a Polish source gives German its two keys", async () => {
    const forms = { book_0: "{{count}} książka", book_1: "{{count}} książki", book_2: "{{count}} książek" };
    const app = await project({ "locales/pl.json": forms }, { sourceCulture: "pl", targetCultures: ["de"] });
    await app.fill();
    expect(app.json("locales/de.json")).toEqual({
      book: "[DE] {{count}} książka",
      book_plural: "[DE] {{count}} książek",
    });
  });

  test("keys that only look the part keep their names", async () => {
    const names = { item: "Item", item_plural: "Items", step_0: "Begin", step_1: "Go on", step_2: "End" };
    const app = await project({ "locales/en.json": names, "locales/pl.json": {} });
    await app.fill();
    expect(Object.keys(app.json("locales/pl.json"))).toEqual(Object.keys(names));
  });
});

describe("vue-i18n", () => {
  const rules = rulesFor("vue-i18n");
  const shown = (text: string) => {
    baseCompile(text, { onError: (error) => expect.unreachable(`${text}: ${error.message}`) });
    const messages = { de: { text, app: "Shop" } };
    return createI18n({ legacy: false, locale: "de", warnHtmlMessage: false, messages }).global.t("text");
  };

  test("an escaped address is not sent, and stays escaped", () => {
    const text = textOf(
      roundTrip("Mail help{'@'}example.org", rules, (masked) => masked.replace(/Mail|help/g, "Frag")),
    );
    expect([text, shown(text)]).toEqual(["Frag help{'@'}example.org", "Frag help@example.org"]);
  });

  test("a link that a reply puts before a full stop still finds its key", () => {
    const text = textOf(roundTrip("Open @:app now", rules, 'Öffne jetzt <x id="1"/>.'));
    expect([text, shown(text)]).toEqual(["Öffne jetzt @:{'app'}.", "Öffne jetzt Shop."]);
  });

  test("whatever signs a reply holds, it is shown as it came or is refused", () => {
    const words = fc.array(fc.constantFrom("@", "|", "{", "}", "$", "'", ":", " ", "ja", ".", "%"), { maxLength: 8 });
    let written = 0;
    const property = fc.property(words, (signs) => {
      const reply = `Ein ${signs.join("").replace(/ +/g, " ").trim()} Wort`.replace("  ", " ");
      const result = roundTrip("A word", rules, reply);
      if ("fault" in result) return;
      written++;
      expect(shown(result.text)).toBe(reply);
    });
    fc.assert(property, { seed: 17, numRuns: 200 });
    expect(written).toBeGreaterThan(50);
  });
});
