import type { Line } from "../lines.ts";

/** Gathers the comment lines directly above a row, for a parser that goes line by line. */
export class CommentRun {
  #start: number | undefined;
  #words: string[] = [];

  add({ start }: Line, words: string): void {
    this.#start ??= start;
    this.#words.push(words.trim());
  }

  /** Ends the run at a line that is no comment. One that opens the file is its header, and belongs to no row. */
  take({ start }: Line): { readonly top: number; readonly note: { readonly comment?: string } } {
    const top = this.#start || start;
    const comment = this.#start ? this.#words.join("\n").trim() : "";
    [this.#start, this.#words] = [undefined, []];
    return { top, note: comment ? { comment } : {} };
  }
}
