// node bench/limits/run.js [PATTERN]: an oversized file beside a healthy catalog, under a heap of 1 GB. The file must be
// named, and the rest filled. Times are the whole run's CPU time.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Scoreboard, time } from "../Scoreboard.js";

const launcher = fileURLToPath(new URL("../../bin/locsync.js", import.meta.url));
const megabytes60 = (unit) => unit.repeat(Math.floor(60e6 / unit.length));
const words = () => megabytes60("Read this. ");
const quarter = (text) => text.slice(0, 15e6);

/** By name: the file's extension, and its text. */
const cases = {
  "JSON, short strings": ["json", () => `[${megabytes60('"Go",')}"Go"]`],
  "JSON, nested": ["json", () => megabytes60("[")],
  "JSON, comments": ["json", () => `{${megabytes60("/**/")}`],
  "JSON, one text": ["json", () => `{"a":"${words()}"}`],
  "resx, entries": ["resx", () => `<root>${megabytes60('<data name="a"><value>Go</value></data>')}</root>`],
  "resx, one text": ["resx", () => `<root><data name="a"><value>${words()}</value></data></root>`],
  "YAML, entries": ["yml", () => "a: Go\n".repeat(900_000)],
  "YAML, one line": ["yml", () => `[${quarter(megabytes60("Go,"))}]`],
  "YAML, nested": ["yml", () => "[".repeat(200_000)],
  "YAML, one text": ["yml", () => `a: "${words()}"`],
  "YAML, one smaller text": ["yml", () => `a: "${quarter(words())}"`],
  "gettext, entries": ["po", () => megabytes60('msgid "a"\nmsgstr "Go"\n\n')],
  "gettext, one text": ["po", () => `msgid "a"\nmsgstr "${words()}"\n`],
  "properties, entries": ["properties", () => megabytes60("a=Go\n")],
  "properties, one text": ["properties", () => `a=${words()}`],
  "INI, entries": ["ini", () => megabytes60("a=Go\n")],
  "INI, one text": ["ini", () => `a="${words()}"`],
  "INI, escapes": ["ini", () => `a="${megabytes60("\\n")}"`],
  "Apple strings, one line": ["strings", () => megabytes60('"a"="Go";')],
  "CSV, cells": ["csv", () => `key,en\n${megabytes60("a,")}`],
  "TOML, one line": ["toml", () => `a = [${megabytes60('"Go",')}]`],
  "TOML, nested": ["toml", () => `a = ${"[".repeat(200_000)}`],
  "PHP, one line": ["php", () => `<?php return [${megabytes60("'a'=>'Go',")}];`],
  "PHP, nested": ["php", () => `<?php return ${"[".repeat(200_000)}`],
  "TypeScript, one line": ["ts", () => `export default {${megabytes60("a:'Go',")}};`],
  "TypeScript, nested": ["ts", () => `export default ${"{a:".repeat(200_000)}`],
  "Fluent, entries": ["ftl", () => "a = Go\n".repeat(900_000)],
  "Fluent, one line": ["ftl", () => `a = ${megabytes60("{$b}")}`],
  "over 64 MB": ["json", () => " ".repeat(65 * 2 ** 20)],
};

const reportCpu = `data:text/javascript,process.on("exit",()=>console.log("cpu",Object.values(process.cpuUsage()).reduce((a,b)=>a+b)))`;
const board = new Scoreboard();
for (const [name, [extension, text]] of Object.entries(cases)) {
  if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
  const cwd = mkdtempSync(join(tmpdir(), "locsync-limits-"));
  const resources = [{ path: `big/{culture}.${extension}` }, { path: "locales/{culture}.json" }];
  const files = {
    [`big/en.${extension}`]: text(),
    "locales/en.json": '{"save":"Save"}',
    "translator.config.json": JSON.stringify({ resources, targetCultures: ["de"], providers: [{ type: "pseudo" }] }),
  };
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), content);
  }
  const flags = ["--max-old-space-size=1024", "--import", reportCpu, launcher, "fill"];
  const { status, stdout, stderr } = spawnSync(process.execPath, flags, { cwd, encoding: "utf8", timeout: 120_000 });
  const ms = Number(/^cpu (\d+)/m.exec(stdout)?.[1]) / 1000;
  const german = join(cwd, "locales/de.json");
  const isFilled = existsSync(german) && readFileSync(german, "utf8").includes("save");
  const said = /.*big\/.*/.exec(stderr)?.[0] ?? stderr.trim().split("\n")[0];
  const isMet = status === 1 && isFilled && said.includes("big/") && ms < 2000;
  board.judge(name, `${time(ms)}: ${said.slice(0, 110)}`, "named in 2 s", isMet);
  rmSync(cwd, { recursive: true, force: true });
}
