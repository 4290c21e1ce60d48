// A `pseudo` fill of 20,000 texts into 40 cultures, from nothing.
// `--beside DIR` also times the locsync that is built in that folder. The time target is relative to commit ef427d4.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { locsync, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, largeProject, texts } from "./project.js";

const { beside } = parseArgs({ options: { beside: { type: "string" } } }).values;

/** A time counts only if every text was written. */
async function fill(command, nodeFlags = []) {
  const folder = largeProject();
  const figures = await runNode(folder, [...nodeFlags, command, "fill"], { weigh: true });
  for (const culture of cultures) {
    const filled = JSON.parse(readFileSync(join(folder, `locales/${culture}.json`), "utf8"));
    const unfilled = Object.keys(texts).find((key) => !filled[key]);
    if (unfilled) throw new Error(`${unfilled} was not written in ${culture}`);
  }
  return figures;
}

const board = new Scoreboard();
const note = (work, { ms, megabytes }) => board.note(work, `${time(ms)}, ${Math.round(megabytes)} MB`);
const work = "a `pseudo` fill from nothing";
const other = beside && (await fill(resolve(beside, "bin/locsync.js")));
if (other) note(`${work}, ${beside}`, other);
const ours = await fill(locsync);
if (other) board.ratio(work, ours.ms, 0.5, ["that", other.ms]);
else board.note(work, time(ours.ms));
board.memory("its peak memory", ours.megabytes, 600);

// With memory to spare, V8 lets the heap grow to four times what is alive. This shows what the fill really needs.
const smallHeap = "--max-old-space-size=450";
note(`the same under \`node ${smallHeap}\``, await fill(locsync, [smallHeap]));
