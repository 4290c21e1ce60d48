import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/formats/applyEdits.ts";
import { json } from "../../../src/formats/json/json.ts";
import { prune } from "../../../src/operations/prune.ts";
import { project } from "../../support/project.ts";

describe("a web extension's messages", () => {
  const resources = [{ path: "_locales/{culture}/messages.json" }];
  const [en, de] = ["_locales/en/messages.json", "_locales/de/messages.json"];
  const placeholders = { who: { content: "$1", example: "Kim" } };
  const greeting = { message: "Welcome $WHO$", description: "Above the list", placeholders };

  test("only the message is translated, with its description as context and its placeholders beside it", async () => {
    const app = await project({ [en]: { greeting }, [de]: {} }, { resources });
    await app.fill();
    expect(app.json(de)).toEqual({
      greeting: { message: "[DE] Welcome $WHO$", placeholders: { who: { content: "$1" } } },
    });
    expect(app.sent()).toEqual(['Welcome <x id="1"/>']);
    expect(json.read(app.read(en), { culture: "en", path: en })).toMatchObject([{ comment: "Above the list" }]);
  });

  test("an orphan goes with all its fields, since a browser refuses an entry without a message", async () => {
    const kept = { open: { message: "Öffnen", description: "A button" } };
    const app = await project({ [en]: { open: { message: "Open" } }, [de]: { ...kept, greeting } }, { resources });
    await prune({ cwd: app.root, remove: true });
    expect(app.json(de)).toEqual(kept);
  });

  test("a message under a new name keeps its fields", () => {
    const text = JSON.stringify({ greeting });
    const changes = [
      { key: ["hello", "message"], text: greeting.message },
      { key: ["greeting", "message"], text: undefined },
    ];
    const { edits } = json.edit(text, changes, { culture: "en", path: en, model: text, order: [] });
    expect(JSON.parse(applyEdits(text, edits))).toEqual({ hello: greeting });
  });

  test("after any writes, every entry has its message and its placeholders", () => {
    const names = ["a", "b", "c"];
    const model = JSON.stringify(Object.fromEntries(names.map((name) => [name, greeting])), null, 2);
    const step = fc.dictionary(fc.constantFrom(...names), fc.option(fc.string({ minLength: 1 }), { nil: undefined }));
    const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
      let text = "{}";
      const expected = {};
      for (const texts of steps) {
        const changes = Object.entries(texts).map(([name, words]) => ({ key: [name, "message"], text: words }));
        text = applyEdits(text, json.edit(text, changes, { culture: "de", path: de, model, order: [] }).edits);
        for (const [name, message] of Object.entries(texts))
          expected[name] = message && { message, placeholders: { who: { content: "$1" } } };
        expect(JSON.parse(text)).toEqual(expected);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  test("an application's errors with a message and a description are all texts", async () => {
    const errors = { offline: { message: "No connection", description: "Check your cable" } };
    const app = await project({ "locales/en/errors.json": errors, "locales/de/errors.json": {} });
    await app.fill();
    expect(app.sent()).toEqual(["No connection", "Check your cable"]);
  });
});

describe("Paraglide", () => {
  const head = { declarations: ["input count", "local n = count: plural"], selectors: ["n"] };
  const pears = [{ ...head, match: { "n=one": "One pear", "n=other": "{count} pears" } }];

  test("only the variants are translated, into the target's forms", async () => {
    const app = await project({ "messages/en.json": { pears }, "messages/pl.json": {}, "messages/ja.json": {} });
    await app.fill();
    const many = "[PL] {count} pears";
    const match = { "n=one": "[PL] One pear", "n=few": many, "n=many": many, "n=other": many };
    expect(JSON.stringify(app.json("messages/pl.json"))).toBe(JSON.stringify({ pears: [{ ...head, match }] }));
    expect(app.json("messages/ja.json")).toEqual({ pears: [{ ...head, match: { "n=other": "[JA] {count} pears" } }] });
    expect(await app.coverage("pl")).toMatchObject({ machine: 4, total: 4, orphan: 0 });
  });

  test("a catch-all stays last, and other selectors keep their cases", async () => {
    const match = { "g=f, n=one": "Her pear", "g=f, n=*": "Her {count} pears", "g=*, n=*": "{count} pears" };
    const app = await project({
      "messages/en.json": { pears: [{ ...head, selectors: ["g", "n"], match }] },
      "messages/cs.json": {},
    });
    await app.fill();
    expect(Object.keys(app.json("messages/cs.json").pears[0].match)).toEqual(
      ["f", "*"].flatMap((g) => ["one", "few", "many", "*"].map((n) => `g=${g}, n=${n}`)),
    );
  });

  test("a translator may give a plural one text, and a text variants", async () => {
    const files = {
      "messages/en.json": { pears, plums: "{count} plums" },
      "messages/pl.json": {
        pears: "Gruszki: {count}",
        plums: [{ ...head, match: { "n=one": "Śliwka", "n=*": "{count} śliwek" } }],
      },
    };
    const app = await project(files);
    expect((await app.fill()).problems).toEqual([]);
    expect(await app.coverage("pl")).toMatchObject({ human: 3, total: 3, orphan: 0 });
    expect(app.json("messages/pl.json")).toEqual(files["messages/pl.json"]);
  });
});

describe("go-i18n", () => {
  const Pears = {
    description: "In the basket",
    one: "{{.Name}} has one pear",
    other: "{{.Name}} has {{.Count}} pears",
  };

  test("a description is context, and the target gets its own forms", async () => {
    const app = await project({ "i18n/en.json": { Pears }, "i18n/ru.json": {} });
    await app.fill();
    const text = "[RU] {{.Name}} has {{.Count}} pears";
    expect(app.json("i18n/ru.json")).toEqual({ Pears: { one: text, few: text, many: text, other: text } });
  });

  test("a message is the same as a string and as an object, and its hash is no orphan", async () => {
    const app = await project({
      "i18n/en.json": { Pears, Hello: "Hello", Home: { other: "Home" } },
      "i18n/de.json": { Hello: { hash: "sha1-0a1b", other: "Hallo" }, Home: "Start" },
    });
    expect(await app.coverage("de")).toMatchObject({ human: 2, missing: 2, orphan: 0 });
  });

  test("a list's items are matched by id, and a new one goes where the source has it", async () => {
    const item = (id: string, translation: unknown) => ({ id, translation });
    const spell = (...items: object[]) => `${JSON.stringify(items, null, 2)}\n`;
    const source = [item("add", "Add"), item("n", { one: "A pear", other: "{{.Count}} pears" }), item("stop", "Stop")];
    const app = await project(
      { "i18n/en.json": spell(...source), "i18n/de.json": spell(item("old", "Alt"), item("stop", "Halt")) },
      { targetCultures: ["de", "ja"] },
    );
    await app.fill();
    await prune({ cwd: app.root, remove: true });
    const forms = { one: "[DE] A pear", other: "[DE] {{.Count}} pears" };
    expect(app.read("i18n/de.json")).toBe(spell(item("add", "[DE] Add"), item("n", forms), item("stop", "Halt")));
    expect(app.read("i18n/ja.json")).toBe(
      spell(item("add", "[JA] Add"), item("n", { other: "[JA] {{.Count}} pears" }), item("stop", "[JA] Stop")),
    );
  });

  test("after any writes, a list holds exactly the texts that were set", () => {
    const ids = ["a", "b", "c", "d"];
    const step = fc.dictionary(fc.constantFrom(...ids), fc.option(fc.string({ minLength: 1 }), { nil: undefined }));
    const property = fc.property(fc.array(step, { maxLength: 6 }), fc.constantFrom(0, 2), (steps, indent) => {
      const model = JSON.stringify(
        ids.map((id) => ({ id, translation: id })),
        null,
        indent,
      );
      let text = "[]";
      const expected = {};
      for (const texts of steps) {
        const changes = Object.entries(texts).map(([id, words]) => ({ key: [id], text: words }));
        text = applyEdits(text, json.edit(text, changes, { culture: "de", model, order: ids.map((id) => [id]) }).edits);
        Object.assign(expected, texts);
        expect(JSON.parse(text)).toEqual(
          ids.filter((id) => expected[id]).map((id) => ({ id, translation: expected[id] })),
        );
      }
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  test("delimiters are copied, and what they enclose is kept", async () => {
    const Hi = { leftDelim: "<<", rightDelim: ">>", other: "Hi <<.Name>>" };
    const app = await project({ "i18n/en.json": { Pears, Hi }, "i18n/de.json": {} });
    await app.fill();
    expect(app.json("i18n/de.json").Hi).toEqual({ ...Hi, other: "[DE] Hi <<.Name>>" });
    expect(app.sent().join()).not.toContain("Name");
  });

  test("a form's labels named description and other are texts", async () => {
    const app = await project({
      "i18n/en.json": { form: { description: "Description", other: "Other" } },
      "i18n/de.json": {},
    });
    await app.fill();
    expect(app.sent()).toEqual(["Description", "Other"]);
  });
});
