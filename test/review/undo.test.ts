import { expect, test } from "vitest";
import { approve } from "../../src/operations/review/approve.ts";
import { project, resx } from "../support/project.ts";
import { fuzzyPlural, reviewOf } from "./calls.ts";

const [en, de] = ["l/en.json", "l/de.json"];
const polish = { targetCultures: ["pl"], resources: [{ path: "po/{culture}.po" }] };

test("an edit, an approval and a retranslation are undone in turn, by another run too", async () => {
  let round = "alt";
  const files = { [en]: { a: "Open", b: "Close", c: "Green" }, [de]: '{ "c": "Gr\\u00fcn" }' };
  const app = await project(files, {}, { translate: (text) => `${round} ${text}` });
  await app.fill();
  app.write(en, { ...files[en], c: "Dark green" });
  const review = reviewOf(app.root);
  const now = async () => [app.read(de), (await review.view()).rows.map(({ state, provider }) => [state, provider])];
  round = "neu";
  const history = [];
  for (const decide of [
    () => review.save("c", { text: "Dunkelgrün" }),
    async () => review.retranslate({ rows: [await review.row("a")], replacesPerson: false }),
    async () => review.approve({ rows: (await review.view()).rows }),
  ]) {
    const before = await now();
    history.unshift({ before, step: (await decide()).undo });
    expect(await now()).not.toEqual(before);
  }
  for (const { before, step } of history) {
    expect((await reviewOf(app.root).undo({ step })).refusals).toEqual([]);
    expect(await now()).toEqual(before);
  }
  expect((await review.row("c")).state).toBe("outdated");
});

test("an entry that changed since is left, and the rest of a bulk decision is undone", async () => {
  const app = await project({ [en]: { a: "Open", b: "Close", c: "Save" }, [de]: {} });
  await app.fill();
  const review = reviewOf(app.root);
  const { rows } = await review.view();
  const { undo } = await review.approve({ rows });
  app.write(de, { ...app.json(de), b: "Zu" });
  const { written, refused } = await review.undo({ step: undo });
  expect([written, refused]).toEqual([2, [["It has changed since, so it was not undone.", [rows[1]?.id]]]]);
  expect(await app.coverage("de")).toMatchObject({ machine: 2, human: 1 });
  expect(app.json(de).b).toBe("Zu");
});

test("a retranslation that someone has approved since is not undone", async () => {
  let round = "alt";
  const app = await project({ [en]: { a: "Open" }, [de]: {} }, {}, { translate: (text) => `${round} ${text}` });
  await app.fill();
  round = "neu";
  const review = reviewOf(app.root);
  const { undo } = await review.retranslate({ rows: [await review.row("a")], replacesPerson: false });
  await approve({ cwd: app.root, keys: ["a"] });
  expect((await review.undo({ step: undo })).written).toBe(0);
  expect(app.json(de).a).toBe("neu Open");
});

test("a first text is taken out again, so that the parent culture's shows, and other changes stay", async () => {
  const app = await project({
    "A.resx": resx({ a: "Car", b: "Bus" }),
    "A.es.resx": resx({ a: "Coche" }),
    "A.es-MX.resx": resx({}),
  });
  const review = reviewOf(app.root);
  const { undo } = await review.edit({ ...(await review.row("a", "es-MX")), base: "", changes: { text: "Carro" } });
  app.write("A.es-MX.resx", resx({ a: "Carro", b: "Camión" }));
  await review.undo({ step: undo });
  expect(app.read("A.es-MX.resx")).toBe(resx({ b: "Camión" }));
  expect((await review.row("a", "es-MX")).state).toBe("inherited");
});

test("a step that is undone row by row ends with the file's very bytes", async () => {
  const text = `${fuzzyPlural}\n#, fuzzy\n#| msgid "Safe"\nmsgid "Save"\nmsgstr "Sejf"\n`;
  const app = await project({ "po/pl.po": text }, polish);
  const review = reviewOf(app.root);
  const { rows } = await review.view();
  const { undo } = await review.approve({ rows });
  await review.undo({ step: undo, rows: [rows[1]?.id] });
  expect((await review.view()).rows.map(({ state }) => state)).toEqual(["human", "outdated"]);
  await review.undo({ step: undo, rows: [rows[0]?.id] });
  expect(app.read("po/pl.po")).toBe(text);
  expect((await review.undo({ step: undo })).warnings).toEqual(["locsync no longer has a record of it."]);
});

test("an XLIFF text needs translation again, also where its file has changed elsewhere", async () => {
  const unit = '<trans-unit id="a"><source>Open</source><target state="needs-translation">Offen</target></trans-unit>';
  const text = `<xliff version="1.2"><file source-language="en" target-language="de"><body>${unit}</body></file></xliff>`;
  const app = await project({ "l/messages.de.xlf": text });
  const review = reviewOf(app.root);
  const { undo } = await review.approve({ rows: [await review.row("a")] });
  app.write("l/messages.de.xlf", `${app.read("l/messages.de.xlf")}<!-- mine -->`);
  await review.undo({ step: undo });
  expect(app.read("l/messages.de.xlf")).toBe(`${text}<!-- mine -->`);
});
