import { expect, test } from "vitest";
import { fillInParts } from "../../../src/operations/fill/fillInParts.ts";
import { fillProject } from "../../../src/operations/fill/fillProject.ts";
import { lazyTranslator } from "../../../src/operations/fill/lazyTranslator.ts";
import type { FillEvent, FillOptions } from "../../../src/operations/options.ts";
import { planProject } from "../../../src/operations/planProject.ts";
import { openProject } from "../../../src/operations/project.ts";
import { project } from "../../support/project.ts";

const files = { "en.json": { a: "One", b: "Two {name}" }, "fr.json": { b: "Deux", gone: "Parti" } };
const settings = { targetCultures: ["de", "es", "fr", "it", "de-AT", "nl"], fallback: { nl: ["es"] } };

/** Fills with two texts to a part. */
async function fillByParts(cwd: string, more: FillOptions = {}) {
  const events: FillEvent[] = [];
  const options = { cwd, env: {}, onEvent: (event: FillEvent) => events.push(event), ...more };
  const opened = await openProject(options);
  const translator = lazyTranslator(opened, options);
  const parts: string[][] = [];
  const report = await fillInParts(
    await planProject(opened),
    options,
    (part, partOptions) => {
      parts.push(part.catalogs.flatMap(({ cultures }) => cultures.map(({ culture }) => culture)).sort());
      return fillProject(opened, translator.open, partOptions, async () => part);
    },
    2,
  );
  await translator.close();
  return { report, parts, events };
}

test("a fill in parts sends, writes and reports what a whole one does", async () => {
  const [whole, parted] = [await project(files, settings), await project(files, settings)];
  const expected = await whole.fill();
  const { report, parts } = await fillByParts(parted.root);
  expect(parts.sort()).toEqual([["de", "de-AT"], ["es", "nl"], ["fr"], ["it"]]);
  expect(parted.sent().sort()).toEqual(whole.sent().sort());
  for (const name of [...settings.targetCultures.map((culture) => `${culture}.json`), "translator.lock"]) {
    expect(parted.read(name)).toBe(whole.read(name));
  }
  expect({ ...report, texts: new Set(report.texts) }).toEqual({ ...expected, texts: new Set(expected.texts) });
  expect(report.problems.map(({ code }) => code)).toEqual(["invalid", "orphan"]);
});

test("its progress is that of the whole run, and a provider is announced once", async () => {
  const { events } = await fillByParts((await project(files, settings)).root);
  const progress = events.filter((event) => event.type === "progress");
  expect(progress.at(-1)).toEqual({ type: "progress", done: 11, total: 11 });
  expect(progress).toEqual(progress.toSorted((a, b) => a.done - b.done));
  expect(events.filter((event) => event.type === "provider")).toHaveLength(1);
});

test("a cap on characters holds for the whole run", async () => {
  const app = await project(files, settings);
  await fillByParts(app.root, { maxChars: 5 });
  expect(app.sent()).toEqual(["One"]);
});

test("with omitTexts the report names the files that got texts, and no source file that got a key", async () => {
  const app = await project({
    "en.json": { a: "One" },
    "de.json": {},
    "app.log": "i18next::translator: missingKey de translation b Two\n",
  });
  const report = await app.fill({ omitTexts: true, logs: ["app.log"] });
  expect(report).toMatchObject({ texts: [], added: [{ key: "b" }], cultures: [{ translated: 2 }] });
  expect(report.files).toEqual([{ file: "de.json", isNew: false }]);
});
