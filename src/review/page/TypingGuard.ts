// How long after a save, or after a stray letter, the next key may still belong to the sentence.
const pauseMs = 1500;
// Within a word, one letter follows another sooner than anybody reads a row and decides on it.
const wordMs = 400;

/**
 * Tells shortcuts from words. Someone who presses Enter for a new line and types on is no longer in the editor, and
 * each `a` in their sentence would approve a row.
 */
export class TypingGuard {
  #until = Number.NEGATIVE_INFINITY;
  #isProse = false;

  /** The editor has closed under the person's hands. */
  expectWords(): void {
    this.#until = performance.now() + pauseMs;
    this.#isProse = false;
  }

  /** A key that is in no word, or a click, shows that the person knows where they are. */
  reset(): void {
    this.#until = Number.NEGATIVE_INFINITY;
  }

  /**
   * Whether to ignore a key that writes a character or a line. A `harmless` shortcut decides nothing, so it may be
   * the first key after a save.
   */
  swallows(key: "harmless" | "shortcut" | "letter"): boolean {
    const now = performance.now();
    const isAlert = now < this.#until;
    this.#isProse = key === "letter" || (isAlert && (this.#isProse || key === "shortcut"));
    if (this.#isProse) this.#until = now + pauseMs;
    else if (isAlert) this.#until = now + wordMs;
    return this.#isProse;
  }
}
