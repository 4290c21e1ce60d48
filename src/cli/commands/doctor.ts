import { doctor } from "../../operations/doctor/doctor.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { colorsFor, printJson, printNote, printResult } from "../output/print.ts";

interface DoctorFlags extends GlobalFlags {
  readonly to?: readonly string[];
  readonly provider?: string;
  readonly json?: boolean;
}

export async function run(flags: DoctorFlags): Promise<number> {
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
