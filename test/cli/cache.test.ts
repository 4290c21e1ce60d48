import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { fakeDeepl, fakeMyMemory } from "../translate/setup.ts";

test("cache shows each pair's replies, and clears them without touching budgets or other files", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const folder = scratch({
    "translator.config.json": {
      cache: "mine",
      providers: [{ ...deepl.settings, cultures: ["de"] }, mymemory.settings],
    },
    "locales/en.json": { save: "Save", open: "Open" },
    "locales/de.json": {},
    "locales/fr.json": { open: "Ouvrir" },
    "mine/notes.txt": "mine",
  });
  const run = async (...args: string[]) => (await locsync(folder.root, args)).stdout;
  await run("fill");
  expect((await run("cache")).split("\n")).toEqual([
    `${folder.path("mine")} holds 3 replies.`,
    "Provider  From  Into  Replies",
    "deepl     EN    DE          2",
    "mymemory  en    fr          1",
    "",
  ]);
  expect(await run("cache", "clear", "--provider", "mymemory")).toMatch(/^Removed 1 reply from/);
  expect(JSON.parse(await run("cache", "clear", "--json")).caches).toMatchObject([
    { cleared: true, pairs: [{ provider: "deepl", source: "EN", target: "DE", replies: 2 }] },
  ]);
  const left = Object.keys(folder.snapshot()).filter((name) => name.startsWith("mine/"));
  expect(left.map((name) => name.split("/")[1]).sort()).toEqual(["notes.txt", "spent-v1", "spent-v1"]);
});

test("an absent cache is empty, and is not made", async () => {
  const folder = scratch();
  expect(await locsync(folder.root, ["cache"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("0 replies"),
  });
  expect(folder.snapshot()).toEqual({});
});

test.each([
  [["clear", "--shared"], "not a Redis URL"],
  [["clear", "--provider", "depl"], 'Did you mean "deepl"'],
  [["wipe"], "show, clear"],
])("cache %j is a usage error", async (args, message) => {
  const { code, stderr } = await locsync(scratch().root, ["cache", ...args]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
