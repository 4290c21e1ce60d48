import type { Syntax } from "../syntax.ts";
import { icu } from "./icu.ts";

/** ICU as Flutter and Angular read it: an apostrophe quotes nothing, and a doubled one shows twice. */
export const icuPlain: Syntax = {
  name: "icu-plain",
  // Nothing in a text tells it from ICU. A file or a setting selects it.
  evidence: /(?!)/,
  hasSelectors: true,
  starts: "{}#",
  reserved: "{",
  read: icu.read,
};
