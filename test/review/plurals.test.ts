import { expect, test } from "vitest";
import { approve } from "../../src/operations/review/approve.ts";
import { project } from "../support/project.ts";
import { fuzzyPlural, reviewOf, untranslatedPlural } from "./calls.ts";

const [po, key] = ["po/pl.po", "%d file"];
const polish = { targetCultures: ["pl"], resources: [{ path: "po/{culture}.po" }] };
const statesOf = async (review: ReturnType<typeof reviewOf>) =>
  (await review.row(key)).fields?.map(({ state }) => state);

test("an untranslated gettext plural is one row, and is saved whole or not at all", async () => {
  const app = await project({ [po]: untranslatedPlural }, polish);
  const review = reviewOf(app.root);
  expect((await review.row(key)).fields?.map(({ label, sample }) => `${label} ${sample}`)).toEqual([
    "one 1",
    "few 2",
    "many 5",
  ]);
  expect((await review.save(key, { one: "%d plik" })).refusal).toMatch(/^Form "few": It is empty/);
  expect((await review.save(key, { one: "%d plik", few: "%d pliki", many: "%s" })).refusal).toMatch(/^Form "many"/);
  expect(app.read(po)).toBe(untranslatedPlural);
  await review.save(key, { one: "%d plik", few: "%d pliki", many: "%d plików" });
  expect(app.read(po)).toContain('msgstr[0] "%d plik"\nmsgstr[1] "%d pliki"\nmsgstr[2] "%d plików"');
});

test("a script that asks as the released page did still gets a row for each form", async () => {
  const review = reviewOf((await project({ [po]: fuzzyPlural }, polish)).root);
  const { rows } = await review.view({}, { joinsPlurals: undefined });
  expect(rows.map((row) => row.key)).toEqual(["one", "few", "many"].map((form) => `${key}.[${form}]`));
  expect(await review.edit({ ...rows[1], text: "%d pliki" })).toEqual({});
  expect(await statesOf(review)).toEqual(["outdated", "human", "outdated"]);
});

test("a plural is translated as one", async () => {
  const app = await project({ [po]: untranslatedPlural }, polish);
  const review = reviewOf(app.root);
  const request = { rows: [await review.row(key)], replacesPerson: false };
  expect(await review.estimateRetranslate(request)).toMatchObject({ texts: 1, failed: 0 });
  expect(await review.retranslate(request)).toMatchObject({ written: 1, refusals: [] });
  expect(await review.row(key)).toMatchObject({ state: "machine", provider: "deepl" });
});

test("correcting or approving one form of a fuzzy plural leaves the others outdated", async () => {
  const app = await project({ [po]: fuzzyPlural }, polish);
  const review = reviewOf(app.root);
  await review.save(key, { one: "%d plik" });
  expect(await statesOf(review)).toEqual(["human", "outdated", "outdated"]);
  await approve({ cwd: app.root, keys: [`${key}.[many]`] });
  expect(await statesOf(review)).toEqual(["human", "outdated", "human"]);
  expect(app.read(po)).toContain("#, fuzzy");
  await review.approve({ rows: [await review.row(key)] });
  expect(await statesOf(review)).toEqual(["human", "human", "human"]);
  expect(app.read(po)).not.toContain("fuzzy");
});

test("translating a plural fills its lacking forms and keeps a person's", async () => {
  const people = { n_one: "{{count}} plik", n_other: "{{count}} pliku" };
  const app = await project({
    "l/en.json": { n_one: "{{count}} file", n_other: "{{count}} files" },
    "l/pl.json": people,
  });
  const review = reviewOf(app.root);
  const row = await review.row("n");
  expect(row).toMatchObject({ isPersons: false, note: 'The plural lacks the forms "few", "many".' });
  await review.retranslate({ rows: [row], replacesPerson: false });
  expect(app.json("l/pl.json")).toEqual({ ...people, n_few: "[PL] {{count}} files", n_many: "[PL] {{count}} files" });
});

test("typing is judged as check judges the file", async () => {
  const source = {
    who: "{g, select, male {He} other {They}}",
    seats: "{n, plural, one {# seat} other {# seats}}",
    hi: "Hello",
  };
  const app = await project({ "l/en.json": source, "l/pl.json": {}, "po/pl.po": `msgid "%s has %d"\nmsgstr ""\n` });
  const review = reviewOf(app.root);
  expect((await review.save("who", { text: "{g, select, męski {On} other {Oni}}" })).refusal).toContain("męski");
  expect((await review.save("hi", { text: "  " })).refusal).toBe("It has only spaces.");
  expect((await review.type("%s has %d", { text: "%d ma %s" })).fault).toContain("%2$d");

  const text = "{n, plural, one {# a} many {# b} other {# c}}";
  const { fault, warnings } = await review.type("seats", { text });
  expect([fault, warnings]).toEqual([undefined, ["Its plural has no branch for few."]]);
  await review.save("seats", { text });
  expect((await review.row("seats")).findings.map(({ message }) => message)).toEqual(warnings);
});
