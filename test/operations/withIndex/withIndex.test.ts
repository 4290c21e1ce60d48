import fs from "node:fs";
import { join, resolve, sep } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Consulted, pathExists } from "../../../src/files/consulted.ts";
import { check, fill, status } from "../../../src/index.ts";
import { inspectCache } from "../../../src/operations/inspectCache.ts";
import { loadProjectSettings } from "../../../src/operations/loadProjectSettings.ts";
import { planProject } from "../../../src/operations/planProject.ts";
import { projectOf } from "../../../src/operations/project.ts";
import { gitIn, hasGit } from "../../support/git.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";
import { passTime, spyOnFs } from "./clock.ts";

vi.mock("../../../src/operations/planProject.ts", { spy: true });

const texts = { "locales/en.json": { save: "Save the file" }, "locales/de.json": { save: "Datei speichern" } };
const index = ".locsync/index-v1";

/** Whether the run was answered without planning. */
async function isRecalled(run: () => Promise<unknown>) {
  vi.mocked(planProject).mockClear();
  await run();
  return vi.mocked(planProject).mock.calls.length === 0;
}

const indexesOf = (app: { path(name: string): string }, folder = index) =>
  fs
    .readdirSync(app.path(folder))
    .filter((name) => name.startsWith("report-"))
    .map((name) => app.path(`${folder}/${name}`));

test("a second status, and a second idle fill, give the same report without planning", async () => {
  const app = await project({ ...texts, "locales/de.json": { save: "Datei speichern", old: "Alt" } });
  await app.fill();
  const first = [await app.fill(), await app.status()];
  expect(first[1]?.problems).toMatchObject([{ code: "orphan" }]);
  expect(await isRecalled(async () => expect([await app.fill(), await app.status()]).toEqual(first))).toBe(true);
});

test("a fill that wrote, or failed, is not remembered", async () => {
  const app = await project({ ...texts, "locales/de.json": {} });
  expect((await app.fill({ maxChars: 0 })).cultures).toMatchObject([{ failed: 1 }]);
  expect((await app.fill()).cultures).toMatchObject([{ translated: 1 }]);
  expect((await app.fill()).cultures).toMatchObject([{ translated: 0 }]);
});

test("other options have their own report", async () => {
  const app = await project({ ...texts, "other.json": { targetCultures: ["it"] } });
  await app.fill();
  await app.fill();
  await app.status();
  expect((await status({ cwd: app.root, explain: true })).files).not.toEqual(undefined);
  expect((await status({ cwd: app.root, config: "other.json" })).cultures).toMatchObject([{ culture: "it" }]);
  expect((await app.fill({ omitTexts: true })).files).toEqual([]);
  expect((await app.fill({ dryRun: true })).dryRun).toBe(true);
  expect((await app.fill({ to: ["fr"] })).cultures).toMatchObject([{ culture: "fr", translated: 1 }]);
});

describe("an edit of the same size is seen", () => {
  const edit = (app: ReturnType<typeof scratch>) => app.write("locales/de.json", { sava: "Datei speichern" });

  test("within one tick of the clock, which leaves all the file's times as they were", async () => {
    const app = scratch(texts);
    const frozen = fs.statSync(app.path("locales/de.json"), { bigint: true });
    spyOnFs("statSync", (real, path, options) =>
      path === app.path("locales/de.json") && options?.bigint ? frozen : real(path, options),
    );
    await status({ cwd: app.root });
    expect(await isRecalled(() => status({ cwd: app.root }))).toBe(true);
    edit(app);
    passTime(60_000);
    expect((await status({ cwd: app.root })).cultures).toMatchObject([{ missing: 1, orphan: 1 }]);
  });

  test("in a settled file whose modification time was put back", async () => {
    const app = scratch(texts);
    fs.utimesSync(app.path("locales/de.json"), 1e9, 1e9);
    passTime(60_000);
    await status({ cwd: app.root });
    expect(await isRecalled(() => status({ cwd: app.root }))).toBe(true);
    const { ctimeMs } = fs.statSync(app.path("locales/de.json"));
    // The minute has not really passed, so the disk's clock must at least tick.
    do {
      edit(app);
      fs.utimesSync(app.path("locales/de.json"), 1e9, 1e9);
    } while (fs.statSync(app.path("locales/de.json")).ctimeMs === ctimeMs);
    expect((await status({ cwd: app.root })).cultures).toMatchObject([{ missing: 1, orphan: 1 }]);
  });
});

test("files that have settled are hashed once more, and then not read at all", async () => {
  const app = scratch(texts);
  await status({ cwd: app.root });
  passTime(60_000);
  await status({ cwd: app.root });
  const read: string[] = [];
  spyOnFs("readFileSync", (real, path, options) => read.push(path) && real(path, options));
  expect(await isRecalled(() => status({ cwd: app.root }))).toBe(true);
  expect(read).toEqual(indexesOf(app));
});

test("work during which a file appeared is not remembered", async () => {
  const app = scratch();
  const consulted = new Consulted();
  await consulted.during(async () => {
    expect([pathExists(app.path("de.json")), consulted.isRepeatable]).toEqual([false, true]);
    app.write("de.json", {});
    expect([pathExists(app.path("de.json")), consulted.isRepeatable]).toEqual([true, false]);
  });
});

test("no index is kept on a disk whose clock is out of step", async () => {
  const app = scratch(texts);
  const now = Date.now();
  vi.spyOn(Date, "now").mockReturnValue(now + 600_000);
  onTestFinished(() => vi.mocked(Date.now).mockRestore());
  await status({ cwd: app.root });
  expect(indexesOf(app)).toEqual([]);
});

test.each<[string, (path: string) => void]>([
  ["empty", (path) => fs.writeFileSync(path, "")],
  ["cut short", (path) => fs.truncateSync(path, 200)],
  ["altered", (path) => fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace('"human":1', '"human":7'))],
  ["a folder", (path) => [fs.rmSync(path), fs.mkdirSync(path)]],
  ["of another Node", () => void vi.spyOn(process, "version", "get").mockReturnValueOnce("v99.0.0")],
])("an index that is %s is ignored", async (_, damage) => {
  const app = scratch(texts);
  const first = await status({ cwd: app.root });
  damage(indexesOf(app)[0] as string);
  expect(await isRecalled(async () => expect(await status({ cwd: app.root })).toEqual(first))).toBe(false);
});

test("a cache folder that cannot be written changes nothing", async () => {
  const app = scratch({ ...texts, ".locsync": "a file" });
  expect(await status({ cwd: app.root })).toEqual(await status({ cwd: scratch(texts).root }));
});

test("projects that share a cache folder keep their own reports there", async () => {
  const shared = scratch();
  const settings = { "translator.config.json": { cache: shared.root } };
  const [one, two] = [scratch({ ...texts, ...settings }), scratch({ ...texts, ...settings, "locales/de.json": {} })];
  for (const _ of [1, 2]) {
    expect((await status({ cwd: one.root })).cultures).toMatchObject([{ missing: 0 }]);
    expect((await status({ cwd: two.root })).cultures).toMatchObject([{ missing: 1 }]);
  }
  expect(await isRecalled(() => status({ cwd: one.root }))).toBe(true);
  expect(fs.existsSync(one.path(".locsync"))).toBe(false);
});

test("pseudo text becomes due when a key appears in the environment", async () => {
  const app = scratch({ ...texts, "locales/de.json": {} });
  await fill({ cwd: app.root, env: {}, provider: "pseudo" });
  expect((await fill({ cwd: app.root, env: {} })).cultures).toMatchObject([{ failed: 0 }]);
  expect(await isRecalled(() => fill({ cwd: app.root, env: {} }))).toBe(false);
});

test("a project with a module of its own is always planned", async () => {
  const app = scratch({
    ...texts,
    "syntax.mjs": 'export default { starts: "~", read() {} };',
    "translator.config.json": { resources: [{ path: "locales/{culture}.json", syntax: "./syntax.mjs" }] },
  });
  await status({ cwd: app.root });
  expect(await isRecalled(() => status({ cwd: app.root }))).toBe(false);
});

test("check writes no index, no key reaches one, and clearing the cache removes it", async () => {
  const app = await project(texts);
  await check({ cwd: app.root });
  expect(fs.existsSync(app.path(".locsync"))).toBe(false);
  await app.fill();
  await app.fill();
  await app.status();
  expect(indexesOf(app).map((path) => fs.readFileSync(path, "utf8").includes(app.deepl.key))).toEqual([false, false]);
  await inspectCache({ cwd: app.root, env: {}, clear: "local" });
  expect(fs.existsSync(app.path(index))).toBe(false);
});

test.skipIf(!hasGit())("git sees no index, even in a cache folder that holds the user's files", async () => {
  for (const files of [{}, { "translator.config.json": { cache: "tmp" }, "tmp/notes.txt": "Mine" }]) {
    const app = scratch({ ...texts, ...files });
    const git = gitIn(app.root);
    git.init();
    git.commit();
    await status({ cwd: app.root });
    expect(git.run("status", "--porcelain")).toBe("");
  }
});

test("every path that planning touches has a stamp", async () => {
  const mixed = scratch({
    ...texts,
    ".gitignore": "out/\n",
    "package.json": { dependencies: { i18next: "1" } },
    "crowdin.yml": "files:\n  - source: /locales/en.json\n    translation: /locales/%two_letters_code%.json\n",
    "Web/Web.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
    "Web/Program.cs": 'builder.Services.AddLocalization(o => o.ResourcesPath = "Resources");',
    "Web/Resources/Shared.resx": resx({ Hello: "Hello there" }),
    "Web/Resources/Shared.de.resx": resx({ Hello: "Hallo" }),
    "app/res/values/strings.xml": '<resources><string name="a">Open it</string></resources>',
    "app/res/values-de/strings.xml": "<resources></resources>",
    "other/translator.config.json": {},
    "other/locales/en.json": { a: "Another" },
    "translator.lock": "version 2\n\ngone/{culture}.json\tkey-is-text\n",
  });
  const examples = resolve(import.meta.dirname, "../../../examples");
  const touched = new Set<string>();
  for (const name of ["existsSync", "statSync", "lstatSync", "readdirSync", "readFileSync", "openSync"] as const)
    spyOnFs(name, (real, path, ...rest) => touched.add(resolve(`${path}`)) && real(path, ...rest));
  const folders = fs.readdirSync(examples, { withFileTypes: true }).filter((each) => each.isDirectory());
  for (const root of [mixed.root, ...folders.map(({ name }) => join(examples, name))]) {
    touched.clear();
    const consulted = new Consulted();
    await consulted.during(async () => {
      // Unlike `openProject`, this does not look for the cache folder, whose place has no bearing on a plan.
      const opened = projectOf(root, await loadProjectSettings(root));
      if (opened.settings.databases) return;
      await planProject(opened, { mayBeEmpty: true });
      await opened.explain();
    });
    if (root === mixed.root) expect([consulted.isRepeatable, touched.size > 20]).toEqual([true, true]);
    if (!consulted.isRepeatable) continue;
    const stamped = new Set([...consulted.files.keys(), ...consulted.folders.keys()].map((path) => resolve(path)));
    expect([...touched].filter((path) => path.startsWith(root + sep) && !stamped.has(path))).toEqual([]);
  }
});
