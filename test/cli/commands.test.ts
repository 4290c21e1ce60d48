import { describe, expect, test, vi } from "vitest";
import { locsync, startLocsync } from "../support/cli.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const files = { "locales/en.json": { a: "One", b: "Two" }, "locales/de.json": { a: "Eins" } };

describe("fill", () => {
  test("announces the service on stderr, and closes with a table on stdout", async () => {
    const app = await project(files);
    const { code, stdout, stderr } = await locsync(".", ["-C", app.root, "fill-missing"]);
    expect(stderr).toMatch(/^Translating with deepl \(.*127\.0\.0\.1/i);
    expect(stdout).toBe(
      "Culture  Translated  Reused  Failed  Characters sent\n" +
        "de                1       0       0                3\n" +
        "Wrote 1 text to 1 file.\n",
    );
    expect(code).toBe(0);
  });

  test("prints nothing with --quiet, and only the report with --json", async () => {
    const app = await project(files);
    expect(await locsync(app.root, ["fill", "--quiet"])).toEqual({ code: 0, stdout: "", stderr: "" });
    const { stdout } = await locsync(app.root, ["fill", "--json", "--to", "fr,pt_br"]);
    expect(JSON.parse(stdout).cultures).toMatchObject([{ culture: "fr", translated: 2 }, { culture: "pt-BR" }]);
  });

  test("with no service exits with 2 and lists the choices, though a dry run still counts", async () => {
    const { root } = scratch(files);
    const { code, stderr } = await locsync(root, ["fill"]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("--provider mymemory")]);
    expect(await locsync(root, ["fill", "--dry-run"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("3 characters would be sent"),
    });
  });

  test("a refused key gives one line about it, with no stack and no key", async () => {
    const app = await project(files);
    app.write("translator.config.json", { providers: [{ type: "deepl", apiKey: "${KEY}", baseUrl: app.deepl.url }] });
    app.write(".env", "KEY=wrong-secret-value");
    const { code, stdout, stderr } = await locsync(app.root, ["fill", "--verbose"]);
    expect(code).toBe(1);
    expect(stderr.match(/^warning: .*key/gim)).toHaveLength(1);
    expect(stdout + stderr).not.toMatch(/wrong-secret|^\s+at /m);
  });

  test("names a malformed file with its line, fills the rest and exits with 1", async () => {
    const app = await project({ ...files, "locales/fr.json": '{\n"a": }' });
    const { code, stderr } = await locsync(app.root, ["fill"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("error: locales/fr.json:2: ")]);
    expect(app.json("locales/de.json").b).toBe("[DE] Two");
  });

  test("a user's text cannot move the cursor or give a CI runner a command", async () => {
    const source = { "::error::x": "One", "\u001b[2J\n##vso[task]": "Two" };
    const app = await project({ "en.json": source, "de.json": {} });
    const { stdout } = await locsync(app.root, ["fill", "--verbose"]);
    expect(stdout).toContain("\\  ::error::x = [DE] One\n  \\u001b[2J\\n#\\#vso[task] = [DE] Two");
  });

  test.skipIf(process.platform === "win32")("Ctrl-C writes what has arrived", async () => {
    const app = await project(
      { ...files, "locales/fr.json": {} },
      {},
      { fault: ({ target }) => (target === "FR" ? "hang" : undefined) },
    );
    const run = startLocsync(app.root, ["fill"]);
    await vi.waitUntil(() => Object.values(app.snapshot()).join().includes("[DE] Two"), { timeout: 20_000 });
    run.child.kill("SIGINT");
    expect((await run.done).code).toBe(1);
    expect([app.json("locales/de.json").b, app.json("locales/fr.json")]).toEqual(["[DE] Two", {}]);
  });
});

test("status shows coverage, needs no key and writes nothing", async () => {
  const app = scratch({ ...files, "translator.config.json": { providers: [{ type: "deepl", apiKey: "${UNSET}" }] } });
  const before = app.snapshot();
  const { code, stdout } = await locsync(app.root, ["status"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/locales\/\{culture\}\.json +de +50% +1 +0 +0 +1 /)]);
  const json = JSON.parse((await locsync(app.root, ["status", "--json"])).stdout);
  expect(json.cultures).toMatchObject([{ culture: "de", total: 2, missing: 1 }]);
  expect(app.snapshot()).toEqual(before);
});

describe("init", () => {
  const mixed = {
    ...files,
    "App/Resources/Shared.resx": resx({ A: "One" }),
    "App/Resources/Views/Index.fr.resx": resx({}),
  };

  test("writes settings that mean what detection found, and names a key without holding it", async () => {
    const app = scratch({ ...mixed, "package.json": { name: "shop" } });
    const detected = await locsync(app.root, ["status", "--json"]);
    expect((await locsync(app.root, ["init", "--yes"], { DEEPL_API_KEY: "secret" })).code).toBe(0);
    expect(app.json("translator.config.json")).toEqual({
      $schema: "./node_modules/locsync/config/schema.json",
      sourceCulture: "en",
      targetCultures: ["de", "fr"],
      resources: [{ path: "App/Resources/**/{name}.{culture}.resx" }, { path: "locales/{culture}.json" }],
      providers: [{ type: "deepl", apiKey: "${DEEPL_API_KEY}" }],
    });
    expect(await locsync(app.root, ["status", "--json"])).toEqual(detected);
  });

  test("writes no pattern that takes in other files", async () => {
    const app = scratch({ "app.en.json": { a: "One" }, "app.de.json": {}, "package.json": { name: "shop" } });
    await locsync(app.root, ["init"]);
    expect(app.json("translator.config.json").resources).toEqual([{ path: "app.{culture}.json" }]);
  });

  test("leaves existing settings alone", async () => {
    const app = scratch({ ...files, "translator.config.json": "// mine\n{}" });
    expect((await locsync(app.root, ["init", "--yes"])).code).toBe(2);
    expect(app.read("translator.config.json")).toBe("// mine\n{}");
  });
});

test.each([
  [["fil"], "Did you mean fill?"],
  [["fill", "--max-chars", "1e3"], "whole number"],
  [["fill", "--to", "german"], '"german" is not a culture'],
  [["fill", "--provider", "watson"], "2024-12-10"],
  [["status", "-C", "nowhere"], "nowhere is not a folder"],
  [["status", "--config", "none.json"], "none.json: there is no such file"],
  [["status"], "No culture files were found"],
])("%j exits with 2 and says why", async (args, message) => {
  expect(await locsync(scratch().root, args)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
