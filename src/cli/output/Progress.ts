import type { FillEvent } from "../../operations/options.ts";
import { grouped } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { isTerminal, printNote } from "./print.ts";

const barWidth = 24;

/** Shows a run's events on stderr: a bar on a terminal, and elsewhere a plain line every few seconds. */
export class Progress {
  readonly #isBar = isTerminal(process.stderr);
  #shownAt = performance.now();
  #isDrawn = false;

  show(event: FillEvent): void {
    if (event.type === "progress") {
      this.#advance(event.done, event.total);
      return;
    }
    this.clear();
    if (event.type === "provider") printNote(plain(`Translating with ${event.name} (${event.destination})`));
    else printNote(`Waiting for another run${event.pid ? ` (process ${event.pid})` : ""} to finish`);
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write("\r\x1b[K");
    this.#isDrawn = false;
  }

  #advance(done: number, total: number): void {
    const now = performance.now();
    if (total === 0 || (now - this.#shownAt < (this.#isBar ? 50 : 3_000) && (this.#isDrawn || !this.#isBar))) return;
    this.#shownAt = now;
    const figures = `${grouped(done)} of ${grouped(total)} texts`;
    if (this.#isBar) {
      const bar = "█".repeat(Math.floor((barWidth * done) / total)).padEnd(barWidth, "░");
      process.stderr.write(`\r${`${bar} ${figures}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
      this.#isDrawn = true;
    } else {
      printNote(figures);
    }
  }
}
