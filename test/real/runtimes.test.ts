import i18next from "i18next";
import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const targetCultures = ["pl", "ar", "ja", "fr"];
const counts = [0, 1, 2, 3, 5, 11, 22, 100, 1_000_000, 1.5];

test("i18next finds and formats every text of a filled file, with no fallback", async () => {
  const source = {
    brand: "Owl",
    cart: { hello: "Hello {{ name }}, this is $t(brand)", seat_one: "{{count}} seat", seat_other: "{{count}} seats" },
    steps: ["Choose", "Pay {{sum, number}}"],
  };
  const app = await project({ "locales/en/app.json": source }, { targetCultures });
  expect((await app.fill()).problems).toEqual([]);
  for (const lng of targetCultures) {
    const resources = { [lng]: { translation: app.json(`locales/${lng}/app.json`) } };
    const t = await i18next.createInstance().init({ lng, resources, fallbackLng: false, showSupportNotice: false });
    const mark = `[${lng.toUpperCase()}]`;
    expect(t("cart.hello", { name: "Ann" })).toBe(`${mark} Hello Ann, this is ${mark} Owl`);
    expect(t("steps.1", { sum: 1200 })).toBe(`${mark} Pay ${(1200).toLocaleString(lng)}`);
    for (const count of counts) expect(t("cart.seat", { count })).toContain(`${mark} ${count} seat`);
  }
});

test("intl-messageformat formats every text of a filled file", async () => {
  const source = {
    seats: "You have {n, plural, =0 {no seats} one {# seat} other {# seats}} left",
    rows: "Pick all {k, select, none {free} other {{k}}} rows",
    item: "Open the {item}",
  };
  const translate = (text: string, { target }) => `${target} ${text.replace("the ", "l'")}`;
  const app = await project({ "en.json": source }, { targetCultures }, { translate });
  expect((await app.fill()).problems).toEqual([]);
  expect(app.sent().join()).not.toMatch(/[{}#]|plural|select/);
  for (const culture of targetCultures) {
    const format = (key: string, values) =>
      new IntlMessageFormat(app.json(`${culture}.json`)[key], culture).format(values);
    const mark = culture.toUpperCase();
    for (const n of counts)
      expect(format("seats", { n })).toContain(`${mark} You have ${n ? n.toLocaleString(culture) : "no"} seat`);
    expect(format("rows", { k: "none" })).toBe(`${mark} Pick all free rows`);
    expect(format("rows", { k: "red" })).toBe(`${mark} Pick all red rows`);
    expect(format("item", { item: "image" })).toBe(`${mark} Open l'image`);
  }
});
