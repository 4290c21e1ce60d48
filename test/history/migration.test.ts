import { readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, fill, status } from "../../src/index.ts";
import { addUnionMerge } from "../../src/operations/git/addUnionMerge.ts";
import { prune } from "../../src/operations/prune.ts";
import { gitIn, hasGit } from "../support/git.ts";
import { scratch } from "../support/scratch.ts";
import { killAtEveryStep } from "./killAtEveryStep.ts";

/** A project as the first release left it, cache included, and the coverage that its `status` reported. */
const release = JSON.parse(readFileSync(new URL("firstRelease.json", import.meta.url), "utf8"));

/** Its provider is a module of its own, which notes in sent.log what it gets. */
function released() {
  const app = scratch(release.files);
  const coverage = () => status({ cwd: app.root });
  return {
    ...app,
    sent: () => app.read("sent.log").split("\n").filter(Boolean),
    fill: (options = {}) => fill({ cwd: app.root, env: {}, ...options }),
    status: coverage,
    coverage: async (culture: string) => (await coverage()).cultures.find((each) => each.culture === culture),
  };
}

test("read-only commands see every state, and do not migrate", async () => {
  const app = released();
  const before = app.snapshot();
  expect((await app.status()).cultures).toMatchObject(release.cultures);
  await Promise.all([check({ cwd: app.root }), app.fill({ dryRun: true }), prune({ cwd: app.root })]);
  expect(app.snapshot()).toEqual(before);
});

test("a fill migrates the ledger alone, says so once, and pays for nothing again", async () => {
  const app = released();
  const before = app.snapshot();
  const notices = async () => (await app.fill()).problems.filter(({ code }) => code === "migrated");
  expect([await notices(), await notices()]).toMatchObject([
    [{ message: expect.stringContaining("Teammates and CI") }],
    [],
  ]);
  expect(app.snapshot()).toEqual({ ...before, "translator.lock": expect.stringContaining("\nversion 2\n") });
  expect((await app.status()).cultures).toMatchObject(release.cultures);

  app.write("locales/de.json", { ...app.json("locales/de.json"), empty: "", seat_one: "" });
  app.write("locales/es.json", { ...app.json("locales/es.json"), title: "Tu carrito" });
  await app.fill();
  expect([app.json("locales/de.json").empty, app.json("locales/es-MX.json").title]).toEqual([
    "[DE] Nothing here yet",
    "Tu carrito",
  ]);
  expect(app.sent()).toEqual([]);
});

test("a migration that is killed at any step loses no state", async () => {
  const app = released();
  await killAtEveryStep(app, ["fill"], async () => {
    expect((await app.status()).cultures).toMatchObject(release.cultures);
    await app.fill();
    expect([app.read("translator.lock"), app.sent()]).toEqual([expect.stringContaining("\nversion 2\n"), []]);
  });
});

describe.skipIf(!hasGit())("a branch that still has version 1", () => {
  test.each([true, false])("merges with no state lost (union merge: %s)", async (isUnion) => {
    const app = released();
    rmSync(app.path(".locsync"), { recursive: true });
    const git = gitIn(app.root);
    git.init();
    if (isUnion) await addUnionMerge(app.root);
    git.commit();
    // What the first release writes when a person approves a text.
    git.run("switch", "-qc", "old");
    app.write("translator.lock", app.read("translator.lock").replace('["empty"]\tde\tmachine', '["empty"]\tde\thuman'));
    git.commit();
    git.run("switch", "-q", "main");
    app.write("locales/en.json", { ...app.json("locales/en.json"), seat_one: "Just {{count}} seat" });
    await app.fill();
    const { human, machine } = await app.coverage("de");
    git.commit();
    expect(git.attempt("merge", "--no-edit", "old").ok).toBe(isUnion);
    expect((await app.fill()).texts).toEqual([]);
    expect(await app.coverage("de")).toMatchObject({ human: human + 1, machine: machine - 1, outdated: 1 });
    expect(app.read("translator.lock")).not.toMatch(/version 1|<<<<<<<|\tde\t/);
  });
});
