import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { errorCode } from "../../files/fileError.ts";

/** Follows a file that any process may append to, delete or replace. */
export class Tail {
  readonly path: string;
  readonly #onReset: () => void;
  #file = "";
  #offset = 0;

  /** `onReset` is called where the lines read so far are no longer the file's. */
  constructor(path: string, onReset: () => void) {
    this.path = path;
    this.#onReset = onReset;
  }

  /** The whole lines that are new since the last time. */
  read(): string {
    let descriptor: number;
    try {
      descriptor = openSync(this.path, "r");
    } catch (error) {
      if (!["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "")) throw error;
      if (this.#file) this.#reset("");
      return "";
    }
    try {
      // A new file may get the number of the one just deleted.
      const { ino, birthtimeMs, size } = fstatSync(descriptor);
      const file = `${ino} ${birthtimeMs}`;
      if (file !== this.#file || size < this.#offset) this.#reset(file);
      const buffer = Buffer.allocUnsafe(size - this.#offset);
      const added = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, this.#offset));
      const whole = added.lastIndexOf("\n") + 1;
      this.#offset += whole;
      return added.toString("utf8", 0, whole);
    } finally {
      closeSync(descriptor);
    }
  }

  #reset(file: string): void {
    this.#onReset();
    this.#file = file;
    this.#offset = 0;
  }
}
