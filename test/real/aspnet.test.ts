import { cpSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasDotnet } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const example = "examples/aspnet";
const buildMs = 240_000;

test.skipIf(!hasDotnet())(
  "under watch, one request puts the example's texts into resx files, and after a restart it serves them",
  async () => {
    const nuget = "<configuration><packageSources><clear /></packageSources></configuration>";
    const app = await project(
      { "nuget.config": nuget },
      JSON.parse(readFileSync(`${example}/translator.config.json`, "utf8")),
    );
    cpSync(example, app.root, {
      recursive: true,
      force: false,
      filter: (path) => !/[\\/](bin|obj|Resources)$/.test(path),
    });
    const run = async () => {
      const command = ["dotnet", "run", "--disable-build-servers", "--urls", "http://127.0.0.1:0"];
      const watch = await startWatch(app.root, ["--", ...command], { DOTNET_CLI_TELEMETRY_OPTOUT: "1" });
      await until(() => expect(watch.printed()).toContain("Application started"), buildMs);
      const site = /listening on: (\S+)/.exec(watch.printed())?.[1];
      const request = async (body?: URLSearchParams) =>
        (await fetch(`${site}/?culture=de`, { method: body ? "POST" : "GET", body })).text();
      return { ...watch, get: () => request(), submit: () => request(new URLSearchParams({ Age: "old" })) };
    };
    const keysOf = (name: string) =>
      [...app.read(`Resources/${name}.resx`).matchAll(/^ {2}<data name="(.*?)"/gm)].map(([, key]) => key).sort();

    const first = await run();
    expect(await first.get()).toContain("<h1>Welcome to the shop</h1>");
    await until(() => {
      for (const culture of ["de", "es", "fr"]) {
        expect(keysOf(`Controllers.HomeController.${culture}`)).toEqual(["The first {0} orders ship free."]);
        expect(keysOf(`Views.Home.Index.${culture}`)).toEqual(["Welcome to the shop"]);
        expect(keysOf(`SharedResource.${culture}`)).toEqual(["Sign up"]);
        expect(keysOf(`Models.Signup.${culture}`)).toEqual([
          "Please fill in {0}.",
          "Your age",
          "Your name",
          "Your password",
        ]);
      }
    });
    await first.submit();
    await until(() => expect(keysOf("SharedResource.de")).toHaveLength(3));
    await first.stop();
    expect(first.printed()).not.toMatch(/dbug|searched for/);
    expect(readdirSync(app.path("Resources"))).toHaveLength(12);

    const sent = app.sent().length;
    const second = await run();
    const page = await second.submit();
    for (const text of [
      "<h1>[DE] Welcome to the shop</h1>",
      "[DE] The first 3 orders ship free.",
      "<button>[DE] Sign up</button>",
      "<li>[DE] Please fill in [DE] Your name.</li>",
      "<li>[DE] The value &#x27;old&#x27; is not valid for [DE] Your age.</li>",
      "<li>[DE] Passwords must be at least 8 characters.</li>",
    ]) {
      expect(page).toContain(text);
    }
    await second.stop();
    expect(app.sent()).toHaveLength(sent);
  },
  2 * buildMs,
);
