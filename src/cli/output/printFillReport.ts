import { describeFollowed } from "../../operations/fill/describeFollowed.ts";
import type { FillReport } from "../../operations/fill/fillReport.ts";
import { count } from "../../wording/count.ts";
import { countPlaces } from "../../wording/countPlaces.ts";
import { plain } from "../../wording/plain.ts";
import { printResult } from "./print.ts";
import { table } from "./table.ts";

export function printFillReport(report: FillReport, verbose = false): void {
  const { dryRun, cultures, texts, planned, added, files = [], followed } = report;
  const lines = planned.map(({ culture, provider, text }) => plain(`${culture} to ${provider}: ${text}`));
  for (const { catalog, key } of verbose || dryRun ? (added ?? []) : []) lines.push(plain(`new in ${catalog}: ${key}`));
  let lastFile: string | undefined;
  for (const { file, key, text } of verbose ? texts : []) {
    if (file !== lastFile) lines.push(plain(file));
    lastFile = file;
    lines.push(plain(`  ${key} = ${text}`));
  }
  lines.push(...describeFollowed(followed, verbose).map(plain));
  if (dryRun) lines.push(...files.map(({ file, isNew }) => plain(`Would ${isNew ? "create" : "change"} ${file}`)));
  if (lines.length > 0) lines.push("");

  const rows = cultures.map((each) => [each.culture, each.translated, each.reused, each.failed, each.characters]);
  const header = ["Culture", "Translated", "Reused", "Failed", dryRun ? "Characters to send" : "Characters sent"];
  if (rows.length > 0) lines.push(...table(header, rows));

  const characters = cultures.reduce((sum, each) => sum + each.characters, 0);
  const written = cultures.reduce((sum, each) => sum + each.translated + each.reused, 0);
  const places = countPlaces((texts.length > 0 ? texts : files).map(({ file }) => file));
  if (added) lines.push(`${dryRun ? "Found" : "Added"} ${count(added.length, "new key")}.`);
  if (dryRun) lines.push(`Dry run: ${count(characters, "character")} would be sent. Nothing was sent or written.`);
  else if (written > 0) lines.push(`Wrote ${count(written, "text")} to ${places}.`);
  else lines.push("No text was written.");
  const doubts = dryRun ? 0 : cultures.reduce((sum, each) => sum + (each.doubts ?? 0), 0);
  if (doubts > 0) lines.push(`${count(doubts, "text")} may need a look: run "locsync check".`);
  printResult(lines);
}
