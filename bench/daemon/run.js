// The daemon with 2,000 keys in five cultures: from save to written, reading logs, and at rest.
import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkFilled, jsonProject } from "../fill/projects.js";
import { connections, latencyOf, startService } from "../fill/startService.js";
import { writeFiles } from "../folders.js";
import { locsync, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { sourceTexts } from "../texts.js";
import { startDaemon } from "./startDaemon.js";

const saves = 21;
// It includes the two full collections that V8 makes as a process comes to rest.
const idleMs = 60_000;
const linesEach = 100_000;

const service = await startService();
const texts = sourceTexts(2000);
const folder = jsonProject(texts, { type: "deepl", apiKey: "key", baseUrl: service.url, concurrency: connections });
await runNode(folder, [locsync, "fill"]);
const daemon = await startDaemon(folder, ["--log", "app.log"]);
const board = new Scoreboard();

// The daemon prints a key's line once it is in every file.
const overheads = [];
for (let index = 0; index < saves; index++) {
  await sleep(1_000);
  texts[`new_${index}`] = `A new text for {name}, number ${index}`;
  writeFiles(folder, { ".saving": texts });
  const start = performance.now();
  renameSync(join(folder, ".saving"), join(folder, "locales/en.json"));
  await daemon.says(`"new_${index}"`);
  overheads.push(performance.now() - start - latencyOf(0));
  checkFilled(folder, texts);
}
const [first] = overheads;
overheads.sort((a, b) => a - b);
const median = overheads[saves >> 1];
board.judge("save to written, less the service's latency: median", time(median), "at most 80 ms", median <= 80);
board.note(`the first of ${saves} saves, and the slowest`, `${time(first)}, ${time(overheads.at(-1))}`);

await sleep(2_000);
const before = await daemon.usage();
await sleep(idleMs);
const idle = await daemon.usage();
const share = (100 * (idle.cpuMs - before.cpuMs)) / idleMs;
board.judge("CPU at rest", `${share.toFixed(2)}%`, "under 1%", share < 1);
board.memory("memory at rest", idle.megabytes, 120);

// Every line is a look-up, which is the dearest kind, and one in a hundred is of a key never seen before.
const keys = Object.keys(texts);
const lookUp = (number) => {
  const key = number % 100 === 0 ? `order.${1e9 + number}` : keys[number % keys.length];
  return `      ResourceManagerStringLocalizer searched for '${key}' in 'translation' with culture 'de-DE'.\n`;
};
const log = join(folder, "app.log");
writeFileSync(log, "");
const sizes = [];
let readingMs = 0;
for (let part = 0; part < 10; part++) {
  const lines = Array.from({ length: linesEach }, (_, index) => lookUp(part * linesEach + index)).join("");
  const start = performance.now();
  appendFileSync(log, lines);
  await daemon.hasSeen((part + 1) * linesEach);
  readingMs += performance.now() - start;
  sizes.push((await daemon.usage()).megabytes);
}
const rate = Math.round((10 * linesEach) / readingMs) * 1000;
board.judge("log lines a second", rate.toLocaleString("en"), "at least 100,000", rate >= 100_000);
board.memory("most memory over a million lines", Math.max(...sizes), 120);
const growth = sizes.at(-1) - sizes[1];
board.judge("its growth from line 200,000 on", `${growth.toFixed(1)} MB`, "under 10 MB", growth < 10);
board.note("peak memory of the whole run", `${Math.round((await daemon.usage()).peakMegabytes)} MB`);
await daemon.stop();
