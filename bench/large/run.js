// 20,000 texts in 40 cultures: nothing to do, and one saved key in the daemon.
// `--beside DIR` also times the locsync that is built in that folder. The time targets are relative to commit ef427d4.
import { hash } from "node:crypto";
import { readFileSync, renameSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startDaemon } from "../daemon/startDaemon.js";
import { writeFiles } from "../folders.js";
import { locsync, median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, largeProject, texts } from "./project.js";

const { beside } = parseArgs({ options: { beside: { type: "string" } } }).values;
const saves = 3;

/** Each key goes into the middle of the source, so that half of all entries move to another line. */
async function timeSaves(folder, command) {
  const daemon = await startDaemon(folder, [], command);
  const entries = Object.entries(texts);
  const { ms } = await median(saves, async (index) => {
    const key = `new_${index}`;
    entries.splice(entries.length / 2, 0, [key, `A new text for {name}, number ${index}`]);
    writeFiles(folder, { ".saving": Object.fromEntries(entries) });
    await sleep(500);
    await daemon.rests();
    const start = performance.now();
    renameSync(join(folder, ".saving"), join(folder, "locales/en.json"));
    await daemon.says(`"${key}"`);
    const ms = performance.now() - start;
    const lacking = cultures.find((each) => !readFileSync(join(folder, `locales/${each}.json`)).includes(`"${key}"`));
    if (lacking) throw new Error(`${key} was not written in ${lacking}`);
    return { ms };
  });
  const { peakMegabytes } = await daemon.usage();
  await daemon.stop();
  return { ms, megabytes: peakMegabytes };
}

async function measure(files, command, idleRuns) {
  const folder = largeProject();
  writeFiles(folder, files);
  const fill = () => runNode(folder, [command, "fill", "--quiet"], { weigh: true });
  // It brings the ledger into its own version.
  await fill();
  const first = await fill();
  return { first, idle: await median(idleRuns, fill), save: await timeSaves(folder, command) };
}

/** The files of a filled project. The ledger is in version 1, which every locsync reads, so that none need fill it. */
async function filledFiles() {
  const folder = largeProject();
  await runNode(folder, [locsync, "fill", "--to", "de", "--quiet"]);
  const filled = JSON.parse(readFileSync(join(folder, "locales/de.json"), "utf8"));
  const hashOf = (text) => hash("sha256", text).slice(0, 12);
  const lines = Object.keys(texts).flatMap((key) => {
    const record = `machine\t${hashOf(texts[key])}\t${hashOf(filled[key])}\n`;
    return cultures.map((culture) => `locales/{culture}.json\t["${key}"]\t${culture}\t${record}`);
  });
  return {
    ...Object.fromEntries(cultures.map((culture) => [`locales/${culture}.json`, filled])),
    "translator.lock": `version 1\n${lines.sort().join("")}`,
  };
}

const files = await filledFiles();
const other = beside && (await measure(files, resolve(beside, "bin/locsync.js"), 1));
const ours = await measure(files, locsync, 5);

const board = new Scoreboard();
const figures = ({ ms, megabytes }) => `${time(ms)}, ${Math.round(megabytes)} MB`;
board.note("nothing to do, with no index yet", figures(ours.first));
for (const [name, work, share, megabytes] of [
  ["idle", "nothing to do", 0.1, 150],
  ["save", "one saved key in the daemon", 0.25, 600],
]) {
  if (other) board.note(`${work}, ${beside}`, figures(other[name]));
  if (other) board.ratio(work, ours[name].ms, share, ["that", other[name].ms]);
  else board.note(work, time(ours[name].ms));
  board.memory("its peak memory", ours[name].megabytes, megabytes);
}
