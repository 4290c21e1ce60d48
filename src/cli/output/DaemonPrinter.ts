import type { DaemonEvent, HeldSighting, KeyChange, UnusedKey } from "../../daemon/status.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { shorten } from "../../wording/shorten.ts";
import type { GlobalFlags } from "../flags.ts";
import { Progress } from "./Progress.ts";
import { colorsFor, printNote, printResult } from "./print.ts";
import { printProblems } from "./printProblems.ts";

const mostLines = 10;

/** Prints one line for each thing that the daemon does. */
export class DaemonPrinter {
  readonly #flags: GlobalFlags;
  readonly #sharesOutput: boolean;

  /** `sharesOutput`: stdout is an application's, so every line goes to stderr and says whose it is. */
  constructor(flags: GlobalFlags, sharesOutput: boolean) {
    this.#flags = flags;
    this.#sharesOutput = sharesOutput;
  }

  show(event: DaemonEvent): void {
    if (event.type === "problems") printProblems(event.problems, this.#flags);
    else if (this.#flags.quiet) return;
    else if (event.type === "changed") this.result(this.#capped(event.changes.map(describeChange), "changed"));
    else if (event.type === "held") printNote(this.#signed(this.#capped(event.keys.map(describeHold), "held back")));
    else if (event.type === "unused") printNote(this.#signed(this.#capped(event.keys.map(describeUnused), "unused")));
    else if (event.type === "note") printNote(this.#signed([event.message]));
    else new Progress().show(event);
  }

  result(lines: readonly string[]): void {
    (this.#sharesOutput ? printNote : printResult)(this.#signed(lines));
  }

  #capped(lines: readonly string[], verb: string): readonly string[] {
    if (this.#flags.verbose || lines.length <= mostLines + 1) return lines;
    return [...lines.slice(0, mostLines), `and ${count(lines.length - mostLines, "more key")} ${verb}`];
  }

  #signed(lines: readonly string[]): string[] {
    const name = this.#sharesOutput ? colorsFor(process.stderr).dim("locsync: ") : "";
    return lines.map((line) => name + plain(line));
  }
}

function describeChange({ catalog, key, kind, cultures }: KeyChange): string {
  const what = `"${shorten(key)}" in ${catalog}${cultures.length > 0 ? `: ${cultures.join(", ")}` : ""}`;
  if (kind === "restored") return `put back ${what}. Other cultures still have it. ${removalHint(key, catalog)}`;
  if (kind === "taken-back") return `took back ${what}. Its key has gone.`;
  if (kind === "source-updated") return `updated the source text of ${what}, as the code has it now`;
  return `${kind} ${what}`;
}

function describeUnused({ catalog, key, doubt }: UnusedKey): string {
  return `unused "${shorten(key)}" in ${catalog}. ${doubt ? `${doubt} ` : ""}${removalHint(key, catalog)}`;
}

function removalHint(key: string, catalog: string): string {
  return `To remove it everywhere: locsync remove ${quoted(key)} --catalog ${quoted(catalog)}`;
}

/** For pasting into a shell. Double quotes work in all of them, unless the text has a sign that they expand. */
function quoted(text: string): string {
  if (!/["$`\\!]/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", process.platform === "win32" ? "''" : "'\\''")}'`;
}

function describeHold({ key, catalog, message }: HeldSighting): string {
  return `held back "${shorten(key)}"${catalog ? ` in ${catalog}` : ""}: ${message}`;
}
