import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { project } from "../support/project.ts";
import { reviewOf } from "./calls.ts";

const [en, de] = ["l/en.json", "l/de.json"];
const keysOf = ({ rows }: { rows: readonly { key: string }[] }) => rows.map(({ key }) => key);

/** A sound, a doubted, an outdated and an invalid text, in that order. */
async function troubled() {
  const source = { fine: "Open", long: "Close", stale: "Keep my Acme cart", broken: "Hi {name}", twin: "Keep my cart" };
  const people = { stale: "Meinen Acme-Korb behalten", broken: "Hallo {nam}", twin: "Meinen Korb behalten" };
  const files = {
    [en]: source,
    [de]: people,
    "l/fr.json": { stale: "Garder mon panier Acme" },
    "app.js": '\nt("stale");',
  };
  const settings = { glossary: { keep: ["Acme"], terms: { cart: { de: "Korb" } } } };
  const app = await project(files, settings);
  await app.fill({ to: ["de"] });
  app.write(en, { ...source, stale: "Delete my Acme cart" });
  app.write("translator.config.json", { ...app.json("translator.config.json"), maxLength: { long: 3 } });
  return { ...app, review: reviewOf(app.root) };
}

test("lists what needs attention worst first, with the words of check", async () => {
  const { review, root } = await troubled();
  const view = await review.view({ state: "attention", culture: "de" });
  expect([keysOf(view), view.attention]).toEqual([["broken", "stale", "long"], 3]);
  const reported = (await check({ cwd: root })).findings.filter(({ culture }) => culture === "de");
  expect(view.rows.flatMap(({ key, findings }) => findings.map(({ code, message }) => [key, code, message]))).toEqual(
    reported.map(({ key, code, message }) => [key, code, message]),
  );
  expect(keysOf(await review.view({ finding: "LOC019" }))).toEqual(["long"]);
  expect(keysOf(await review.view({ provider: "deepl" }))).toEqual(["fine", "long"]);
});

test("a row that was dealt with keeps its place, and no longer counts as left", async () => {
  const { review } = await troubled();
  const { id, rank } = await review.row("broken");
  await review.save("broken", { text: "Hallo {name}" });
  const view = await review.view({ state: "attention", culture: "de" }, { kept: [id], ranks: { [id]: rank } });
  expect([keysOf(view), view.attention]).toEqual([["broken", "stale", "long"], 2]);
});

test("gives the earlier source, other cultures, similar texts, terms and places in the code", async () => {
  const { review } = await troubled();
  const { id } = await review.row("stale");
  expect(await review.context({ id })).toMatchObject({
    changes: [[{ kind: "removed", text: "Keep" }, { kind: "added", text: "Delete" }, { kind: "same" }]],
    cultures: [{ text: { culture: "fr", runs: ["Garder mon panier Acme"] } }],
    similar: [{ translation: { runs: ["Meinen Korb behalten"] } }],
    glossary: [{ target: "Acme" }, { source: "cart", target: "Korb" }],
  });
  expect(await review.places({ id })).toEqual(["app.js:2"]);
});

test("a doubt comes and goes with the other text that it is about", async () => {
  const app = await project({ [en]: { a: "Sign in", b: "Sign in" }, [de]: {} });
  await app.fill();
  const review = reviewOf(app.root);
  expect((await review.row("b")).findings).toEqual([]);
  const { undo } = await review.save("a", { text: "Anmelden" });
  expect((await review.row("b")).findings).toMatchObject([{ code: "LOC018" }]);
  await review.undo({ step: undo });
  expect((await review.row("b")).findings).toEqual([]);
});

test("an anchor leads to its row's page, or to the row after it where that is gone", async () => {
  const texts = (from: number) =>
    Object.fromEntries(Array.from({ length: 70 - from }, (_, at) => [`k${from + at}`, "Text"]));
  const app = await project({ [en]: texts(0), [de]: {} });
  const review = reviewOf(app.root);
  const ids = (await review.view({}, { offset: 50 })).rows.map(({ id }) => id);
  const landing = async (step: number) => {
    const { rows, active = -1 } = await review.view({}, { offset: 50, anchor: { ids, step } });
    return rows[active]?.key;
  };
  app.write(en, texts(30));
  expect([await landing(-1), await landing(0), await landing(1)]).toEqual(["k49", "k50", "k51"]);
  app.write(en, texts(51));
  expect([await landing(0), await landing(1)]).toEqual(["k51", "k51"]);
});
