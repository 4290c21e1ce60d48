// Detection in a repository of 50,000 files, against the time of listing them.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { newFolder } from "../folders.js";
import { median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";

// A monorepo of 250 packages with 200 files each. One file in ten is JSON, YAML or XML, and ten packages have texts.
const kinds = "ts ts ts ts ts tsx tsx tsx js js cs cs cs cs css md png svg".split(" ");
const words = "index go-to-page is-valid user_list OrderService sign-in helpers chart.test Layout model".split(" ");
const files = { ".gitignore": "coverage/\n*.log\n" };
for (let index = 0; index < 50_000; index++) {
  const folder = `packages/p${Math.floor(index / 200)}/src/area${Math.floor(index / 40) % 5}/part${Math.floor(index / 10) % 4}`;
  const isData = index % 10 === 9;
  const kind = isData ? ["json", "json", "yml", "xml"][Math.floor(index / 10) % 4] : kinds[index % kinds.length];
  files[`${folder}/${words[index % 7]}${index % 10}.${kind}`] = { json: '{ "a": 1 }', xml: "<a/>" }[kind] ?? "a: 1";
  if (index % 200 === 0) files[`packages/p${index / 200}/package.json`] = { name: "p" };
}
for (let index = 0; index < 10; index++) {
  for (const culture of ["en", "de", "fr", "es", "ja"])
    files[`packages/p${index}/locales/${culture}.json`] = { save: `Save the file (${culture})` };
}
const project = newFolder(files);

const tools = newFolder();
const contents = `
  import { CultureNames } from "./config/CultureNames.ts";
  import { discoverCatalogs } from "./src/discover/discoverCatalogs.ts";
  import { FileCache } from "./src/files/FileCache.ts";
  import { listFiles } from "./src/files/listFiles.ts";
  const root = process.cwd();
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const found = process.argv[2] === "list"
    ? await listFiles(root, "", () => true, [])
    : (await discoverCatalogs({ root, names: new CultureNames({}), cache: new FileCache(root), problems: [] }, {})).catalogs;
  const { user, system } = process.cpuUsage(cpu);
  console.log(JSON.stringify({ ms: performance.now() - start, cpu: (user + system) / 1000, found: found.length }));`;
await build({
  stdin: { contents, resolveDir: join(import.meta.dirname, "../..") },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  outdir: tools,
  outExtension: { ".js": ".mjs" },
  banner: { js: `import { createRequire as r } from "node:module"; const require = r("${pathToFileURL(tools)}/");` },
  logLevel: "error",
});

const measure = (step, unit, expected) =>
  median(7, async () => {
    const result = JSON.parse((await runNode(project, [join(tools, "stdin.mjs"), step])).output);
    if (result.found !== expected) throw new Error(`${step} found ${result.found}, and not ${expected}.`);
    return { ms: result[unit] };
  });
// On a busy machine, --cpu compares processor time.
const unit = process.argv.includes("--cpu") ? "cpu" : "ms";
const listing = await measure("list", unit, Object.keys(files).length - 1);
const detection = await measure("detect", unit, 10);
const board = new Scoreboard();
board.note("list 50,000 files, honouring .gitignore", time(listing.ms));
board.ratio("detect their catalogs, the listing included", detection.ms, 2, ["listing", listing.ms]);
