import { cpus } from "node:os";

export const time = (ms) => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`);

/** Prints figures as the rows of a Markdown table. A missed target makes the process exit with 1. */
export class Scoreboard {
  constructor() {
    console.log(`Node ${process.version}, ${process.platform}, ${cpus().length} cores (${cpus()[0].model})\n`);
    console.log("| Work | Result | Target | Met |\n|---|---|---|---|");
  }

  note(work, result) {
    console.log(`| ${work} | ${result} | | |`);
  }

  judge(work, result, target, isMet) {
    console.log(`| ${work} | ${result} | ${target} | ${isMet ? "yes" : "**no**"} |`);
    if (!isMet) process.exitCode = 1;
  }

  /** A time against a multiple of another. */
  ratio(work, ms, most, [name, baseMs]) {
    const result = `${time(ms)}, ${(ms / baseMs).toFixed(1)} × ${name}`;
    this.judge(work, result, `at most ${most} ×`, ms <= most * baseMs);
  }

  memory(work, megabytes, most) {
    this.judge(work, `${Math.round(megabytes)} MB`, `under ${most} MB`, megabytes < most);
  }
}
