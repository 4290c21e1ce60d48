// The ledger's size for 2,000 keys in 40 cultures, and what renaming every key costs.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../folders.js";
import { locsync, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { sourceTexts } from "../texts.js";

const launcher = process.argv[2] ?? locsync;
const targetCultures = `ar bg ca cs da de el es et fa fi fr he hi hr hu id it ja ko lt lv ms nb nl pl pt-BR pt-PT ro ru
  sk sl sr sv th tr uk vi zh-Hans zh-Hant`.split(/\s+/);
let source = sourceTexts(2000);
const project = newFolder({
  "translator.config.json": { targetCultures, providers: [{ type: "pseudo" }] },
  "locales/en.json": source,
});

/** Changes each entry of the source, fills, and gives the ledger. */
async function fillAfter(change) {
  source = Object.fromEntries(Object.entries(source).map(change));
  writeFileSync(join(project, "locales/en.json"), `${JSON.stringify(source, null, 2)}\n`);
  const { ms } = await runNode(project, [launcher, "fill"]);
  const ledger = readFileSync(join(project, "translator.lock"));
  return { ms, megabytes: ledger.length / 1e6, lines: ledger.toString().split("\n") };
}

const board = new Scoreboard();
const first = await fillAfter((entry) => entry);
board.judge("the ledger", `${first.megabytes.toFixed(2)} MB`, "at most 1.9 MB", first.megabytes <= 1.9);
const known = new Set(first.lines);
const edited = await fillAfter(([key, text], index) => [key, index === 1000 ? `${text} again` : text]);
const changed = edited.lines.filter((line) => !known.has(line)).length;
board.judge("its lines that change with one source text", String(changed), "at most 3", changed <= 3);
const rewritten = await fillAfter(([key, text]) => [key, `${text} now`]);
board.note("the ledger, after every source text has changed", `${rewritten.megabytes.toFixed(2)} MB`);
board.note("a run with nothing to do", time((await fillAfter((entry) => entry)).ms));
board.note("a fill after every key is renamed", time((await fillAfter(([key, text]) => [`new_${key}`, text])).ms));
