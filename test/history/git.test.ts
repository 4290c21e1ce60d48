import { spawnSync } from "node:child_process";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fill, status } from "../../src/index.ts";
import { addUnionMerge } from "../../src/operations/git/addUnionMerge.ts";
import { earlierSource } from "../../src/operations/git/earlierSource.ts";
import { planProject } from "../../src/operations/planProject.ts";
import { openProject } from "../../src/operations/project.ts";
import { gitIn, hasGit } from "../support/git.ts";
import { project } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

vi.mock("node:child_process", { spy: true });

const source = { first: "Begin", gap: "Wait", a: "Keep it", b: "Two", last: "End" };

async function repository(service = {}) {
  const app = await project({ "l/en.json": source, "l/de.json": { a: "Behalten" } }, {}, service);
  const git = gitIn(app.root);
  git.init();
  await addUnionMerge(app.root);
  await app.fill();
  git.commit();
  const change = (culture: string, texts: object) =>
    app.write(`l/${culture}.json`, { ...app.json(`l/${culture}.json`), ...texts });
  const earlier = async () => {
    const [{ catalog, cultures }] = (await planProject(await openProject({ cwd: app.root }))).catalogs;
    return earlierSource(app.root, catalog, "de", cultures[0].entries.get('["a"]'));
  };
  return { ...app, git, change, earlier };
}

describe.skipIf(!hasGit())("in a git repository", () => {
  test.each([false, true])(
    "a correction is outdated if another branch changed its source (with fills: %s)",
    async (fills) => {
      const app = await repository();
      app.git.run("switch", "-qc", "side");
      app.change("de", { a: "Bewahren" });
      if (fills) await app.fill();
      app.git.commit();
      app.git.run("switch", "-q", "main");
      app.change("en", { a: "Delete it" });
      if (fills) await app.fill();
      app.git.commit();
      app.git.run("merge", "-q", "--no-edit", "side");
      expect((await app.fill()).problems).toMatchObject([{ code: "outdated", key: "a" }]);
      expect(await app.earlier()).toBe("Keep it");
    },
  );

  test("a correction is outdated if the next commit changed its source, unless git cannot tell", async () => {
    const app = await repository();
    app.change("de", { a: "Bewahren" });
    app.git.commit();
    app.change("en", { a: "Delete it" });
    app.git.commit();
    expect(await app.coverage("de")).toMatchObject({ outdated: 1 });

    const clone = scratch();
    gitIn(clone.root).run("clone", "-q", "--depth=1", "--no-local", app.root, ".");
    expect((await status({ cwd: clone.root })).cultures).toMatchObject([{ human: 1, outdated: 0 }]);
    vi.stubEnv("PATH", clone.root);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await app.coverage("de")).toMatchObject({ human: 1, outdated: 0 });
  });

  test("a correction is current if it came with its source, or after it", async () => {
    const app = await repository();
    app.change("en", { a: "Delete it", b: "Second" });
    app.change("de", { a: "Löschen" });
    app.git.commit();
    app.change("de", { b: "Zweites" });
    expect(await app.coverage("de")).toMatchObject({ human: 2, outdated: 0 });
    app.git.commit();
    expect(await app.coverage("de")).toMatchObject({ human: 2, outdated: 0 });
  });

  test("an ordinary run starts no process", async () => {
    const app = await repository();
    app.change("en", { a: "Delete it", b: "Second", more: "More" });
    app.change("de", { first: "Anfang" });
    vi.mocked(spawnSync).mockClear();
    await app.fill();
    await app.fill();
    expect(spawnSync).not.toHaveBeenCalled();
    app.change("de", { a: "Löschen" });
    await app.fill();
    expect(spawnSync).toHaveBeenCalled();
  });

  test("git shows an earlier source that the ledger lacks", async () => {
    const app = await repository();
    app.write("translator.lock", app.read("translator.lock").replace(' "Keep it"', ""));
    app.change("en", { a: "Delete it" });
    app.git.commit();
    expect(await app.earlier()).toBe("Keep it");
  });

  test("branches that add keys which sort together merge, and keep every state", async () => {
    const app = await repository();
    app.git.run("switch", "-qc", "side");
    app.write("l/en.json", { x1: "Top", ...source });
    await app.fill();
    app.git.commit();
    app.git.run("switch", "-q", "main");
    app.write("l/en.json", { ...source, x2: "Bottom" });
    await app.fill();
    app.git.commit();
    app.git.run("merge", "-q", "--no-edit", "side");
    expect(await app.coverage("de")).toMatchObject({ machine: 6, human: 1, due: 0 });
  });

  test("nothing is written after a switch of branch, and the reply is cached", async () => {
    let onRequest = () => {};
    const app = await repository({ fault: () => void onRequest() });
    app.git.run("switch", "-qc", "side");
    app.change("en", { more: "More" });
    app.git.commit();
    onRequest = () => app.git.run("switch", "-q", "main");
    expect((await app.fill()).problems).toMatchObject([
      { code: "unwritten", message: expect.stringContaining("branch") },
    ]);
    expect(app.git.run("status", "--porcelain")).toBe("");
    app.git.run("switch", "-q", "side");
    expect((await fill({ cwd: app.root, env: {} })).texts).toMatchObject([{ key: "more", from: "cache" }]);
  });

  test("the merge rule is added once, in the file's own line ends, and only in a repository", async () => {
    const app = scratch({ ".gitattributes": "* text=auto\r\n*.png binary" });
    expect(await addUnionMerge(app.root)).toBeUndefined();
    gitIn(app.root).init();
    expect([await addUnionMerge(app.root), await addUnionMerge(app.root)]).toEqual([".gitattributes", undefined]);
    expect(app.read(".gitattributes")).toBe("* text=auto\r\n*.png binary\r\ntranslator.lock merge=union\r\n");
  });
});
