import { hash } from "node:crypto";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as yieldTurn } from "node:timers/promises";
import { LineReader } from "../sightings/logs/LineReader.ts";
import type { LogParser } from "../sightings/logs/LogParser.ts";

/** How far a log was read, with a hash of the bytes before that, which tells whether it is still the same log. */
export interface LogPosition {
  readonly offset: number;
  readonly hash: string;
}

const hashedBytes = 1024;
const chunk = Buffer.allocUnsafe(64 * 1024);

/**
 * One log, which is followed through a rename, so a rotation loses no line. On Windows nothing can be renamed onto a
 * file that is open, so there it is open only while it is read.
 */
export class LogFile {
  #path: string;
  #descriptor: number;
  readonly #staysOpen: boolean;
  readonly #inode: bigint;
  readonly #newParser: () => LogParser;
  #lines!: LineReader;
  #read!: LogPosition;
  #position!: LogPosition;
  #stamp = "";

  constructor(
    path: string,
    newParser: () => LogParser,
    position?: LogPosition,
    staysOpen: boolean = process.platform !== "win32",
  ) {
    this.#path = path;
    this.#descriptor = openSync(path, "r");
    this.#staysOpen = staysOpen;
    this.#newParser = newParser;
    try {
      this.#inode = fstatSync(this.#descriptor, { bigint: true }).ino;
      this.#startAt(position && this.#isIntact(position) ? position.offset : 0);
    } finally {
      if (!staysOpen) closeSync(this.#descriptor);
    }
  }

  /** The end of the last whole line that was read. */
  get position(): LogPosition {
    return this.#position;
  }

  /** Reads what has been added, in steps that let other work go on. */
  async catchUp(signal: AbortSignal): Promise<void> {
    if (this.#staysOpen) return this.#readAdded(signal);
    const path = this.#currentPath();
    if (path === undefined) return;
    this.#path = path;
    this.#descriptor = openSync(path, "r");
    try {
      await this.#readAdded(signal);
    } finally {
      closeSync(this.#descriptor);
    }
  }

  /** `isOver`: nothing more will be written, so its last line is whole. */
  close(isOver: boolean): void {
    if (isOver) this.#lines.end();
    if (this.#staysOpen) closeSync(this.#descriptor);
  }

  /** Where the log is now: a rotation renames it within its folder. `undefined` where it is gone. */
  #currentPath(): string | undefined {
    const isLog = (path: string): boolean => {
      try {
        return statSync(path, { bigint: true }).ino === this.#inode;
      } catch {
        return false;
      }
    };
    if (isLog(this.#path)) return this.#path;
    const folder = dirname(this.#path);
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.map((name) => join(folder, name)).find(isLog);
  }

  async #readAdded(signal: AbortSignal): Promise<void> {
    const { size, mtimeMs } = fstatSync(this.#descriptor);
    const stamp = `${size} ${mtimeMs}`;
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    while (!signal.aborted) {
      // A log that was truncated may have grown past the old offset already.
      if (!this.#isIntact(this.#read)) this.#startAt(0);
      const { offset } = this.#read;
      const length = readSync(this.#descriptor, chunk, 0, chunk.length, offset);
      if (length === 0) return;
      this.#read = this.#positionAt(offset + length);
      this.#lines.write(chunk.subarray(0, length));
      if (this.#lines.isBetweenLines) this.#position = this.#read;
      if (offset + length >= size) return;
      await yieldTurn();
    }
  }

  #startAt(offset: number): void {
    const parser = this.#newParser();
    this.#lines = new LineReader((line) => parser.read(line), offset > 0 ? this.#bytes(0, 2) : undefined);
    this.#position = this.#read = this.#positionAt(offset);
  }

  #isIntact({ offset, hash }: LogPosition): boolean {
    return this.#positionAt(offset).hash === hash;
  }

  #positionAt(offset: number): LogPosition {
    const length = Math.min(offset, hashedBytes);
    const ends = Buffer.concat([this.#bytes(0, length), this.#bytes(offset - length, length)]);
    return { offset, hash: hash("sha256", ends).slice(0, 12) };
  }

  #bytes(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.#descriptor, bytes, 0, length, offset));
  }
}
