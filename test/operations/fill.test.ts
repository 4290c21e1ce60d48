import { chmodSync, lstatSync, rmSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fill } from "../../src/index.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const two = { "en.json": { a: "One", b: "Two" }, "de.json": {} };

test("a second run sends nothing and writes nothing", async () => {
  const app = await project(two);
  expect((await app.fill()).cultures).toEqual([{ culture: "de", translated: 2, reused: 0, failed: 0, characters: 6 }]);
  rmSync(app.path(".locsync"), { recursive: true });
  const stamps = () => Object.keys(app.snapshot()).map((name) => [name, statSync(app.path(name)).mtimeMs]);
  const before = stamps();
  expect((await app.fill()).texts).toEqual([]);
  expect(stamps()).toEqual(before);
  expect(app.sent()).toHaveLength(2);
});

test("a text is paid for once across keys, files and runs", async () => {
  const app = await project({ "en.json": { a: "One", b: "One" }, "de.json": {}, "A.resx": resx({ C: "One" }) });
  await app.fill();
  for (const name of ["de.json", "A.de.resx", "translator.lock"]) rmSync(app.path(name));
  expect((await app.fill({ to: ["de"] })).texts).toMatchObject(Array(3).fill({ from: "cache" }));
  expect(app.sent()).toEqual(["One"]);
});

test("two runs at once pay once and lose nothing", async () => {
  const app = await project({ ...two, "fr.json": {} }, {}, { latency: 50 });
  await Promise.all([app.fill({ to: ["de"] }), app.fill(), app.fill({ to: ["fr"] })]);
  expect(app.sent()).toHaveLength(4);
  expect((await app.status()).cultures).toMatchObject([{ machine: 2 }, { machine: 2 }]);
});

test("people's translations are reused only where they agree", async () => {
  const app = await project({
    "en.json": { a: "Save", b: "Open", c: "Open" },
    "de.json": { a: "Sichern", b: "Öffnen", c: "Offen" },
    "A.resx": resx({ A: "Save", B: "Open" }),
  });
  await app.fill();
  expect(app.read("A.de.resx")).toBe(resx({ A: "Sichern", B: "[DE] Open" }));
});

test("awkward keys, arrays and other values keep their order and shape", async () => {
  const source = (text: (word: string) => string) =>
    `{"z":"${text("Zed")}","404":"${text("Lost")}","a.b":"${text("Dot")}","a":{"b":"${text("Deep")}","n":2},` +
    `"__proto__":"${text("Proto")}","list":[1,"${text("Item")}",null,true]}`;
  const app = await project({ "en.json": source((word) => word) }, { targetCultures: ["de"] });
  await app.fill();
  expect(app.read("de.json")).toBe(source((word) => `[DE] ${word}`));
});

test("a new file takes the source's encoding and line ends", async () => {
  const bytes = (text: string) => Buffer.from(`\uFEFF{\r\n\t"a": "${text}"\r\n}`, "utf16le");
  const app = await project({ "en.json": bytes("Café") }, { targetCultures: ["de"] });
  await app.fill();
  expect(app.snapshot()["de.json"]).toBe(bytes("[DE] Café").toString("latin1"));
});

test("a dry run lists what would be sent, and touches nothing", async () => {
  const app = await project(two);
  const before = app.snapshot();
  const { planned, cultures } = await app.fill({ dryRun: true });
  expect(planned.map(({ text }) => text)).toEqual(["One", "Two"]);
  expect(cultures).toMatchObject([{ translated: 2, characters: 6 }]);
  expect([app.snapshot(), app.sent()]).toEqual([before, []]);
});

test("maxChars is a hard cap, and the rest is reported", async () => {
  const app = await project(two);
  const { cultures, problems } = await app.fill({ maxChars: 5 });
  expect(app.sent()).toEqual(["One"]);
  expect(cultures).toMatchObject([{ translated: 1, failed: 1, characters: 3 }]);
  expect(problems).toContainEqual(
    expect.objectContaining({ code: "untranslated", key: "b", file: "en.json", line: 3 }),
  );
});

test("with no provider chosen, only a pseudo-culture is filled", async () => {
  const app = scratch(two);
  await expect(fill({ cwd: app.root, env: {} })).rejects.toThrow("No translation service is chosen");
  await fill({ cwd: app.root, env: {}, to: ["qps-ploc"] });
  expect(app.json("de.json")).toEqual({});
  expect(app.json("qps-ploc.json").a).toMatch(/[^ -~]/);
});

describe("a file that changes while its texts are in flight", () => {
  const during = async (content: string | object) => {
    const app = await project(two, {}, { fault: () => void app.write("de.json", content) });
    return { app, report: await app.fill() };
  };

  test("keeps both changes, and the person's where they meet", async () => {
    const { app, report } = await during({ a: "Eins", note: "Neu" });
    expect(app.json("de.json")).toEqual({ a: "Eins", b: "[DE] Two", note: "Neu" });
    expect(report.texts).toMatchObject([{ key: "b" }]);
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1 });
  });

  test("is left alone when half saved, and filled later at no cost", async () => {
    const { app, report } = await during('{"a": "Ei');
    expect(report.problems).toMatchObject([{ code: "unwritten", file: "de.json", line: 1 }]);
    expect(app.read("de.json")).toBe('{"a": "Ei');
    app.write("de.json", {});
    expect((await app.fill()).cultures).toMatchObject([{ reused: 2, characters: 0 }]);
  });
});

describe("one bad file does not stop the rest", () => {
  test.each([
    ["conflict markers", '{\n<<<<<<< HEAD\n  "a": "x"\n=======\n  "a": "y"\n>>>>>>> other\n}', 2, /conflict/],
    ["a missing comma", '{\n  "a": "x"\n  "b": "y"\n}', 3, /,|comma/],
    ["nesting past the limit", "[".repeat(100_000), 1, /nest/i],
  ])("%s", async (_, text, line, cause) => {
    const app = await project({ ...two, "fr.json": text });
    const { problems } = await app.fill();
    expect(problems).toMatchObject([
      { severity: "error", file: "fr.json", line, message: expect.stringMatching(cause) },
    ]);
    expect(app.read("fr.json")).toBe(text);
    expect(app.json("de.json").a).toBe("[DE] One");
  });

  test("a file past the size limit", async () => {
    const app = await project({ ...two, "fr.json": "" });
    truncateSync(app.path("fr.json"), 65 * 1024 * 1024);
    const { problems, texts } = await app.fill();
    expect(problems).toMatchObject([{ file: "fr.json", message: expect.stringContaining("limit of 64 MB") }]);
    expect(texts).toHaveLength(2);
  });

  test("a read-only file", async () => {
    const app = await project({ ...two, "fr.json": {} });
    chmodSync(app.path("fr.json"), 0o444);
    const { problems, cultures } = await app.fill();
    expect(problems).toMatchObject([{ file: "fr.json", message: expect.stringContaining("read-only") }]);
    expect(cultures).toMatchObject([{ translated: 2 }, { translated: 0, failed: 2 }]);
    expect(app.read("translator.lock")).not.toMatch(/[ ,]fr[ ,]/);
  });
});

describe.skipIf(process.platform === "win32")("links and modes", () => {
  test("a write keeps a link and the file's mode", async () => {
    const app = await project({ "l/en.json": { a: "One" }, "shared/german": "{}" });
    symlinkSync("../shared/german", app.path("l/de.json"));
    chmodSync(app.path("shared/german"), 0o640);
    await app.fill();
    expect(app.json("shared/german")).toEqual({ a: "[DE] One" });
    expect(lstatSync(app.path("l/de.json")).isSymbolicLink()).toBe(true);
    expect(statSync(app.path("shared/german")).mode & 0o777).toBe(0o640);
  });

  test.each([
    ["l/de", ""],
    ["l/fr/app.json", "file"],
    ["translator.lock", "file"],
    [".locsync", ""],
  ])("no write leaves the project through %s", async (link, target) => {
    const outside = scratch({ file: "{}" });
    const app = await project({ "l/en/app.json": { a: "One" }, "l/fr/.keep": "" }, { targetCultures: ["de", "fr"] });
    symlinkSync(outside.path(target), app.path(link));
    expect((await app.fill()).problems).toMatchObject([{ message: expect.stringContaining("leads out of") }]);
    expect(outside.snapshot()).toEqual({ file: "{}" });
  });
});
