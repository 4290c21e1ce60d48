import { Transform, type TransformCallback } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { longestLine } from "../../sightings/logs/LineReader.ts";
import type { LogParser } from "../../sightings/logs/LogParser.ts";
import { localizerCategory } from "../../sightings/logs/recognisers.ts";

// A prompt or a progress bar ends in no line break, and must still be seen.
const holdMs = 25;
const lineFeed = 0x0a;
const header = `${localizerCategory}[1]`;

/** Passes an application's output on byte for byte, less the localizer's messages, and reads it for keys. */
export class OutputFilter extends Transform {
  readonly #parser: LogParser;
  readonly #hides: boolean;
  /** The start of the present line. `undefined` once it is too long to read. */
  #partial: Buffer | undefined = Buffer.alloc(0);
  /** How much of it has been passed on. */
  #shown = 0;
  /** The lines so far of an indented JSON event, which is hidden or shown as one. */
  #event: { readonly lines: Buffer[]; isHidden: boolean } | undefined;
  #isAfterHeader = false;
  #ready: Buffer[] = [];
  #chunks = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(parser: LogParser, hides: boolean) {
    super();
    this.#parser = parser;
    this.#hides = hides;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    let start = 0;
    for (let end = chunk.indexOf(lineFeed) + 1; end > 0; end = chunk.indexOf(lineFeed, start) + 1) {
      this.#append(chunk.subarray(start, end));
      this.#endLine();
      start = end;
    }
    this.#append(chunk.subarray(start));
    this.#pushReady();
    this.#chunks++;
    if (this.#partial?.length || this.#event) this.#releaseSoon();
    done();
  }

  override _flush(done: TransformCallback): void {
    clearTimeout(this.#timer);
    this.#endLine();
    this.#release();
    done();
  }

  #append(bytes: Buffer): void {
    if (!this.#partial) this.#ready.push(bytes);
    else this.#partial = this.#partial.length === 0 ? bytes : Buffer.concat([this.#partial, bytes]);
    if (this.#partial && this.#partial.length > longestLine) {
      this.#release();
      this.#partial = undefined;
    }
  }

  #endLine(): void {
    const [line, shown] = [this.#partial, this.#shown];
    this.#partial = Buffer.alloc(0);
    this.#shown = 0;
    if (!line?.length) return;
    const text = line.toString("utf8", 0, line.length - Number(line.at(-1) === lineFeed));
    // A message may follow a prompt, or the control sequence of a progress indicator.
    const isUnseen = shown === 0 || stripVTControlCharacters(line.toString("utf8", shown)).startsWith("dbug: ");
    const isHidden = this.#isLookUp(text) && this.#hides && isUnseen;
    if (text.trimEnd() === "{" && shown === 0) {
      this.#endEvent();
      this.#event = { lines: [], isHidden: false };
    }
    if (this.#event) {
      this.#event.isHidden ||= isHidden;
      if (this.#event.lines.push(line) > 50 || text.startsWith("}")) this.#endEvent();
    } else if (!isHidden) {
      this.#ready.push(line.subarray(shown));
    }
  }

  /** The simple console gives a message a header, and then its scopes, on lines of their own. */
  #isLookUp(text: string): boolean {
    if (this.#parser.read(text)) {
      this.#isAfterHeader = false;
      return true;
    }
    this.#isAfterHeader = text.includes(header) || (this.#isAfterHeader && text.includes("      => "));
    return this.#isAfterHeader;
  }

  #endEvent(): void {
    if (this.#event && !this.#event.isHidden) this.#ready.push(...this.#event.lines);
    this.#event = undefined;
  }

  #releaseSoon(): void {
    this.#timer ??= setTimeout(() => {
      const chunks = this.#chunks;
      // After a busy spell the timer is due before the pipe is read, and the rest of the line may be waiting there.
      setImmediate(() => {
        this.#timer = undefined;
        if (this.writableEnded) return;
        if (chunks === this.#chunks) this.#release();
        else this.#releaseSoon();
      });
    }, holdMs);
  }

  #release(): void {
    this.#endEvent();
    if (this.#partial) this.#ready.push(this.#partial.subarray(this.#shown));
    this.#shown = this.#partial?.length ?? 0;
    this.#pushReady();
  }

  #pushReady(): void {
    const bytes = Buffer.concat(this.#ready);
    this.#ready = [];
    if (bytes.length > 0) this.push(bytes);
  }
}
