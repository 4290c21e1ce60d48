import { spawn, spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { scan } from "../../src/operations/scan/scan.ts";
import { bareEnvironment, locsync } from "../support/cli.ts";
import { hasDotnet } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { startDeepl } from "../support/servers/deepl.ts";

const example = (files = {}) => {
  const folder = scratch({
    "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
  });
  cpSync("examples/aspnet", folder.root, {
    recursive: true,
    filter: (path) => !/[\\/](bin|obj|Resources)$/.test(path),
  });
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
};

/** Builds and runs the application, makes the requests, and returns its log. A request with a body is a form. */
async function logOf(root: string, requests: [string, string?][]) {
  const flags = [
    "--output",
    "bin",
    "--disable-build-servers",
    "-p:RunAnalyzers=false;UseAppHost=false;RequiresAspNetWebAssets=false",
  ];
  const build = spawnSync("dotnet", ["build", ...flags], { cwd: root, encoding: "utf8" });
  expect(build.status, build.stdout + build.stderr).toBe(0);
  const env = {
    ...bareEnvironment,
    "Logging__LogLevel__Microsoft.Extensions.Localization": "Debug",
    "Logging__LogLevel__Microsoft.AspNetCore.Hosting": "Information",
  };
  const app = spawn("dotnet", ["bin/Shop.dll", "--urls", "http://127.0.0.1:0"], { cwd: root, env });
  onTestFinished(() => void app.kill("SIGKILL"));
  let log = "";
  app.stdout.setEncoding("utf8").on("data", (text) => {
    log += text;
  });
  const patience = { timeout: 120_000 };
  await expect.poll(() => log, patience).toMatch(/Now listening on: \S+\s/);
  const url = /Now listening on: (\S+)/.exec(log)[1];
  for (const [path, body] of requests) {
    const form = body === undefined ? {} : { method: "POST", body: new URLSearchParams(body) };
    const response = await fetch(`${url}${path}?culture=de`, form);
    await response.text();
    expect(response.status, log).toBe(200);
  }
  await expect.poll(() => log.match(/Request finished/g)?.length, patience).toBe(requests.length);
  return log;
}

// The catalogs that ResourceManager would read, worked out here so that the test shares no code with the scan.
const lookedUp = (log: string) =>
  new Set(
    [...log.matchAll(/searched for '(.*)' in 'Shop\.Resources\.(\S+)' with culture/g)].map(
      ([, key, name]) => `Resources/${name}.{culture}.resx ${key}`,
    ),
  );

const scannedKeys = async (cwd: string) =>
  new Set(
    (await scan({ cwd })).keys.flatMap(({ catalog, key, state }) => (state === "missing" ? `${catalog} ${key}` : [])),
  );

test.skipIf(!hasDotnet())(
  "a scan of the example finds the keys that running it does, in the same catalogs",
  async () => {
    const [ran, read] = [example(), example()];
    const log = await logOf(ran.root, [["/"], ["/", "Name=&Age=x&Password=short"]]);
    expect(lookedUp(log).size).toBeGreaterThanOrEqual(9);
    expect(await scannedKeys(read.root)).toEqual(lookedUp(log));

    const deepl = await startDeepl();
    onTestFinished(() => deepl.close());
    const providers = [{ type: "deepl", apiKey: deepl.key, baseUrl: deepl.url, requestsPerSecond: 1000 }];
    ran.write("app.log", log);
    const entries = async (folder, ...flags: string[]) => {
      folder.write("translator.config.json", { ...folder.json("translator.config.json"), providers });
      expect(await locsync(folder.root, ["fill", ...flags])).toMatchObject({ code: 0 });
      const files = Object.entries(folder.snapshot()).filter(([name]) => name.startsWith("Resources/"));
      return Object.fromEntries(files.map(([name, text]) => [name, text.match(/<data .*?<\/data>/gs).sort()]));
    };
    const filled = await entries(read, "--scan");
    expect(Object.keys(filled)).toContain("Resources/Views.Home.Index.de.resx");
    expect(filled).toEqual(await entries(ran, "--log", "app.log"));
  },
  400_000,
);

test.skipIf(!hasDotnet())(
  "so does a scan of the less common ways to look a key up",
  async () => {
    const { root } = example({
      "Controllers/MoreController.cs": String.raw`using System.ComponentModel;
        using System.ComponentModel.DataAnnotations;
        using Microsoft.AspNetCore.Mvc;
        using Microsoft.AspNetCore.Mvc.Localization;
        using Microsoft.Extensions.Localization;
        namespace Shop.Controllers;
        public class MoreController(IStringLocalizerFactory factory, IHtmlLocalizer<MoreController.Inner> html) : Controller {
          public class Inner;
          const string Start = "Joined ";
          public IActionResult Index(Order order, Line line, [Required(ErrorMessage = "On a parameter")] string? q) {
            _ = factory.Create(typeof(SharedResource)).GetString(@"Verbatim ""\n""").Value;
            _ = factory.Create("Mail.Texts", "Shop")[""" Raw "text" """].Value;
            _ = html[Start + nameof(Index)].Value;
            return View(order);
          }
        }
        public abstract class Paper { [Display(Name = "Inherited name")] public string? Title { get; set; } }
        public class Order : Paper {
          [Display(Name = "A name", Description = "A description", Prompt = "A prompt", ShortName = "Never asked for")]
          [StringLength(3, ErrorMessage = "Too long")] public string? Code { get; set; }
          [DisplayName("An old name")] public Size Size { get; set; }
        }
        public record Line([Required(ErrorMessage = "On a record")] string? Item);
        public enum Size { [Display(Name = "Very small")] Tiny }`,
      "Views/More/Index.cshtml": `@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers
@model Shop.Controllers.Order
<label asp-for="Title"></label> <input asp-for="Code"> <label asp-for="Code"></label> @Html.ViewData.ModelMetadata.Properties["Code"]!.Description
<label asp-for="Size"></label> <select asp-for="Size" asp-items="Html.GetEnumSelectList<Shop.Controllers.Size>()"></select>
<partial name="_Part-1" /> <component type="typeof(Shop.Parts.Badge)" render-mode="Static" />`,
      "Views/Shared/_ViewImports.cshtml": "@inject Microsoft.AspNetCore.Mvc.Localization.IViewLocalizer L",
      "Views/Shared/_Part-1.cshtml": '<p title="@L["In a partial"]"></p>',
      "Parts/Badge.razor":
        '@inject Microsoft.Extensions.Localization.IStringLocalizer<Badge> T\n<b>@T["In a component"]</b>',
    });
    const log = await logOf(root, [["/"], ["/", "Name=&Age=x&Password=short"], ["/More"]]);
    expect(await scannedKeys(root)).toEqual(lookedUp(log));
  },
  400_000,
);
