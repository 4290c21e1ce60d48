import fc from "fast-check";
import { expect, test } from "vitest";
import { hashText } from "../../src/catalog/hashText.ts";
import { formatLedger } from "../../src/ledger/formatLedger.ts";
import { Ledger } from "../../src/ledger/Ledger.ts";
import { parseLedger } from "../../src/ledger/parseLedger.ts";
import { project } from "../support/project.ts";

const line = (key: string, author: string, source: string, text: string) =>
  `{culture}.json\t["${key}"]\tde\t${author}\t${hashText(source)}\t${hashText(text)}`;

test("format version 1 is read", async () => {
  const stored = [
    "# Written by locsync, to tell its own texts from people's. Commit it. On a conflict, keep both sides.",
    "version 1",
    "Shared.{culture}.resx\tkey-is-text",
    '{culture}.json\t["a"]\tde\thuman\t2cf24dba5fb0\tba7816bf8f01',
    '{culture}.json\t["b",0]\tde\tmachine\tba7816bf8f01\t2cf24dba5fb0',
    "",
  ].join("\n");
  const app = await project({
    "en.json": { a: "changed", b: ["abc"] },
    "de.json": { a: "abc", b: ["hello"] },
    "translator.lock": stored,
  });
  expect(await app.coverage("de")).toMatchObject({ outdated: 1, machine: 1, due: 0 });
  expect(parseLedger(stored).ledger.read("Shared.{culture}.resx").keyIsText).toBe(true);
});

test("format version 2 is read, and written byte for byte", async () => {
  const stored = [
    "# Written by locsync, to tell its own texts from people's. Commit it. On a conflict, keep both sides.",
    "version 2",
    "Shared.{culture}.resx\tkey-is-text",
    '{culture}.json\t["a"]\thuman 2cf24dba5fb0>d67e2e944994 de ungWv48B "hello"',
    '{culture}.json\t["b",0]\tmachine:deepl ba7816bf8f01 de,fr LPJNul-wLPJNul-w "abc"\twas machine:pseudo 2cf24dba5fb0 = 1n4ulEmUungWv48B',
  ];
  const text = `${stored[0]}\n${stored.slice(1).join("\n\n")}\n`;
  const app = await project({
    "en.json": { a: "changed", b: ["abc"] },
    "de.json": { a: "abc", b: ["hello"] },
    "fr.json": { b: ["abc"] },
    "translator.lock": text,
  });
  expect(await app.coverage("de")).toMatchObject({ outdated: 1, machine: 1, due: 0 });
  expect(await app.coverage("fr")).toMatchObject({ human: 0, machine: 1, due: 2 });
  expect(formatLedger(parseLedger(text).ledger)).toBe(text);
});

test("any catalog, key, provider and source read back", () => {
  const name = fc.string({
    unit: fc.oneof(fc.constantFrom(...'%09 2\t\n\r#"]\u2028'), fc.string({ unit: "grapheme" })),
  });
  fc.assert(
    fc.property(name, fc.array(fc.oneof(name, fc.nat())), name, name, (catalog, key, type, sourceText) => {
      const ledger = new Ledger();
      ledger.of(`${catalog}.json`).keyIsText = true;
      const sourceHash = hashText(sourceText);
      for (const text of ["first", "second", "third"]) {
        for (const culture of ["de", "pt-BR"]) {
          const record = {
            author: "machine",
            provider: `./${type}`,
            sourceHash,
            sourceText,
            textHash: hashText(text + culture),
          };
          ledger.of(`${catalog}.json`).set(culture, JSON.stringify(key), [record]);
        }
      }
      expect(parseLedger(formatLedger(ledger))).toEqual({ ledger, isTidy: true, version: 2 });
    }),
    { seed: 1 },
  );
});

test("after a merge conflict or a killed run, the record that fits the text counts, and a person's claim wins", async () => {
  const ours = [line("a", "machine", "Old", "Alt"), line("b", "machine", "Old", "Zwei")];
  const theirs = [line("a", "machine", "One", "Eins"), line("b", "human", "Two", "Zwei")];
  const app = await project({
    "en.json": { a: "One", b: "Two" },
    "de.json": { a: "Eins", b: "Zwei" },
    "translator.lock": ["version 1", "<<<<<<< HEAD", ...ours, "=======", ...theirs, ">>>>>>> other"].join("\n"),
  });
  expect((await app.fill()).texts).toEqual([]);
  expect(app.read("translator.lock")).not.toMatch(/<<<|===|>>>|version 1/);
  expect(await app.coverage("de")).toMatchObject({ machine: 1, human: 1, due: 0 });
});

test.each(["\r\n", "\r", " \n"])("line ends of %j change no state and are not rewritten", async (end) => {
  const app = await project({ "en.json": { a: "One" }, "de.json": {} });
  await app.fill();
  app.write("translator.lock", `\uFEFF${app.read("translator.lock").replaceAll("\n", end)}`);
  const before = app.snapshot();
  await app.fill();
  expect(app.snapshot()).toEqual(before);
  expect(await app.coverage("de")).toMatchObject({ machine: 1 });
});

test("a ledger from a later release is refused, not replaced", async () => {
  const app = await project({ "en.json": { a: "One" }, "de.json": {}, "translator.lock": "version 3\nnew" });
  await expect(app.fill()).rejects.toThrow("translator.lock: It is in format version 3. Upgrade locsync");
  expect(app.read("translator.lock")).toBe("version 3\nnew");
});

test("a record that an entry has already is not added, so taking it back cannot lose it", () => {
  const record = { author: "machine", provider: "deepl", sourceHash: hashText("a"), textHash: hashText("b") } as const;
  const ledger = new Ledger();
  const other = { ...record, textHash: hashText("c") };
  expect([record, { ...record }, other].map((each) => ledger.of("app").add("de", '["a"]', each))).toEqual([
    true,
    false,
    true,
  ]);
  formatLedger(ledger);
  ledger.of("app").discard("de", '["a"]', other);
  expect(ledger.read("app").get("de", '["a"]')).toEqual([record]);
});

test("saves between any changes do not alter what the ledger knows", () => {
  const hash = fc.constantFrom("a", "b", "c", "d").map(hashText);
  const record = fc.record({ author: fc.constantFrom("human", "machine"), sourceHash: hash, textHash: hash });
  const cultures = ["de", "fr", "ar"];
  const change = fc.record({
    kind: fc.constantFrom("set", "set", "clear", "forget", "save"),
    culture: fc.constantFrom(...cultures),
    record,
  });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 30, size: "max" }), (changes) => {
      const [saved, unsaved] = [new Ledger(), new Ledger()];
      for (const { kind, culture, record } of changes) {
        if (kind === "save") formatLedger(saved);
        for (const catalog of [saved.of("app"), unsaved.of("app")]) {
          if (kind === "forget") catalog.forget(culture, '["a"]');
          else if (kind !== "save") catalog.set(culture, '["a"]', kind === "set" ? [record] : []);
        }
      }
      const histories = (ledger: Ledger) => cultures.map((culture) => ledger.read("app").history(culture, '["a"]'));
      const expected = histories(unsaved);
      expect(histories(saved)).toEqual(expected);
      const text = formatLedger(saved);
      expect(text).toBe(formatLedger(unsaved));
      expect(histories(parseLedger(text).ledger)).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
