import { checkReply } from "./masks/checkReply.ts";
import { inlineMask } from "./masks/inlineMask.ts";
import { NoMask } from "./masks/NoMask.ts";
import { type Exchange, numberNotation, tokenNotation } from "./masks/notation.ts";
import { piecesMask } from "./masks/piecesMask.ts";
import { htmlNotation, xmlNotation } from "./masks/tagNotation.ts";
import { isWords, type Restored, type Segment } from "./segment.ts";

/**
 * - `xml`, `html`: `<x id="1"/>`, with paired tags kept paired.
 * - `number`: `90001`.
 * - `token`: `X1X`. The three above send a plural's count as a sample number; this one masks it too, so it belongs
 *   after them in every chain.
 * - `pieces`: the last resort. Only the words between placeholders travel, and the source's order is kept.
 */
export type MaskStyle = "xml" | "html" | "number" | "token" | "pieces";

export type { Restored, Segment } from "./segment.ts";

export interface Masked {
  /** Equal for segments with the same words and the same shape, whatever their placeholders are called. */
  readonly text: string;
  readonly markup: "xml" | "html" | "text";
  restore(reply: string): Restored;
}

const notations = { xml: xmlNotation, html: htmlNotation, number: numberNotation, token: tokenNotation };

/** What to send for a segment, and how to read the reply. */
export function mask(segment: Segment, style: MaskStyle): Masked {
  if (style === "pieces") return new Checked(segment, piecesMask(segment));
  const isBare = segment.length === 1 && isWords(segment[0]);
  return new Checked(segment, isBare ? new NoMask(segment) : inlineMask(segment, notations[style], style !== "token"));
}

/** A class, since thousands wait for their replies at once. */
class Checked implements Masked {
  readonly text: string;
  readonly markup: Masked["markup"];
  readonly #segment: Segment;
  readonly #exchange: Exchange;

  constructor(segment: Segment, exchange: Exchange) {
    this.text = exchange.text;
    this.markup = exchange.markup;
    this.#segment = segment;
    this.#exchange = exchange;
  }

  restore(reply: string): Restored {
    const restored = this.#exchange.read(reply);
    if ("fault" in restored) return restored;
    const fault = checkReply(this.#segment, restored.segment);
    return fault ? { fault } : restored;
  }
}
