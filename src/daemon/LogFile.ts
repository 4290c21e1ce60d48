import { hash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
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

/** One open log. It stays readable after it has been renamed or deleted, so a rotation loses no line. */
export class LogFile {
  readonly #descriptor: number;
  readonly #newParser: () => LogParser;
  #lines!: LineReader;
  #read!: LogPosition;
  #position!: LogPosition;
  #stamp = "";

  constructor(path: string, newParser: () => LogParser, position?: LogPosition) {
    this.#descriptor = openSync(path, "r");
    this.#newParser = newParser;
    this.#startAt(position && this.#isIntact(position) ? position.offset : 0);
  }

  /** The end of the last whole line that was read. */
  get position(): LogPosition {
    return this.#position;
  }

  /** Reads what has been added, in steps that let other work go on. */
  async catchUp(signal: AbortSignal): Promise<void> {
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

  /** `isOver`: nothing more will be written, so its last line is whole. */
  close(isOver: boolean): void {
    if (isOver) this.#lines.end();
    closeSync(this.#descriptor);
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
