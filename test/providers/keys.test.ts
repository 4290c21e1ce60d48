import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expandVariables } from "../../config/expandVariables.ts";
import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { parseDotEnv } from "../../config/parseDotEnv.ts";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import { completeSettings } from "../../providers/completeSettings.ts";
import { providersInEnvironment, registrationOf } from "../../providers/registry.ts";
import { bareEnvironment, locsync } from "../support/cli.ts";
import { hasDotnet } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { startMyMemory } from "../support/servers/mymemory.ts";
import { serving } from "./setup.ts";

const complete = (settings: ProviderSettings, env = {}) =>
  completeSettings(settings, registrationOf(settings.type), env, "providers[0]");

describe(".env", () => {
  test.each([
    ["A = 1\r\nB='x y' # note\r\n", { A: "1", B: "x y" }],
    ["junk\n  # it's a note\n\t\nexport A=1\n#B=2", { A: "1" }],
    ["A=a#b # note\rB= # none\rC=x==", { A: "a#b", B: "", C: "x==" }],
    ['A="one\nB=two"\nC="say \\"hi\\""', { A: "one\nB=two", C: 'say "hi"' }],
    ['A="open\nB="2"', { A: '"open', B: "2" }],
    ['A="C:\\new\\"', { A: "C:\\new\\" }],
  ])("%j", (text, variables) => expect(parseDotEnv(text)).toEqual(variables));

  test("no other line hides a variable", () => {
    const noise = fc.array(fc.constantFrom("", " ", "\t", "# a=b", "  # it's", "junk", "=", "X=", 'Y="y"', "[part]"));
    fc.assert(
      fc.property(noise, noise, fc.constantFrom("\n", "\r\n", "\r"), (before, after, end) => {
        expect(parseDotEnv([...before, "KEY=a:fx", ...after].join(end)).KEY).toBe("a:fx");
      }),
      { seed: 4 },
    );
  });
});

describe(".NET user secrets", () => {
  const csproj = (id: string) =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework><UserSecretsId>${id}</UserSecretsId></PropertyGroup></Project>`;
  const store = (id: string) => `home/.microsoft/usersecrets/${id}/secrets.json`;
  function environmentOf(files: Parameters<typeof scratch>[0], env = {}) {
    const folder = scratch(files);
    return loadEnvironment(folder.path("app"), { HOME: folder.path("home"), ...env });
  }

  test("XLocalizer's MyMemory section serves as it is", async () => {
    const server = await serving("mymemory", startMyMemory());
    const folder = scratch({
      "app/src/Web/Web.csproj": csproj("shop"),
      "app/locales/en.json": { save: "Save" },
      "app/translator.config.json": { targetCultures: ["de"], providers: [{ type: "mymemory", baseUrl: server.url }] },
      "home/Microsoft/UserSecrets/shop/secrets.json": {
        "XLocalizer.Translate": { MyMemory: { Email: "a@example.com", Key: server.key } },
      },
    });
    const { code, stdout, stderr } = await locsync(folder.path("app"), ["fill", "--verbose"], {
      APPDATA: folder.path("home"),
    });
    expect([code, server.requests.map(({ query }) => [query.get("key"), query.get("de")])]).toEqual([
      0,
      [[server.key, "a@example.com"]],
    ]);
    const written = Object.entries(folder.snapshot()).filter(([name]) => name.startsWith("app/"));
    expect(stdout + stderr + JSON.stringify(written)).not.toContain(server.key);
  });

  test("a key in them chooses its service, by a name that expands", () => {
    const secrets = { "xlocalizer.translate": { microsoft: { key: "k", region: "West Europe" } } };
    const env = environmentOf({ "app/A.csproj": csproj("a"), [store("a")]: secrets });
    const providers = providersInEnvironment(env);
    expect(providers).toEqual([{ type: "azure", apiKey: "${XLocalizer.Translate:Microsoft:Key}" }]);
    expect(providers.map((each) => complete(each, env))).toMatchObject([{ apiKey: "k", region: "westeurope" }]);
  });

  test.runIf(hasDotnet())("what `dotnet user-secrets` sets is read", () => {
    const folder = scratch({ "app/A.csproj": csproj("real") });
    const home = { HOME: folder.root, APPDATA: process.platform === "win32" ? folder.root : undefined };
    const quiet = {
      DOTNET_CLI_TELEMETRY_OPTOUT: "1",
      DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "1",
      DOTNET_GENERATE_ASPNET_CERTIFICATE: "false",
    };
    const env = { ...bareEnvironment, ...home, ...quiet };
    execFileSync("dotnet", ["user-secrets", "set", "DeepL:ApiKey", "a+b:fx", "--id", "real"], {
      cwd: folder.root,
      env,
    });
    expect(expandVariables("${DeepL:ApiKey}", loadEnvironment(folder.path("app"), home), "apiKey")).toBe("a+b:fx");
  });

  test("the environment wins over .env, which wins over them, unless it is empty", () => {
    const secrets = '\uFEFF{ // keys\r\n "A": "s", "B": "s", "C": "s", "D": { "Key": "s" }, }';
    const files = { "app/A.csproj": csproj("a"), [store("a")]: secrets, "app/.env": "A=file\nB=file\nC=" };
    const env = environmentOf(files, { A: "own", D__KEY: "own" });
    expect(expandVariables("${A} ${B} ${C} ${D:Key}", env, "x")).toBe("own file s own");
  });

  test("only the project's own are read, the nearest first", () => {
    const env = environmentOf({
      "app/Directory.Build.props": csproj("near"),
      "app/src/A/A.fsproj": `<!-- ${csproj("old")} -->${csproj("far")}`,
      "app/src/B/B.csproj": csproj("../usersecrets/old"),
      "app/node_modules/c/C.csproj": csproj("old"),
      [store("near")]: { A: "near" },
      [store("far")]: { A: "far", B: "far" },
      [store("old")]: { C: "old" },
    });
    expect([env.A, env.B, env.C]).toEqual(["near", "far", undefined]);
  });

  test("a broken file is named with its line, and not quoted", () => {
    const files = { "app/A.csproj": csproj("a"), [store("a")]: '{\n"A": hunter2\n}' };
    expect(() => environmentOf(files)).toThrow(/secrets\.json:2: these \.NET user secrets are not valid JSON\.$/);
  });
});

describe("a provider's settings", () => {
  test.each<[ProviderSettings, RegExp]>([
    [{ type: "google" }, /google needs a key\. Set GOOGLE_TRANSLATE_API_KEY/],
    [{ type: "deepl", apiKey: "${ABSENT}" }, /providers\[0\]\.apiKey needs ABSENT/],
    [{ type: "deepl", apiKey: "${DeepL:Key}" }, /dotnet user-secrets set/],
    [{ type: "deepl", apiKey: "a\r\nb" }, /a character that no key has/],
    [{ type: "deepl", apiKey: "k", baseUrl: "localhost:5000" }, /baseUrl must be a scheme, host and port/],
    [{ type: "amazon", apiKey: "k", secretKey: "s" }, /needs "region".*AWS_REGION/],
    [{ type: "amazon", apiKey: "k", secretKey: "s", region: "a.test/" }, /region must be a region's name/],
  ])("%j is explained", (settings, message) => expect(() => complete(settings)).toThrow(message));

  test("an address in the environment gets only the key beside it", () => {
    const env = { OPENAI_API_KEY: "theirs", OPENAI_BASE_URL: "https://gateway.test" };
    const addresses = [undefined, "mine"].map((apiKey) => complete({ type: "openai", apiKey }, env).baseUrl);
    expect(addresses).toEqual(["https://gateway.test", undefined]);
  });

  test("AWS credentials alone do not choose Amazon", () => {
    expect(providersInEnvironment({ AWS_ACCESS_KEY_ID: "k", AWS_SECRET_ACCESS_KEY: "s", AWS_REGION: "r" })).toEqual([]);
  });
});
