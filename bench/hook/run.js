// An ASP.NET Core page of 200 known texts, with and without the start-up hook. It needs the .NET SDK.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { text } from "node:stream/consumers";
import { newFolder, writeFiles } from "../folders.js";
import { locsync } from "../measure.js";
import { Scoreboard } from "../Scoreboard.js";

const warmUps = 5_000;
const rounds = 50;
const requestsEach = 300;
const mostSlowdown = 1.1;

const keys = Array.from({ length: 200 }, (_, index) => `Known text number ${index}`);
const resx = (prefix) =>
  `<root>\n${keys.map((key) => `<data name="${key}"><value>${prefix} ${key}</value></data>\n`).join("")}</root>\n`;
const folder = newFolder({
  "nuget.config": "<configuration><packageSources><clear /></packageSources></configuration>",
  "translator.config.json": { targetCultures: ["de"], providers: [{ type: "pseudo" }] },
  "appsettings.json": { Logging: { LogLevel: { "Microsoft.AspNetCore": "Warning" } } },
  "Page.csproj": `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup>
<TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
</PropertyGroup></Project>`,
  "Program.cs": `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddLocalization(options => options.ResourcesPath = "Resources");
builder.Services.AddRazorPages().AddViewLocalization();
var app = builder.Build();
app.UseRequestLocalization("de");
app.MapRazorPages();
app.MapGet("/cpu", () => System.Diagnostics.Process.GetCurrentProcess().TotalProcessorTime.TotalMilliseconds);
app.Run();`,
  "Pages/Index.cshtml": `@page
@inject Microsoft.AspNetCore.Mvc.Localization.IViewLocalizer Localizer
${keys.map((key) => `<p>@Localizer["${key}"]</p>\n`).join("")}`,
  "Resources/Pages.Index.de.resx": resx("Built"),
});
execFileSync("dotnet", ["build", "--output", "bin", "--disable-build-servers"], { cwd: folder });
// Only the hook can show these, which proves that it serves the page.
writeFiles(folder, { "Resources/Pages.Index.de.resx": resx("Saved") });

const application = ["dotnet", "bin/Page.dll", "--urls", "http://127.0.0.1:0"];
const sites = [
  await start("without the hook", application, "Built"),
  await start("with the hook", [process.execPath, locsync, "watch", "--", ...application], "Saved"),
];
for (const site of sites) for (let index = 0; index < warmUps; index++) await site.load("/");
for (const site of sites) site.cpuMs = Number(await site.load("/cpu"));
// In turns, so that whatever else the machine does falls on both.
for (let round = 0; round < rounds; round++) {
  for (const site of sites) {
    for (let index = 0; index < requestsEach; index++) {
      const start = performance.now();
      await site.load("/");
      site.times.push(performance.now() - start);
    }
  }
}

const board = new Scoreboard();
for (const site of sites) {
  site.medianMs = site.times.sort((a, b) => a - b)[site.times.length >> 1];
  const cpuMs = (Number(await site.load("/cpu")) - site.cpuMs) / site.times.length;
  board.note(
    `A page of 200 known texts, ${site.name}`,
    `${site.medianMs.toFixed(3)} ms, ${cpuMs.toFixed(3)} ms of CPU`,
  );
  await site.stop();
}
const ratio = sites[1].medianMs / sites[0].medianMs;
board.judge(
  "With the hook against without",
  `${ratio.toFixed(2)} ×`,
  `at most ${mostSlowdown} ×`,
  ratio <= mostSlowdown,
);

async function start(name, [command, ...args], prefix) {
  // locsync gives its command a session of its own, and Linux shares the processor out by session.
  const child = spawn(command, args, {
    cwd: folder,
    detached: process.platform !== "win32",
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  while (!output.includes("Application started"))
    await once(child.stdout, "data", { signal: AbortSignal.timeout(120_000) });
  const origin = /listening on: (\S+)/.exec(output)[1];
  const agent = new Agent({ keepAlive: true });
  const load = async (path) => text((await once(get(origin + path, { agent }), "response"))[0]);
  const shown = (await load("/")).split(`<p>${prefix} `).length - 1;
  if (shown !== keys.length) throw new Error(`The page ${name} shows ${shown} of its ${keys.length} texts.`);
  const stop = () => {
    agent.destroy();
    child.kill();
    return once(child, "exit");
  };
  return { name, load, stop, times: [] };
}
