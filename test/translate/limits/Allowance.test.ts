import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../support/scratch.ts";
import { fakeDeepl, fakeMyMemory, job, manyJobs, textsOf, translate, translatorOf } from "../setup.ts";

function setDate(day: string) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${day}T12:00:00Z`) });
  onTestFinished(() => void vi.useRealTimers());
}

test("budgets hold across runs, and renew with the day and the month", async () => {
  const deepl = await fakeDeepl();
  const { root } = scratch();
  const sent = [];
  for (const day of ["2030-01-29", "2030-01-29", "2030-01-30", "2030-01-31", "2030-02-01"]) {
    setDate(day);
    // Each text has 17 characters.
    await translate([{ ...deepl.settings, budget: { day: 40, month: 60 } }], manyJobs(10), root);
    sent.push(deepl.requests.splice(0).flatMap(({ texts }) => texts).length);
  }
  expect(sent).toEqual([2, 0, 1, 0, 2]);
});

test("past its budget a provider is set aside with one warning, and the chain goes on", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const result = await translate(
    [{ ...deepl.settings, budget: { day: 5 } }, mymemory.settings],
    [job("Save"), job("Open")],
  );
  expect(textsOf(result)).toEqual(["[DE] Save", "[de] Open"]);
  expect(result.warnings).toEqual([expect.stringContaining("deepl is set aside: its budget of 5 characters a day")]);
});

test("two projects with one cache folder share one budget, even at the same moment", async () => {
  const mymemory = await fakeMyMemory({ latency: 10 });
  const { root } = scratch();
  const providers = [{ ...mymemory.settings, budget: { month: 100 } }];
  await Promise.all(["de", "fr"].map((culture) => translate(providers, manyJobs(10, culture), root)));
  expect(mymemory.sent()).toHaveLength(5);
});

test("a request that was turned away with 429 is not counted, and a dry run counts nothing", async () => {
  const deepl = await fakeDeepl({ fault: (_, index) => (index === 0 ? { status: 429 } : undefined) });
  const translator = await translatorOf([{ ...deepl.settings, budget: { day: 4 } }]);
  const planned = await translator.translate([job("Save"), job("Open")], { dryRun: true });
  expect(textsOf(planned)).toEqual(["planned", expect.stringContaining("budget")]);
  expect(textsOf(await translator.translate([job("Save")]))).toEqual(["[DE] Save"]);
});

test("a budget that cannot be counted allows nothing", async () => {
  const deepl = await fakeDeepl();
  const cache = scratch({ file: "" }).path("file/cache");
  const result = await translate([{ ...deepl.settings, budget: { day: 100 } }], [job("Save")], cache);
  expect([textsOf(result), deepl.requests]).toEqual([[expect.stringContaining("cannot be counted")], []]);
});
