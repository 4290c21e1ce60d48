import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions } from "../flags.ts";
import { colorsFor, printJson, printNote, printResult } from "../output/print.ts";

interface DoctorFlags extends GlobalFlags {
  readonly to?: readonly string[];
  readonly provider?: string;
  readonly json?: boolean;
}

export const doctorCommand: CommandDefinition<DoctorFlags> = {
  name: "doctor",
  summary: "test the settings, keys, quotas and languages",
  addFlags: (command) =>
    command
      .option("--to <cultures>", "test these cultures only, such as de,fr", list)
      .option("--provider <type>", "test this service alone")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: DoctorFlags): Promise<number> {
  const { doctor } = await import("../../operations/doctor/doctor.ts");
  const onProvider = (name: string, destination: string): void => {
    if (!flags.quiet) printNote(plain(`Testing ${name} (${destination}) with a greeting.`));
  };
  const report = await doctor({ ...projectOptions(flags), to: flags.to, provider: flags.provider, onProvider });
  const errors = report.checks.filter(({ status }) => status === "error").length;
  if (flags.json) {
    printJson(report);
  } else {
    const { green, yellow, red } = colorsFor(process.stdout);
    const colors = { ok: green, warning: yellow, error: red };
    const shown = report.checks.filter(({ status }) => !flags.quiet || status === "error");
    printResult(
      shown.map(
        ({ status, subject, message }) => `${colors[status](status.padEnd(7))}  ${plain(`${subject}: ${message}`)}`,
      ),
    );
    if (!flags.quiet) printResult(errors > 0 ? `${count(errors, "thing")} to fix.` : 'Ready for "locsync fill".');
  }
  return errors > 0 ? 1 : 0;
}
