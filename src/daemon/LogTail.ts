import { statSync } from "node:fs";
import { describeFileError } from "../files/fileError.ts";
import { expandGlob } from "../sightings/logs/expandGlob.ts";
import type { LogParser } from "../sightings/logs/LogParser.ts";
import { LogFile, type LogPosition } from "./LogFile.ts";

export interface TailOptions {
  readonly root: string;
  /** Files or globs. They may change with the settings. */
  names(): readonly string[];
  newParser(): LogParser;
  /** By path. It is kept up to date, for the next run to go on from. */
  readonly positions: Map<string, LogPosition>;
  onError(path: string, cause: string): void;
}

interface Followed {
  readonly file: LogFile;
  readonly path: string;
  readonly seenAt: number;
}

// Logs are polled: Windows reports no change to a file while its writer keeps it open.
const pollMs = 200;
const globMs = 1_000;
// A writer goes on with a renamed log until it is told to reopen it.
const lingerMs = 2_000;

/** Follows logs as they grow, appear, rotate and are truncated. */
export class LogTail {
  readonly #options: TailOptions;
  /** By device and inode. */
  readonly #followed = new Map<string, Followed>();
  readonly #errors = new Map<string, string>();
  readonly #stop = new AbortController();
  readonly #done: Promise<void>;
  #paths: readonly string[] = [];
  #listedAt = Number.NEGATIVE_INFINITY;
  #isLastRound = false;
  #wake: (() => void) | undefined;

  constructor(options: TailOptions) {
    this.#options = options;
    this.#done = this.#follow();
  }

  /** `drains` reads what has been logged so far first. */
  async close(drains: boolean): Promise<void> {
    this.#isLastRound = true;
    if (!drains) this.#stop.abort();
    this.#wake?.();
    await this.#done;
    for (const { file } of this.#followed.values()) file.close(drains);
    this.#followed.clear();
  }

  async #follow(): Promise<void> {
    for (;;) {
      const isLast = this.#isLastRound;
      await this.#round(isLast);
      if (isLast) return;
      if (this.#isLastRound) continue;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, this.#paths.length > 0 ? pollMs : globMs).unref();
      });
    }
  }

  async #round(isLast: boolean): Promise<void> {
    const { root, names, positions } = this.#options;
    const now = performance.now();
    if (isLast || now - this.#listedAt > globMs) {
      this.#paths = names().flatMap((name) => expandGlob(root, name));
      this.#listedAt = now;
      for (const path of positions.keys()) if (!this.#paths.includes(path)) positions.delete(path);
    }
    for (const path of this.#paths) await this.#attempt(path, () => this.#find(path, now));
    for (const [id, { file, path, seenAt }] of this.#followed) {
      await this.#attempt(path, () => file.catchUp(this.#stop.signal));
      if (seenAt === now) positions.set(path, file.position);
      if (now - seenAt < lingerMs) continue;
      file.close(true);
      this.#followed.delete(id);
    }
  }

  #find(path: string, now: number): void {
    const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
    if (!stats) return;
    if (!stats.isFile()) throw new Error("it is not a file");
    // Some network drives give every file the inode 0.
    const id = stats.ino === 0n ? path : `${stats.dev} ${stats.ino}`;
    const { newParser, positions } = this.#options;
    const file = this.#followed.get(id)?.file ?? new LogFile(path, newParser, positions.get(path));
    this.#followed.set(id, { file, path, seenAt: now });
  }

  async #attempt(path: string, action: () => void | Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const cause = describeFileError(error);
      if (this.#errors.get(path) !== cause) this.#options.onError(path, cause);
      this.#errors.set(path, cause);
    }
  }
}
