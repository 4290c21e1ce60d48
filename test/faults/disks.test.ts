import { execFile, spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { status } from "../../src/index.ts";
import { bareEnvironment, launcher, locsync } from "../support/cli.ts";
import { needs } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { fakeDeepl, fakeMyMemory, manyJobs } from "../translate/setup.ts";
import { drawing, seed } from "./seeded.ts";

const concurrency = 2;
const count = 60;
const source = Object.fromEntries(manyJobs(count).map(({ text }, index) => [`key${index}`, text]));
const byPerson = { key0: "Von Hand" };

async function shop() {
  const mymemory = await fakeMyMemory();
  const folder = scratch({
    "translator.config.json": { providers: [{ ...mymemory.settings, concurrency }] },
    "locales/en.json": source,
    "locales/de.json": byPerson,
    "locales/fr.json": byPerson,
  });
  return {
    ...folder,
    fill: () => locsync(folder.root, ["fill"]),
    paidTwice: () => mymemory.requests.length - 2 * (count - 1),
    async expectComplete() {
      for (const culture of ["de", "fr"]) {
        const machine = Object.entries(source).map(([key, text]) => [key, `[${culture}] ${text}`]);
        expect(folder.json(`locales/${culture}.json`)).toEqual({ ...Object.fromEntries(machine), ...byPerson });
      }
      const { cultures } = await status({ cwd: folder.root });
      expect(cultures).toMatchObject(Array(2).fill({ human: 1, machine: count - 1 }));
    },
  };
}

const hasOwnMounts = () => needs("unshare", spawnSync("unshare", ["-rm", "true"]).status === 0);

// The project is filled on a small disk that only this shell sees, and then copied back, as if room had been made.
const onSmallDisk = `
mount -t tmpfs -o size=256k none "$1" && cp -a . "$1" && cd "$1" || exit 9
head -c $2 /dev/zero > room; cat /dev/zero > ballast 2>/dev/null; rm room
"$3" "$4" fill; code=$?
rm ballast; cp -a . "$OLDPWD"; exit $code`;

test.skipIf(!hasOwnMounts()).each([0, 2, 4, 6, 8, 10])("a disk with %i free pages loses nothing", async (pages) => {
  const project = await shop();
  const args = ["-rm", "sh", "-c", onSmallDisk, "sh", scratch().root, String(pages * 4096), process.execPath, launcher];
  const failed = await promisify(execFile)("unshare", args, { cwd: project.root, env: bareEnvironment }).catch(
    (e) => e,
  );
  expect([failed.code, failed.stderr]).toEqual([1, expect.stringContaining("the disk is full")]);
  for (const culture of ["de", "fr"]) expect(project.json(`locales/${culture}.json`)).toMatchObject(byPerson);
  expect((await project.fill()).code).toBe(0);
  await project.expectComplete();
  expect(project.paidTwice()).toBeLessThanOrEqual(concurrency);
  expect(project.read(".locsync/.gitignore")).toBe("*\n");
});

test.skipIf(!hasOwnMounts())(
  "a disk that fills midway costs a few texts, however large a service's batches",
  async () => {
    const deepl = await fakeDeepl();
    const project = scratch({
      "translator.config.json": { providers: [{ ...deepl.settings, concurrency, requestsPerSecond: 1000 }] },
      "locales/en.json": Object.fromEntries(manyJobs(1500).map(({ text }, index) => [`key${index}`, text])),
      "locales/de.json": {},
    });
    const args = ["-rm", "sh", "-c", onSmallDisk, "sh", scratch().root, "60000", process.execPath, launcher];
    const failed = await promisify(execFile)("unshare", args, { cwd: project.root, env: bareEnvironment }).catch(
      (e) => e,
    );
    expect([failed.code, deepl.sent().length > 200]).toEqual([1, true]);
    expect((await locsync(project.root, ["fill"])).code).toBe(0);
    expect(deepl.sent().length - 1500).toBeLessThanOrEqual(concurrency * 20);
  },
);

test.each(["locales/de.json", "translator.lock"])(
  "a read-only %s is named and kept, and costs nothing",
  async (name) => {
    const project = await shop();
    await locsync(project.root, ["fill", "--max-chars", "0"]);
    const before = project.read(name);
    chmodSync(project.path(name), 0o444);
    const { code, stderr } = await project.fill();
    expect([code, project.read(name)]).toEqual([1, before]);
    expect(stderr).toMatch(new RegExp(`${name}.*read-only`));
    chmodSync(project.path(name), 0o644);
    await project.fill();
    await project.expectComplete();
    expect(project.paidTwice()).toBe(0);
  },
);

test("a corrupt cache costs only the replies that were hit, and gives no wrong text", async () => {
  const project = await shop();
  await project.fill();
  const draw = drawing(seed);
  const shelves = Object.keys(project.snapshot()).filter((name) => /^\.locsync\/.*\//.test(name));
  for (const name of shelves) {
    const bytes = readFileSync(project.path(name));
    for (let hit = 0; hit < 8; hit++) bytes[draw(bytes.length)] = draw(256);
    project.write(name, bytes.subarray(0, -5));
  }
  for (const culture of ["de", "fr"]) project.write(`locales/${culture}.json`, byPerson);
  rmSync(project.path("translator.lock"));
  expect((await project.fill()).code).toBe(0);
  await project.expectComplete();
  expect(project.paidTwice()).toSatisfy((replies: number) => replies > 0 && replies <= 2 * 9);
});

test("three processes at once pay once and lose nothing", async () => {
  const project = await shop();
  const runs = await Promise.all([project.fill(), project.fill(), project.fill()]);
  expect([runs.map(({ code }) => code), project.paidTwice()]).toEqual([[0, 0, 0], 0]);
  await project.expectComplete();
});
