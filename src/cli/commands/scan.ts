import type { ScanReport } from "../../operations/scan/scan.ts";
import { count, grouped } from "../../wording/count.ts";
import { placeOf } from "../../wording/placeOf.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { Progress } from "../output/Progress.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface ScanFlags extends GlobalFlags {
  readonly write?: boolean;
  readonly json?: boolean;
}

export const scanCommand: CommandDefinition<ScanFlags> = {
  name: "scan",
  summary: "find the keys that the source code uses",
  addFlags: (command) =>
    command.option("--write", "add the keys that no catalog has").option("--json", "print the report as JSON"),
  run,
};

const mostComputed = 10;

async function run(flags: ScanFlags): Promise<number> {
  const { scan } = await import("../../operations/scan/scan.ts");
  const options = { ...projectOptions(flags), write: flags.write };
  const progress = new Progress();
  const onEvent = flags.quiet ? undefined : progress.show.bind(progress);
  const report = await (flags.write ? interruptible((signal) => scan({ ...options, signal, onEvent })) : scan(options));
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (!flags.quiet || !flags.write)
    printResult([...listKeys(report, flags), ...listComputed(report, flags), summary(report, flags)].map(plain));
  return exitCodeOf(report.problems);
}

function listKeys({ keys }: ScanReport, { verbose }: ScanFlags): string[] {
  const catalogs = new Map<string, string[]>();
  for (const { catalog = "(no catalog)", key, state, uses } of keys) {
    if (!verbose && (state === "defined" || state === "skipped")) continue;
    const lines = catalogs.get(catalog) ?? [];
    catalogs.set(catalog, lines);
    const places = verbose ? uses : uses.slice(0, 1);
    lines.push(`  ${state.padEnd(7)}  "${key}"  ${places.map(placeOf).join(", ")}`);
  }
  return [...catalogs].flatMap(([catalog, lines]) => [catalog, ...lines]);
}

function listComputed({ computed }: ScanReport, { verbose }: ScanFlags): string[] {
  if (computed.length === 0) return [];
  const shown = verbose ? computed : computed.slice(0, mostComputed);
  const hidden = computed.length - shown.length;
  return [
    "Computed keys, which a scan cannot know:",
    ...shown.map((each) => `  ${placeOf(each)}  ${each.expression}`),
    ...(hidden > 0 ? [`  and ${grouped(hidden)} more; --verbose lists them`] : []),
  ];
}

function summary({ keys, files, problems }: ScanReport, { write }: ScanFlags): string {
  const tally = (state: string): number => keys.filter((key) => key.state === state).length;
  const counts = ["defined", "added", "missing", "skipped"]
    .filter(tally)
    .map((state) => `${grouped(tally(state))} ${state}`);
  const addable = write ? 0 : tally("missing") - problems.filter(({ code }) => code === "held").length;
  const advice = addable > 0 ? ` "locsync scan --write" would add ${count(addable, "key")}.` : "";
  return `Found ${count(keys.length, "key")} in ${count(files, "source file")}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.${advice}`;
}
