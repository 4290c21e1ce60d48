import { spawn } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { bareEnvironment, locsync } from "../support/cli.ts";
import { hasDotnet } from "../support/needs.ts";
import { project, resx } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const example = "examples/aspnet";
const buildMs = 240_000;
const quiet = {
  DOTNET_CLI_TELEMETRY_OPTOUT: "1",
  MSBUILDDISABLENODEREUSE: "1",
  UseSharedCompilation: "false",
  ASPNETCORE_URLS: "http://127.0.0.1:0",
};

/** Starts `dotnet`, and resolves when its application listens. */
async function startSite(root: string, args: string[], env: Record<string, string> = {}) {
  const isPosix = process.platform !== "win32";
  const child = spawn("dotnet", args, { cwd: root, env: { ...bareEnvironment, ...quiet, ...env }, detached: isPosix });
  const closed = new Promise((resolve) => child.on("close", resolve));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      printed += chunk;
    });
  }
  const stop = async () => {
    if (child.exitCode !== null || child.signalCode) return;
    if (isPosix) process.kill(-(child.pid as number), "SIGTERM");
    else spawn("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
    await closed;
  };
  onTestFinished(stop);
  await Promise.race([closed, until(() => expect(printed).toContain("Application started"), buildMs)]);
  expect(printed).toContain("Application started");
  const site = /listening on: (\S+)/.exec(printed)?.[1];
  const get = async (path: string, culture = "de", init?: RequestInit) =>
    (await fetch(`${site}${path}${path.includes("?") ? "&" : "?"}culture=${culture}`, init)).text();
  const texts = async (keys: string[], name = "de") =>
    JSON.parse(await get(`/texts?name=${name}&${new URLSearchParams(keys.map((key) => ["key", key]))}`));
  const pages = async () => [
    await get("/"),
    await get("/", "de", { method: "POST", body: new URLSearchParams({ Age: "old" }) }),
    await get("/Help"),
    await get("/Order/Note"),
    await get("/Order?Code=x&Amount=1&Mail=no&Again=other"),
    /<p>.*?<\/p>/.exec(await get("/counter"))?.[0],
  ];
  const stable = async () => (await pages()).map((page) => page?.replace(/<input name="__Request.*?>/, ""));
  return { printed: () => printed, get, texts, pages: stable, stop };
}

test.skipIf(!hasDotnet())(
  "an ASP.NET Core application shows new texts at once, and the same after a plain run",
  async () => {
    const nuget = "<configuration><packageSources><clear /></packageSources></configuration>";
    const settings = JSON.parse(readFileSync(`${example}/translator.config.json`, "utf8"));
    const service = { hangs: false, fault: () => (service.hangs ? ("hang" as const) : undefined) };
    const app = await project({ "nuget.config": nuget }, { ...settings, watch: { hookWaitMs: 30_000 } }, service);
    cpSync(example, app.root, {
      recursive: true,
      force: false,
      filter: (path) => !/[\\/](bin|obj|Resources)$/.test(path),
    });
    cpSync("test/real/aspnet", app.root, { recursive: true });
    const init = await locsync(app.root, ["init", "--aspnet-messages", "--launch-profile"]);
    const line = /builder\.Services\..*/.exec(init.stdout)?.[0];
    const program = app.read("Program.cs").replace("var app =", `${line}\nbuilder.Services.AddExtras();\n$&`);
    app.write("Program.cs", program.replace("app.Run();", "app.MapExtras();\n$&"));
    await app.fill();

    const live = await startSite(app.root, ["run", "--launch-profile", "locsync"]);
    const requests = app.deepl.requests.length;
    expect(await live.get("/Help")).toContain("<p>[DE] Step 3 of the guide</p>");
    expect(app.deepl.requests.slice(requests).filter(({ target }) => target === "DE").length).toBeLessThanOrEqual(2);
    const pages = await live.pages();
    for (const text of [
      "<h1>[DE] Welcome to the shop</h1>",
      "[DE] The first 3 orders ship free.",
      "<button>[DE] Sign up</button>",
      "<li>[DE] Please fill in [DE] Your name.</li>",
      "<li>[DE] The value &#x27;old&#x27; is not valid for [DE] Your age.</li>",
      "<li>[DE] Passwords must be at least 8 characters.</li>",
      "<p>[DE] Tom &amp; Jerry&#x27;s &lt;help&gt;</p>",
      "[DE] <b>Fish & chips</b> for &lt;Ann&gt;",
      "<p>[DE] Clicked 0 times</p>",
    ]) {
      expect(pages.join("\n")).toContain(text);
    }
    const validation = [
      "'Again' and 'Mail' do not match.",
      "The field Amount must be between 1 exclusive and 9.",
      "The field Code must be a string with a minimum length of 2 and a maximum length of 5.",
      "The Mail field is not a valid e-mail address.",
      "The Street field is required.",
    ];
    expect(JSON.parse(pages[4] as string).sort()).toEqual(validation.map((text) => `[DE] ${text}`).sort());
    for (const [ours, theirs] of JSON.parse(await live.get("/identity", "en"))) expect(ours).toEqual(theirs);

    // A parent culture, a format argument, a key of two lines, and one that is held back.
    const keys = ["Total: {0:N2}", "Two\nlines", "Hello ann@example.com"];
    const shown = ["[DE] Total: 1.234,50", expect.stringMatching(/^\[DE\] Two\n.*lines$/), "Hello ann@example.com"];
    expect(await live.texts(keys, "de-AT")).toEqual(shown);
    const shared = "Resources/SharedResource.de.resx";
    app.write(shared, app.read(shared).replace("[DE] Total", "Summe"));
    await until(async () => expect(await live.texts(["Total: {0:N2}"])).toEqual(["Summe: 1.234,50"]));
    await live.stop();
    expect(live.printed()).not.toMatch(/dbug|searched for|hook is not in use|warning CS/);

    const sent = app.sent().length;
    const plain = await startSite(app.root, ["run"]);
    expect(await plain.pages()).toEqual(pages);
    await plain.stop();
    expect(app.sent()).toHaveLength(sent);
    const [framework] = readdirSync(app.path("bin/Debug"));
    expect(readdirSync(app.path(`bin/Debug/${framework}`)).join()).not.toMatch(/locsync/i);

    // The application runs beside the daemon here, and not under it, so that it outlives a kill.
    app.write("translator.config.json", { ...app.json("translator.config.json"), watch: { hookWaitMs: 400 } });
    const report = "console.log(JSON.stringify(process.env)); setInterval(() => {}, 1000)";
    const watch = await startWatch(app.root, ["--", process.execPath, "-e", report], {
      DOTNET_STARTUP_HOOKS: "/own.dll",
    });
    await until(() => expect(watch.output.stdout).toContain("}\n"));
    expect(watch.printed()).not.toContain("Building");
    const { DOTNET_STARTUP_HOOKS: hooks, LOCSYNC_HOOK } = JSON.parse(watch.output.stdout);
    expect(hooks).toMatch(/^\/own\.dll[:;]/);
    const loader = hooks.slice("/own.dll:".length);
    onTestFinished(() => rmSync(dirname(loader), { recursive: true, force: true }));
    const site = await startSite(app.root, [`bin/Debug/${framework}/Shop.dll`], {
      DOTNET_STARTUP_HOOKS: loader,
      LOCSYNC_HOOK,
    });

    // Were each of these waited for, they would take longer than the test may.
    service.hangs = true;
    const many = Array.from(
      { length: 200 },
      (_, index) => `New ${index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[+digit])}`,
    );
    const answered = site.texts(many);
    await until(async () => expect(await Promise.race([answered, "waiting"])).toEqual(many), 40_000);
    app.write(shared, resx({ "Sign up": "Mitmachen" }));
    await until(async () => expect(await site.texts(["Sign up"])).toEqual(["Mitmachen"]));
    watch.child.kill("SIGKILL");
    await until(async () => expect(await site.texts(["Sign up", "Later"])).toEqual(["[DE] Sign up", "Later"]));
  },
  3 * buildMs,
);

test("where the hook cannot be built, that is said once and the command runs without it; a setting turns it off", async () => {
  const app = await project({ "Shop.csproj": "<Project />" });
  const command = ["watch", "--", process.execPath, "-p", "process.env.DOTNET_STARTUP_HOOKS"];
  const { stdout, stderr } = await locsync(app.root, command, { PATH: "" });
  expect([stdout, stderr.match(/hook is not in use.*no "dotnet" command/g)?.length]).toEqual(["undefined\n", 1]);

  app.write("translator.config.json", { ...app.json("translator.config.json"), watch: { hook: false } });
  expect(await locsync(app.root, command)).toMatchObject({
    stdout: "undefined\n",
    stderr: expect.not.stringContaining("hook"),
  });
  expect(existsSync(app.path(".locsync/hook"))).toBe(false);
});
