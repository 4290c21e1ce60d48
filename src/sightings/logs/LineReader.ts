/** No line that names a key is this long. A longer one is dropped as it arrives, so that it costs no memory. */
export const longestLine = 256 * 1024;

/** Turns a log's bytes into lines, however they are cut. A line keeps the carriage return before its line feed. */
export class LineReader {
  readonly #onLine: (line: string) => void;
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #start: Uint8Array = new Uint8Array();
  #partial = "";
  #isDropping = false;
  /** Until there is one, a bare CR ends a line. After that it is a character, which a key may hold. */
  #hasLineFeeds = false;
  /** A line feed that comes next belongs to the line that has already ended. */
  #isAfterReturn = false;

  /** `head` are the log's first bytes, where reading begins further on. */
  constructor(onLine: (line: string) => void, head?: Uint8Array) {
    this.#onLine = onLine;
    if (head) this.#decoder = decoderFor(head);
  }

  /** True where the bytes so far end with a whole line. */
  get isBetweenLines(): boolean {
    return this.#partial === "" && !this.#isDropping && this.#start.length === 0;
  }

  write(chunk: Uint8Array): void {
    let bytes = chunk;
    if (!this.#decoder) {
      bytes = Buffer.concat([this.#start, chunk]);
      this.#start = bytes.length < 2 ? bytes : new Uint8Array();
      if (bytes.length < 2) return;
      this.#decoder = decoderFor(bytes);
    }
    const lines = this.#split(this.#decoder.decode(bytes, { stream: true }));
    const rest = lines.pop() as string;
    for (const line of lines) {
      if (!this.#isDropping && this.#partial.length + line.length <= longestLine) this.#onLine(this.#partial + line);
      this.#partial = "";
      this.#isDropping = false;
    }
    this.#isDropping ||= this.#partial.length + rest.length > longestLine;
    this.#partial = this.#isDropping ? "" : this.#partial + rest;
  }

  /** A last line needs no line break. */
  end(): void {
    if (this.#partial) this.#onLine(this.#partial);
    this.#partial = "";
  }

  #split(text: string): string[] {
    if (this.#hasLineFeeds || text === "") return text.split("\n");
    const feed = text.indexOf("\n");
    const continuesReturn = this.#isAfterReturn && feed === 0;
    this.#hasLineFeeds = feed !== -1;
    this.#isAfterReturn = text.endsWith("\r");
    if (continuesReturn) return text.slice(1).split("\n");
    const end = feed === -1 ? text.length : feed + 1;
    return (text.slice(0, end).replace(/\r(?!\n)/g, "\n") + text.slice(end)).split("\n");
  }
}

/** Windows PowerShell's `>` writes UTF-16. */
function decoderFor([first, second]: Uint8Array): InstanceType<typeof TextDecoder> {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder("utf-16be");
  return new TextDecoder("utf-8");
}
