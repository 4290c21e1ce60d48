import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { fakeDeepl, fakeMyMemory } from "../translate/setup.ts";

async function examine(settings: object, files: Record<string, string | object> = {}, flags: string[] = []) {
  const folder = scratch({
    "translator.config.json": { targetCultures: ["de"], ...settings },
    "locales/en.json": { secret: "Our unreleased feature" },
    "locales/de.json": {},
    ...files,
  });
  const { stdout, stderr, code } = await locsync(folder.root, ["doctor", ...flags]);
  return { folder, code, stdout, stderr, lines: stdout.replace(/ +/g, " ").trim().split("\n") };
}

test("a sound project passes, and no text of its own is sent, cached or written", async () => {
  const deepl = await fakeDeepl({ quota: 500_000 });
  const { folder, code, lines, stderr } = await examine({
    providers: [deepl.settings],
    targetCultures: ["de", "en-XA"],
  });
  expect(lines.slice(2)).toEqual([
    expect.stringMatching(/^ok deepl: it works, and texts go to 127.0.0.1/),
    "ok deepl: the account has used 18 of its 500,000 characters.",
    "ok deepl: locsync has sent it 18 characters today and 18 this month.",
    "ok de: translated from en by deepl.",
    'Ready for "locsync fill".',
  ]);
  expect([code, stderr]).toEqual([0, expect.stringContaining("Testing deepl")]);
  expect([deepl.sent(), folder.json("locales/de.json")]).toEqual([['Hello, <x id="1"/>'], {}]);
  expect(JSON.stringify(folder.snapshot())).not.toContain("Hello");
});

test("a refused key and an absent one are errors, though a later provider works", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const providers = [
    { ...deepl.settings, apiKey: "wrong-key" },
    { ...deepl.settings, apiKey: "${NO_KEY}" },
    mymemory.settings,
  ];
  const { code, lines, stdout } = await examine({ providers }, {}, ["--quiet"]);
  expect([code, lines]).toEqual([
    1,
    [
      expect.stringMatching(/^error deepl: the key was refused/),
      expect.stringMatching(/^error deepl: providers\[1\].apiKey needs NO_KEY/),
    ],
  ]);
  expect(stdout).not.toContain("wrong-key");
});

test("each culture is told its providers, or that it has none", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const providers = [deepl.settings, { ...mymemory.settings, cultures: ["de", "fo"] }];
  const { code, stdout } = await examine({ providers, targetCultures: ["de", "fo", "is"] }, {}, ["--json"]);
  expect([code, JSON.parse(stdout).checks.slice(-3)]).toEqual([
    1,
    [
      { status: "ok", subject: "de", message: "translated from en by deepl, then mymemory." },
      { status: "ok", subject: "fo", message: expect.stringMatching(/by mymemory\. Not by deepl: cannot translate/) },
      { status: "error", subject: "is", message: expect.stringContaining("Add a provider that has the language") },
    ],
  ]);
});

test("a quota or a budget that is too small, and a setting without effect, are warnings", async () => {
  const [deepl, mymemory] = [await fakeDeepl({ quota: 30 }), await fakeMyMemory()];
  const providers = [{ ...deepl.settings, budget: { month: 25 } }, mymemory.settings];
  const { code, lines } = await examine({ providers, formality: "less" });
  expect([code, lines.filter((line) => line.startsWith("warning"))]).toEqual([
    0,
    [
      expect.stringContaining("18 of its 30 characters, but about 22 are waiting"),
      expect.stringContaining("its budget has 7 left, but about 22 are waiting"),
      'warning mymemory: it has no use for "formality", which is ignored.',
    ],
  ]);
});

test("a broken file, an unusable cache and the lack of a provider are all told at once", async () => {
  const { code, lines } = await examine({ cache: "file/cache" }, { file: "", "locales/de.json": '{\n"a": ' }, ["-q"]);
  expect([code, lines]).toEqual([
    1,
    [
      expect.stringMatching(/^error files: locales\/de.json:2: /),
      expect.stringMatching(/^error cache: .* cannot be written: a file is in the place of a folder/),
      expect.stringMatching(/^error providers: none is chosen/),
    ],
  ]);
});

test("a mistyped setting is exit 2", async () => {
  const { code, stderr } = await examine({ provider: [] });
  expect([code, stderr]).toEqual([2, expect.stringContaining('"providers"')]);
});
