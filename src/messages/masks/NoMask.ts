import { type Restored, type Segment, wordsOf } from "../segment.ts";
import { decodeEntities } from "./entities.ts";
import type { Exchange } from "./notation.ts";
import { mendSpacing } from "./spacing.ts";

const untidy = /&|^\s|\s$|[^\S ]| {2}/;

/** Sends a segment that is words alone. */
export class NoMask implements Exchange {
  readonly text: string;
  readonly markup = "text";

  constructor(segment: Segment) {
    this.text = wordsOf(segment);
  }

  read(reply: string): Restored {
    return { segment: reply && !untidy.test(reply) ? [reply] : mendSpacing([decodeEntities(reply)], [this.text]) };
  }
}
