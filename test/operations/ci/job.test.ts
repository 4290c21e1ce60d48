import { execFile } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Database from "libsql";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { writePipeline } from "../../../src/operations/ci/writePipeline.ts";
import { bareEnvironment, launcher, locsync } from "../../support/cli.ts";
import { project } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";
import { createDatabase, databaseResource } from "../exchange/database.ts";
import { git, hasGit, startForge, token } from "./forge.ts";

const branch = "locsync/main";

/** The step that runs locsync, with its environment and the cached folder, as each system reads them. */
const stepOf = {
  github(yaml, secrets) {
    const { steps } = yaml.jobs.propose;
    const step = steps.find((each) => each.env);
    const values = { "github.token": token, "secrets.DEEPL_API_KEY": secrets.DEEPL_API_KEY };
    const env = Object.entries(step.env).map(([name, value]) => [name, values[value.slice(4, -3)]]);
    return { script: step.run, env: Object.fromEntries(env), cache: steps.at(-1).with.path };
  },
  gitlab: ({ locsync }, secrets) => ({
    script: locsync.script.at(-1),
    env: { GITLAB_TOKEN: token, ...secrets },
    cache: locsync.cache.paths[0],
  }),
  azure({ steps }, secrets) {
    const values = { "System.AccessToken": token, ...secrets };
    const env = Object.entries(steps.at(-1).env).map(([name, value]) => [name, values[value.slice(2, -1)]]);
    const cache = steps.find((each) => each.task === "Cache@2").inputs.path;
    return { script: steps.at(-1).script, env: Object.fromEntries(env), cache };
  },
};

function bash(cwd: string, script: string, env: object) {
  const bin = scratch({ locsync: `#!/bin/sh\nexec "${process.execPath}" "${resolve(launcher)}" "$@"\n` });
  chmodSync(bin.path("locsync"), 0o755);
  const options = { cwd, env: { ...bareEnvironment, PATH: bin.root + delimiter + process.env.PATH, ...env } };
  return new Promise((done) =>
    execFile("bash", ["-eo", "pipefail", "-c", script], options, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** A repository that `init --ci` has set up. Each night is a fresh shallow checkout with the restored cache. */
async function setUp(system, source: object = { a: "Save" }, service = {}) {
  const forge = await startForge(system);
  const app = await project({ "locales/en.json": source, "locales/de.json": {} }, {}, service);
  const [provider] = app.json("translator.config.json").providers;
  app.write("translator.config.json", { providers: [{ ...provider, apiKey: "${DEEPL_API_KEY}" }] });
  const { text } = await writePipeline(app.root, system, app.json("translator.config.json"), undefined);
  git(app.root, "init", "--initial-branch=main");
  const push = (files = {}, to = "main") => {
    for (const [name, content] of Object.entries(files)) app.write(name, content);
    git(app.root, "add", ".");
    git(app.root, "commit", "-m", "Work");
    git(app.root, "push", forge.bare, `HEAD:refs/heads/${to}`);
  };
  push();
  const step = stepOf[system](parse(text), { DEEPL_API_KEY: app.deepl.key });
  const cache = scratch();
  const night = async ({ script = step.script, env = {}, before = (_folder) => {} } = {}) => {
    const job = scratch();
    git(job.root, "clone", "--depth=1", pathToFileURL(forge.bare).href, ".");
    git(job.root, "checkout", "--detach");
    cpSync(cache.root, job.path(step.cache), { recursive: true });
    before(job);
    const result = await bash(job.root, script, { ...forge.env, ...step.env, ...env });
    if (existsSync(job.path(step.cache))) cpSync(job.path(step.cache), cache.root, { recursive: true });
    return { ...result, job };
  };
  const proposed = (file = "locales/de.json") => JSON.parse(git(forge.bare, "show", `${branch}:${file}`));
  return { ...forge, app, push, night, proposed };
}

describe.runIf(hasGit())("the scheduled job", { timeout: 180_000 }, () => {
  it.each(["github", "gitlab", "azure"])("keeps one pull request on %s, and pays once for a text", async (system) => {
    const { app, bare, night, proposed, push, requests, tipOf } = await setUp(system);
    expect(await night()).toMatchObject({ code: 0, stdout: expect.stringContaining("Opened") });
    expect(proposed()).toEqual({ a: "[DE] Save" });
    expect(git(bare, "diff", "--name-only", "main", branch)).toBe("locales/de.json\ntranslator.lock");
    expect(requests).toMatchObject([{ branch, base: "main", body: expect.stringContaining("`Save` → `[DE] Save`") }]);

    // What follows from git alone is the same on every host.
    if (system === "github") {
      const first = tipOf(branch);
      expect((await night()).stdout).toContain("Nothing new");
      expect(tipOf(branch)).toBe(first);
    }

    const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`k${index}`, `Text number ${index}`]));
    push({ "locales/en.json": { a: "Save", ...many } });
    expect((await night()).stdout).toContain("Updated");
    expect(requests).toMatchObject([{ isOpen: true, body: expect.stringContaining("151 texts") }]);
    expect(git(bare, "rev-parse", `${branch}^`)).toBe(tipOf("main"));
    expect(app.sent().filter((text) => text === "Save")).toHaveLength(1);

    push({ "locales/de.json": proposed(), "translator.lock": `${git(bare, "show", `${branch}:translator.lock`)}\n` });
    expect((await night()).stdout).toContain("Closed");
    expect(requests).toMatchObject([{ isOpen: false }]);
  });

  it("proposes a partial fill, says so, and fails", async () => {
    const { night, proposed, requests } = await setUp("github", { a: "Save", b: "A much longer text than that" });
    expect(await night({ script: "locsync propose --max-chars 10" })).toMatchObject({ code: 1 });
    expect(proposed()).toEqual({ a: "[DE] Save" });
    expect(requests[0].body).toMatch(/partial fill.*### Not filled/s);
  });

  it("commits nothing else of the job's, keeps the token out of sight, and leaves the checkout's HEAD", async () => {
    const { bare, night, tipOf, url } = await setUp("github");
    const before = (job) => {
      job.write(".env", "OTHER=1");
      git(job.root, "config", `http.${url}/.extraheader`, "Authorization: Basic persisted-by-checkout");
    };
    const { job, stdout, stderr } = await night({ before });
    expect(git(bare, "diff", "--name-only", "main", branch)).toBe("locales/de.json\ntranslator.lock");
    expect(git(job.root, "rev-parse", "HEAD")).toBe(tipOf("main"));
    expect(stdout + stderr + Object.values(job.snapshot()).join()).not.toContain(token);
  });

  it("never pushes over a person's commit", async () => {
    const { app, night, push, requests, tipOf } = await setUp("github");
    push({ "locales/de.json": { a: "Sichern" } }, branch);
    const theirs = tipOf(branch);
    expect(await night()).toMatchObject({ code: 1, stderr: expect.stringContaining("in no pull request") });
    requests.push({ id: 1, branch, isOpen: true });
    expect(await night()).toMatchObject({ code: 0, stdout: expect.stringContaining("a person has committed") });
    expect(tipOf(branch)).toBe(theirs);
    expect(app.sent()).toEqual([]);
    Object.assign(requests[0], { isOpen: false, head: theirs });
    expect((await night()).stdout).toContain("Opened");
  });

  it("loses no commit that a person pushes during the fill", async () => {
    let meanwhile = () => {};
    const { night, proposed, push } = await setUp("github", { a: "Save" }, { fault: () => meanwhile() });
    meanwhile = () => push({ "locales/de.json": { a: "Sichern" } }, branch);
    expect(await night()).toMatchObject({ code: 1, stderr: expect.stringContaining("git push failed") });
    expect(proposed()).toEqual({ a: "Sichern" });
  });

  it("remembers which of a database's texts are a machine's while the pull request waits", async () => {
    const { app, bare, night, push, requests, tipOf } = await setUp("github");
    const server = scratch();
    const rows = createDatabase(server, [["tr", "Home", "Ana Sayfa"]]);
    const resources = [{ ...databaseResource, url: `sqlite:${server.path("app.db")}` }];
    push({ "translator.config.json": { ...app.json("translator.config.json"), resources } });
    await night();
    const first = tipOf(branch);
    expect(rows()).toContain("de|Home|[DE] Home|0");
    expect(git(bare, "show", `${branch}:translator.lock`)).toMatch(/\tmachine:deepl \w+ de /);
    expect((await night()).stdout).toContain("Nothing new");
    expect([tipOf(branch), requests[0].body]).toEqual([first, expect.stringContaining("[DE] Home")]);
  });

  it("proposes a SQLite file that the repository holds, whole and without its log", async () => {
    const { app, bare, night, push } = await setUp("github");
    createDatabase(app, [["tr", "Home", "Ana Sayfa"]]);
    const database = new Database(app.path("app.db"));
    database.exec("PRAGMA journal_mode = WAL");
    database.close();
    push({ "translator.config.json": { ...app.json("translator.config.json"), resources: [databaseResource] } });
    await night();
    expect(git(bare, "diff", "--name-only", "main", branch)).toBe("app.db\ntranslator.lock");
    expect(git(bare, "show", `${branch}:app.db`)).toContain("[DE] Home");
  });

  it("proposes the keys that the code uses with --scan", async () => {
    const { night, proposed, push } = await setUp("github");
    push({ "app.js": 'import { t } from "i18next";\nt("b", "Open");' });
    await night({ script: "locsync propose --scan" });
    expect(proposed("locales/en.json")).toEqual({ a: "Save", b: "Open" });
    expect(proposed()).toEqual({ a: "[DE] Save", b: "[DE] Open" });
  });

  it("proposes from a project in a subfolder", async () => {
    const { bare, night, push } = await setUp("github");
    push({ "web/locales/en.json": { a: "Open" }, "web/locales/fr.json": {} });
    await night({ script: "locsync -C web --config ../translator.config.json propose" });
    expect(git(bare, "diff", "--name-only", "main", "locsync/main-web")).toBe(
      "web/locales/fr.json\nweb/translator.lock",
    );
  });

  it.each([
    ["github", { GITHUB_EVENT_NAME: "pull_request_target" }, 2, /only on a branch/],
    ["gitlab", { CI_PIPELINE_SOURCE: "merge_request_event" }, 2, /only on a branch/],
    ["azure", { BUILD_REASON: "PullRequest" }, 2, /only on a branch/],
    ["gitlab", { GITLAB_TOKEN: "" }, 2, /GITLAB_TOKEN is not set/],
    ["github", { GITHUB_ACTIONS: "" }, 2, /init --ci/],
    ["github", { GITHUB_TOKEN: "expired-token" }, 1, /401.*Bearer \*\*\*.*pull-requests: write/],
  ])("on %s with %j stops before it sends a text", async (system, env, code, message) => {
    const [forge, app] = [await startForge(system), await project({ "en.json": { a: "Save" }, "de.json": {} })];
    if (code === 1) {
      git(app.root, "init");
      git(app.root, "commit", "--allow-empty", "-m", "Work");
    }
    const result = await locsync(app.root, ["propose"], { ...forge.env, ...env });
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
    expect(app.sent()).toEqual([]);
  });

  it("runs as the action's steps", async () => {
    const { night, proposed } = await setUp("github");
    const { steps } = parse(readFileSync("action.yml", "utf8")).runs;
    const scriptOf = (name: string) => steps.find((step) => step.name?.startsWith(name)).run;
    const summary = join(scratch().root, "summary.md");
    const env = { GITHUB_ACTION_PATH: process.env.LOCSYNC_BUILD, GITHUB_STEP_SUMMARY: summary, ARGUMENTS: "" };
    expect(await night({ script: scriptOf("Build"), env: { ...env, COMMAND: "fill" } })).toMatchObject({ code: 2 });
    expect(await night({ script: scriptOf("Check"), env })).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("::error file=locales/en.json,line=2"),
    });
    expect(readFileSync(summary, "utf8")).toContain("### LOC003");
    await night({ script: scriptOf("Fill"), env: { ...env, ARGUMENTS: "--max-chars 100" } });
    expect(proposed()).toEqual({ a: "[DE] Save" });
  });
});
