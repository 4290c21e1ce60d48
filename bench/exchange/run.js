// check, export, import and convert on 50,000 entries, each as a whole process.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { newFolder } from "../folders.js";
import { locsync, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, sourceTexts } from "../texts.js";

const launcher = process.argv[2] ?? locsync;
const provider = fileURLToPath(new URL("../review/prefixer.js", import.meta.url));
const project = newFolder({
  "locales/en.json": sourceTexts(10_000),
  "translator.config.json": { targetCultures: cultures, providers: [{ type: provider }] },
});
await runNode(project, [launcher, "fill"]);

const board = new Scoreboard();
async function measure(work, args, expected) {
  const { ms, megabytes, output } = await runNode(project, [launcher, ...args], { weigh: true });
  if (!output.includes(expected)) throw new Error(`${work} did not print "${expected}":\n${output}`);
  board.note(work, `${time(ms)}, ${Math.round(megabytes)} MB`);
}

await measure("check", ["check"], "No findings");
await measure("export as CSV", ["export", "all.csv"], "50,000 texts");
await measure("export as XLIFF", ["export", "all.xlf"], "50,000 texts");
await measure("import CSV, unchanged", ["import", "all.csv"], "50,000 unchanged");
const xliff = join(project, "all.xlf");
writeFileSync(xliff, readFileSync(xliff, "utf8").replaceAll("</target>", "!</target>"));
await measure("import XLIFF, every text edited", ["import", "all.xlf"], "Imported 50,000 texts");
await measure("convert to resx", ["convert", "resx"], "10,000 texts in ja");
