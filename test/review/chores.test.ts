import { expect, test } from "vitest";
import { ignoreKey } from "../../src/operations/sightings/ignoredKeys.ts";
import { project } from "../support/project.ts";
import { reviewOf } from "./calls.ts";

const [en, de] = ["l/en.json", "l/de.json"];

test("removes no more than the person was shown", async () => {
  const app = await project({ [en]: { a: "One", b: "Two" }, [de]: { a: "Eins", b: "Zwei", c: "Drei" } });
  const review = reviewOf(app.root);
  const chore = { kind: "orphans" };
  const shown = await review.chore({ chore });
  expect(shown).toMatchObject({ isDone: false, entries: [{ key: "c", text: "Drei", isPersons: true }] });
  app.write(en, { a: "One" });
  const again = await review.chore({ chore, digest: shown.digest });
  expect([again.isDone, again.total, Object.keys(app.json(de))]).toEqual([false, 2, ["a", "b", "c"]]);
  await review.chore({ chore, digest: again.digest });
  expect(app.json(de)).toEqual({ a: "Eins" });
});

test("removes a plural by its row, and the keys that no code uses", async () => {
  const source = { used: "Open", idle: "Close", n_one: "{{count}} cat", n_other: "{{count}} cats" };
  const app = await project({ [en]: source, [de]: {}, "app.js": 't("used");' });
  await app.fill();
  const review = reviewOf(app.root);
  const { catalog, key } = await review.row("n");
  for (const [chore, left] of [
    [{ kind: "remove", catalog, key }, ["used", "idle"]],
    [{ kind: "unused" }, ["used"]],
  ]) {
    await review.chore({ chore, digest: (await review.chore({ chore })).digest });
    expect([en, de].map((file) => Object.keys(app.json(file)))).toEqual([left, left]);
  }
});

test("removes an unused plural, which is shown form by form", async () => {
  const source = { used: "Open", cats_one: "{{count}} cat", cats_other: "{{count}} cats" };
  const app = await project({ [en]: source, [de]: {}, "app.js": 't("used");' });
  await app.fill();
  const review = reviewOf(app.root);
  const chore = { kind: "unused" };
  const shown = await review.chore({ chore });
  expect(shown.total).toBe(4);
  expect(await review.chore({ chore, digest: shown.digest })).toMatchObject({ isDone: true, total: 4 });
  expect([en, de].map((file) => Object.keys(app.json(file)))).toEqual([["used"], ["used"]]);
});

test("leaves a comment with its culture, in a list that ends with a comma", async () => {
  const app = await project({ [en]: { a: "One" }, [de]: {} });
  app.write("translator.config.json", '{ "targetCultures": [\n  "de", // ours\n] }');
  await reviewOf(app.root).addCulture({ name: "pl" });
  expect(app.read("translator.config.json")).toBe('{ "targetCultures": [\n  "de", // ours\n  "pl",\n] }');
});

test("adds a culture to the settings' list, and changes nothing else there", async () => {
  const app = await project({ [en]: { a: "One" }, [de]: {} });
  const settings = '{\r\n  "targetCultures": [\r\n    "de" // ours\r\n  ],\r\n}';
  app.write("translator.config.json", settings);
  const review = reviewOf(app.root);
  expect(await review.addCulture({ name: "pt-BR" })).toEqual({ culture: "pt-BR", isNew: false });
  expect(app.read("translator.config.json")).toBe(
    settings.replace("ours", 'ours\r\n    "pt-BR"').replace('"de"', '"de",'),
  );
  expect((await review.view()).cultures.map(({ id }) => id)).toEqual(["de", "pt-BR"]);
  for (const name of ["de", "en", "../x"]) await expect(review.addCulture({ name })).rejects.toThrow(/culture/);
});

test("adds a culture by filling it, where the settings list none", async () => {
  const app = await project({ [en]: { a: "One" }, [de]: {} });
  const review = reviewOf(app.root);
  const scope = { ...(await review.addCulture({ name: "pl" })), catalog: "" };
  await review.fill({ ...scope, ...(await review.estimateFill(scope)) });
  expect([app.json("l/pl.json"), app.json(de)]).toEqual([{ a: "[PL] One" }, {}]);
});

test("lists an ignored key, and stops ignoring it", async () => {
  const app = await project({ [en]: { a: "One" }, [de]: {} });
  await ignoreKey(app.root, "err_404", undefined);
  const review = reviewOf(app.root);
  const [ignored] = await review.ignored({});
  expect(ignored?.key).toBe("err_404");
  await review.unignore({ id: ignored?.id });
  expect(await review.ignored({})).toEqual([]);
});
