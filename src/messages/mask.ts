import { checkReply } from "./masks/checkReply.ts";
import { inlineMask } from "./masks/inlineMask.ts";
import { numberNotation, tokenNotation } from "./masks/notation.ts";
import { piecesMask } from "./masks/piecesMask.ts";
import { htmlNotation, xmlNotation } from "./masks/tagNotation.ts";
import type { Restored, Segment } from "./segment.ts";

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
  const { text, markup, read } =
    style === "pieces" ? piecesMask(segment) : inlineMask(segment, notations[style], style !== "token");
  return {
    text,
    markup,
    restore(reply: string): Restored {
      const restored = read(reply);
      if ("fault" in restored) return restored;
      const fault = checkReply(segment, restored.segment);
      return fault ? { fault } : restored;
    },
  };
}
