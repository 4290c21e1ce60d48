import { rmSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../support/scratch.ts";
import { fakeDeepl, fakeMyMemory, job, manyJobs, textsOf, translate, translatorOf } from "../setup.ts";

test("a later run pays for nothing, even for a reply equal to its source", async () => {
  const deepl = await fakeDeepl({ translate: (text) => text });
  const folder = scratch();
  await translate([deepl.settings], [job("OK")], folder.path("cache"));
  const result = await translate([deepl.settings], [job("OK")], folder.path("cache"));
  expect(result.outcomes).toEqual([{ kind: "done", text: "OK", from: "cache", provider: "deepl" }]);
  expect(deepl.requests).toHaveLength(1);
  expect(folder.read("cache/.gitignore")).toBe("*\n");
  expect(JSON.stringify(folder.snapshot())).not.toContain(deepl.key);
});

test("formality and context are part of the key", async () => {
  const deepl = await fakeDeepl();
  const { root } = scratch();
  await translate([deepl.settings], [job("Open")], root);
  await translate([{ ...deepl.settings, formality: "less" }], [job("Open")], root);
  await translate([deepl.settings], [{ ...job("Open"), comment: "Not closed" }], root);
  expect(deepl.requests).toHaveLength(3);
});

test("what a later provider gave is found before the first one is paid", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const { root } = scratch();
  await translate([mymemory.settings], [job("Save")], root);
  expect(textsOf(await translate([deepl.settings, mymemory.settings], [job("Save")], root))).toEqual(["[de] Save"]);
  expect(deepl.requests).toEqual([]);
});

test("a bad reply is never used, and is not paid for again once it has come twice", async () => {
  const deepl = await fakeDeepl({ translate: () => "Verloren {9}" });
  const { root } = scratch();
  const sent: number[] = [];
  for (let run = 0; run < 3; run++) {
    expect(textsOf(await translate([deepl.settings], [job("Hello {0}")], root))[0]).toMatch(/^failed: deepl/);
    sent.push(deepl.requests.splice(0).length);
  }
  expect(sent).toEqual([4, 4, 0]);
});

test("a cached word is not used in place of a whole sentence", async () => {
  const deepl = await fakeDeepl({ translate: (text) => text.replace(/Delete (.+)/, "$1 löschen") });
  const translator = await translatorOf([deepl.settings]);
  await translator.translate([job("Delete")]);
  expect(textsOf(await translator.translate([job("Delete {0}")]))).toEqual(["{0} löschen"]);
});

test("empty replies are forgotten after a day", async () => {
  const mymemory = await fakeMyMemory({ translate: (text) => (mymemory.requests.length > 2 ? text : "") });
  const translator = await translatorOf([mymemory.settings]);
  await translator.translate([job("Save")]);
  expect(textsOf(await translator.translate([job("Save")]))[0]).toMatch(/^failed/);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 25 * 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(textsOf(await translator.translate([job("Save")]))).toEqual(["Save"]);
});

test("each reply is on disk before the next request", async () => {
  const folder = scratch();
  const stored: number[] = [];
  const mymemory = await fakeMyMemory({
    fault: () => void stored.push(Object.values(folder.snapshot()).join("").split("[de]").length - 1),
  });
  await translate([{ ...mymemory.settings, concurrency: 1 }], manyJobs(3), folder.root);
  expect(stored).toEqual([0, 1, 2]);
});

test("a cache that is deleted in use is made again", async () => {
  const deepl = await fakeDeepl();
  const cache = scratch().path("cache");
  const translator = await translatorOf([deepl.settings], cache);
  await translator.translate([job("Save")]);
  rmSync(cache, { recursive: true });
  expect((await translator.translate([job("Open")])).warnings).toEqual([]);
  expect((await translate([deepl.settings], [job("Open")], cache)).outcomes[0]).toMatchObject({ from: "cache" });
});

test("a cache that cannot be written is one warning", async () => {
  const mymemory = await fakeMyMemory();
  const result = await translate([mymemory.settings], manyJobs(3), scratch({ file: "" }).path("file/cache"));
  expect(result.outcomes.map(({ kind }) => kind)).toEqual(["done", "done", "done"]);
  expect(result.warnings).toEqual([expect.stringContaining("cannot be used")]);
});
