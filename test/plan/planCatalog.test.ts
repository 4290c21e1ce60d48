import { expect, test } from "vitest";
import { hashText, Ledger } from "../../src/ledger/Ledger.ts";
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
  const { plan, problems } = planCatalog(frozen(catalog), frozen(history().read("app")), new Map());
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
  expect(ledger).toEqual(history());
  ledger.apply(changes);
  expect(changesNow()).toEqual([]);
});

test("a source that has lost all its texts gives a problem and no plan", () => {
  const emptied = catalogOf("app", { en: {}, de: { ours: "Zwei" } });
  expect(planCatalog(emptied, history().read("app"), new Map())).toMatchObject({ problems: [{ code: "no-source" }] });
});

test("an older plan does not change the result", () => {
  const ledger = history().read("app");
  const previous = planCatalog(catalog, ledger, new Map()).plan;
  const edited = catalogOf("app", { en: { ours: "Two", stale: "Three" }, de: { ours: "Zwo", stale: "Alt" } });
  expect(planCatalog(edited, ledger, new Map(), { previous })).toEqual(planCatalog(edited, ledger, new Map()));
});
