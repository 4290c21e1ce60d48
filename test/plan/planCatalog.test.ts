import { expect, test } from "vitest";
import { hashText } from "../../src/catalog/hashText.ts";
import { formatLedger } from "../../src/ledger/formatLedger.ts";
import { Ledger } from "../../src/ledger/Ledger.ts";
import { parseLedger } from "../../src/ledger/parseLedger.ts";
import { ledgerChanges } from "../../src/plan/ledgerChanges.ts";
import { planCatalog } from "../../src/plan/planCatalog.ts";
import { catalogOf, frozen, record, statesOf } from "./values.ts";

const catalog = catalogOf("app", {
  en: { new: "New", ours: "Two", stale: "Three", theirs: "Four", old: "Five", broken: "Hi {name}" },
  de: { ours: "Zwei", stale: "Alt", theirs: "Vier", old: "Früher", broken: "Hallo {who}", dead: "Tot" },
});

function history() {
  const ledger = new Ledger();
  const app = ledger.of("app");
  app.add("de", '["ours"]', record("machine", "Two", "Zwei"));
  app.add("de", '["stale"]', record("machine", "Old", "Alt"));
  app.add("de", '["old"]', record("human", "Once", "Früher"));
  app.add("de", '["dead"]', record("machine", "Dead", "Tot"));
  app.add("de", '["new"]', record("machine", "New", "Neu"));
  return ledger;
}

test("gives each entry its state, and changes neither the catalog nor the ledger", () => {
  const ledger = history();
  const { plan, problems } = planCatalog(frozen(catalog), ledger.read("app"), new Map());
  expect(formatLedger(ledger)).toBe(formatLedger(history()));
  expect(problems).toEqual([]);
  expect(statesOf(plan, "de")).toEqual({
    new: "missing, due",
    ours: "machine",
    stale: "machine, due",
    theirs: "human",
    old: "outdated",
    broken: "invalid",
  });
  expect(plan.cultures[0].orphans).toMatchObject([{ key: ["dead"] }]);
});

test("the ledger's changes record people's new texts, and once they are applied there are none", () => {
  const ledger = history();
  const changesNow = () => ledgerChanges(planCatalog(catalog, ledger.read("app"), new Map()).plan, ledger.read("app"));
  const changes = changesNow();
  expect(changes).toMatchObject([
    { keyId: '["theirs"]', records: [record("human", "Four", "Vier")] },
    { keyId: '["old"]', records: [{ sourceText: "Once", laterSourceHash: hashText("Five") }] },
    { keyId: '["broken"]', records: [{ author: "human" }] },
    { keyId: '["new"]', records: [] },
  ]);
  expect(formatLedger(ledger)).toBe(formatLedger(history()));
  ledger.apply(changes);
  expect(changesNow()).toEqual([]);
});

test("a source that has lost all its texts gives a problem and no plan", () => {
  const emptied = catalogOf("app", { en: {}, de: { ours: "Zwei" } });
  expect(planCatalog(emptied, history().read("app"), new Map())).toMatchObject({ problems: [{ code: "no-source" }] });
});

test("what an older plan found does not change the result", () => {
  const ledger = parseLedger(formatLedger(history())).ledger.read("app");
  const { found } = planCatalog(catalog, ledger, new Map());
  const edited = catalogOf("app", {
    en: { theirs: "Four {n}", ours: "Two", stale: "Three", broken: "Hi {name}" },
    de: { ours: "Zwo {n}", stale: "Alt", theirs: "Vier", broken: "Hallo {who}" },
  });
  const entriesWith = (options) => planCatalog(edited, ledger, new Map(), options).plan.cultures[0].entries.values();
  const entries = entriesWith({ foundIn: (culture) => found.get(culture) });
  expect(entries).toEqual(entriesWith({}));
  expect(entries.map(({ state }) => state)).toEqual(["invalid", "invalid", "machine", "invalid"]);
});
