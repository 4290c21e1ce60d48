// Start-up, fills and status, against a floor and two other tools. `--no-peers` leaves those out.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFiles } from "../folders.js";
import { locsync, median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, sourceTexts } from "../texts.js";
import { peersOf } from "./peers.js";
import { checkFilled, jsonProject, resxProject } from "./projects.js";
import { connections, latencyOf, startService } from "./startService.js";

const service = await startService();
const peers = process.argv.includes("--no-peers") ? {} : peersOf(service.url);
const provider = { type: "deepl", apiKey: "key", baseUrl: service.url, concurrency: connections };
const texts = sourceTexts(2000);
const fill = (folder, options) => runNode(folder, [locsync, "fill"], options);

/** Fills new projects, and gives the last of them with the figures. */
async function cold(runs, source, run) {
  let folder;
  const result = await median(runs, async () => {
    folder = jsonProject(source, provider);
    const figures = await run(folder);
    checkFilled(folder, source);
    return figures;
  });
  return { ...result, folder };
}

const board = new Scoreboard();
const node = ["Node", (await median(31, () => runNode(".", ["-e", "0"]))).ms];
board.note("`node -e 0`", time(node[1]));
for (const flag of ["--version", "--help"]) {
  board.ratio(`\`${flag}\``, (await median(31, () => runNode(".", [locsync, flag]))).ms, 2, node);
}

const floorScript = fileURLToPath(new URL("floor.js", import.meta.url));
const floor = await cold(5, texts, (folder) => runNode(folder, [floorScript, service.url, connections, ...cultures]));
board.note("cold fill, the floor", time(floor.ms));
const ours = await cold(5, texts, fill);
board.ratio("cold fill", ours.ms, 1.5, ["the floor", floor.ms]);

for (const [name, run] of Object.entries(peers)) {
  const { ms, folder } = await cold(3, texts, run);
  const result = `${time(ms)}, ${(ms / ours.ms).toFixed(1)} × locsync`;
  board.judge(`cold fill, ${name}`, result, "at least 4 ×", ms >= 4 * ours.ms);
  board.note(`nothing to do, ${name}`, time((await median(3, () => run(folder))).ms));
}

const sentBefore = service.requests;
board.ratio("nothing to do", (await median(21, () => fill(ours.folder))).ms, 3, node);
if (service.requests > sentBefore) throw new Error("A run with nothing to do sent texts");

const grown = { ...texts };
const oneKey = await median(21, (index) => {
  grown[`new_${index}`] = `A new text for {name}, number ${index}`;
  writeFiles(ours.folder, { "locales/en.json": grown });
  return fill(ours.folder);
});
checkFilled(ours.folder, grown);
board.ratio("one new key, less the service's latency", oneKey.ms - latencyOf(0), 7, node);

const resx = resxProject();
const status = () => runNode(resx.folder, [locsync, "status"], { weigh: true });
const atFirst = await median(5, () => {
  rmSync(join(resx.folder, ".locsync"), { recursive: true, force: true });
  return status();
});
board.ratio(`\`status\`, 2,000 resx files, ${resx.megabytes.toFixed(0)} MB, with no index`, atFirst.ms, 30, node);
board.memory("its memory", atFirst.megabytes, 300);
board.ratio("`status` again, with the index", (await median(5, status)).ms, 8, node);

const tenfold = await cold(3, sourceTexts(20_000), (folder) => fill(folder, { weigh: true }));
board.ratio("cold fill, 20,000 texts", tenfold.ms, 11, ["2,000 texts", ours.ms]);
board.memory("its memory", tenfold.megabytes, 400);
