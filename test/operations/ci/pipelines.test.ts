import { readFileSync } from "node:fs";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { jobOf } from "../../../src/operations/ci/pipelines/job.ts";
import { writePipeline } from "../../../src/operations/ci/writePipeline.ts";
import { locsync } from "../../support/cli.ts";
import { scratch } from "../../support/scratch.ts";
import { fakeDeepl } from "../../translate/setup.ts";

const files = { "locales/en.json": { a: "Save" }, "locales/de.json": {} };
const dependent = { "package.json": { devDependencies: { locsync: "file:tools/locsync.tgz" } } };

it("writes the settings and a valid workflow, and never replaces either", async () => {
  const app = scratch(files);
  const { stdout } = await locsync(app.root, ["init", "--ci", "github"]);
  expect(stdout).toMatch(/Wrote translator.config.json.*Commit locsync-[\d.]+tgz.*secret DEEPL_API_KEY/s);
  expect(validateWorkflow(app.read(".github/workflows/locsync.yml")).errors).toEqual([]);
  const before = app.snapshot();
  expect(await locsync(app.root, ["init", "--ci", "github"])).toMatchObject({ code: 2 });
  expect(app.snapshot()).toEqual(before);
});

it("ships a valid action", () => {
  expect(validateAction(readFileSync("action.yml", "utf8")).errors).toEqual([]);
});

it("starts no job for a pull request, and gives keys to one step only", async () => {
  const written = async (system) => parse((await writePipeline(scratch().root, system, {}, undefined)).text);
  const [github, gitlab, azure] = await Promise.all(["github", "gitlab", "azure"].map(written));
  expect(Object.keys(github.on)).toEqual(["schedule", "workflow_dispatch"]);
  expect(github.jobs.propose.steps.filter((step) => JSON.stringify(step).includes("secrets."))).toHaveLength(1);
  expect(gitlab.locsync.rules).toEqual([{ if: expect.stringContaining('$CI_PIPELINE_SOURCE == "schedule"') }]);
  expect(azure).toMatchObject({ trigger: "none", pr: "none" });
});

it.each([
  [{ ...dependent, "package-lock.json": {} }, "npm ci", "npx --no locsync propose"],
  [{ ...dependent, "pnpm-lock.yaml": "" }, /pnpm install --frozen/, "pnpm exec locsync propose"],
  [{ "package.json": { scripts: { locsync: "echo 1" } } }, /--global \.\/locsync-/, "locsync propose"],
])("takes locsync from the project, never by name from a registry (%#)", (own, install, run) => {
  expect(jobOf(scratch(own).root, {})).toMatchObject({ install: expect.stringMatching(install), run });
});

it("passes on the variables that the settings need", () => {
  const providers = [{ type: "deepl", apiKey: "${MY_KEY}" }, { type: "mymemory" }, { type: "azure", region: "x" }];
  expect(jobOf(scratch().root, { providers }).secrets).toEqual(["MY_KEY", "AZURE_TRANSLATOR_KEY"]);
});

it("passes on a database's address, and asks for its driver", async () => {
  const app = scratch({ "translator.config.json": { resources: [{ store: "xlocalizer", url: "${Texts:Url}" }] } });
  expect((await locsync(app.root, ["init", "--ci", "github"])).stdout).toMatch(/driver.*secret Texts__Url/s);
});

it("names the folder of a project within a repository, and writes inside the project", async () => {
  const app = scratch({ ".git/HEAD": "", "apps/#1: web/a": "" });
  const { text, steps } = await writePipeline(app.path("apps/#1: web"), "gitlab", { cache: "tmp/c" }, undefined);
  expect(app.read("apps/#1: web/.gitlab/locsync.yml")).toBe(text);
  expect(parse(text).locsync).toMatchObject({ cache: { paths: ["apps/#1: web/tmp/c"] } });
  expect(parse(text).locsync.script[0]).toBe("cd './apps/#1: web'");
  expect(steps[0]).toMatch(/^Move it/);
});

it.each([
  [{}, "test"],
  [{ ".gitlab-ci.yml": "stages: [build, test]" }, "test"],
  [{ ".gitlab-ci.yml": "stages: [.pre, 'yes', deploy]\njob:\n  script: !reference [.a, script]" }, "yes"],
  [{ ".gitlab-ci.yml": "spec: {}\n---\n.list: &list [verify]\nstages: *list" }, "verify"],
  [{ ".gitlab-ci.yml": "include: [.gitlab-ci.yml, { local: /ci/a.yml }]", "ci/a.yml": "stages: [pack]" }, "pack"],
  [{ ".gitlab-ci.yml": "a: *nowhere" }, "test"],
])("puts GitLab's job in a stage that the pipeline has (%#)", async (own, stage) => {
  const app = scratch({ ".git/HEAD": "", "web/a": "", ...own });
  const { text, steps } = await writePipeline(app.path("web"), "gitlab", {}, undefined);
  expect(parse(text).locsync.stage).toBe(stage);
  const item = parse(/\{.*\}/.exec(steps.join("\n"))[0]);
  expect(item).toEqual({ local: ".gitlab/locsync.yml", rules: [{ if: '$CI_PIPELINE_SOURCE == "schedule"' }] });
});

it("gives Azure's cache a folder to save", async () => {
  const { steps } = parse((await writePipeline(scratch().root, "azure", { cache: "it's" }, undefined)).text);
  expect(steps.map((step) => step.bash)).toContain("mkdir -p './it'\\''s'");
});

it("takes a variable that Azure Pipelines left unexpanded for an absent one", async () => {
  const settings = { providers: [{ type: "deepl", baseUrl: (await fakeDeepl()).url }] };
  const app = scratch({ ...files, "translator.config.json": settings });
  const { code, stderr } = await locsync(app.root, ["fill"], { DEEPL_API_KEY: "$(DEEPL_API_KEY)" });
  expect([code, stderr]).toEqual([2, expect.stringContaining("deepl needs a key")]);
});
