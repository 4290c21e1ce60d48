import type { DoubtCode } from "../../../config/checkCodes.ts";
import { displacedValues, hiddenCharacter, newAddress } from "./additions.ts";
import { restoreCapital } from "./capital.ts";
import { addedNote, alternatives, answer, refusal, serviceMessage } from "./chatter.ts";
import { echo, sameAsSource } from "./echo.ts";
import { removeFullStop, restoreEndMark } from "./endMark.ts";
import { wrongLanguage } from "./language.ts";
import { cutOff, repetition, runaway, unusualLength } from "./length.ts";
import { brokenMarkdown, closeMarkdownGaps } from "./markdown.ts";
import { changedCurrency, changedNumber } from "./numbers.ts";
import type { Reply } from "./reply.ts";
import { wrongScript } from "./script.ts";
import { removeBackslashes, removeLabel, removeQuotes, strayEscape } from "./wrapping.ts";

export interface Check {
  /** It never changes: reports, settings and baselines hold it. */
  readonly code: string;
  /**
   * What `run` returns where it finds something:
   * - `repair`: the repaired text.
   * - `refuse`: why the reply is not written, to follow "the reply".
   * - `doubt`: a sentence for the person who should look at the text.
   */
  readonly outcome: "repair" | "refuse" | "doubt";
  run(reply: Reply): string | undefined;
  /** It takes the reply for natural language, which the pseudo provider's is not. */
  readonly judgesLanguage?: boolean;
  /** The service is at fault and not the text, so the text is always worth asking for again. */
  readonly isTemporary?: boolean;
}

/** Repairs run in this order, each on the result of the last. Then the first refusal counts. */
export const checks: readonly (Check & ({ outcome: "repair" | "refuse" } | { code: DoubtCode }))[] = [
  { code: "backslashes", outcome: "repair", run: removeBackslashes },
  { code: "label", outcome: "repair", run: removeLabel },
  { code: "quotes", outcome: "repair", run: removeQuotes },
  { code: "markdown-gaps", outcome: "repair", run: closeMarkdownGaps },
  { code: "capital", outcome: "repair", run: restoreCapital, judgesLanguage: true },
  { code: "added-stop", outcome: "repair", run: removeFullStop, judgesLanguage: true },
  { code: "end-mark", outcome: "repair", run: restoreEndMark, judgesLanguage: true },

  { code: "service-error", outcome: "refuse", run: serviceMessage, judgesLanguage: true, isTemporary: true },
  { code: "refusal", outcome: "refuse", run: refusal, judgesLanguage: true },
  { code: "note", outcome: "refuse", run: addedNote, judgesLanguage: true },
  { code: "runaway", outcome: "refuse", run: runaway, judgesLanguage: true },
  { code: "repetition", outcome: "refuse", run: repetition, judgesLanguage: true },
  { code: "alternatives", outcome: "refuse", run: alternatives, judgesLanguage: true },
  { code: "answer", outcome: "refuse", run: answer, judgesLanguage: true },
  { code: "echo", outcome: "refuse", run: echo, judgesLanguage: true },
  { code: "script", outcome: "refuse", run: wrongScript, judgesLanguage: true },
  { code: "language", outcome: "refuse", run: wrongLanguage, judgesLanguage: true },
  { code: "cut-off", outcome: "refuse", run: cutOff, judgesLanguage: true },
  { code: "number", outcome: "refuse", run: changedNumber },
  { code: "currency", outcome: "refuse", run: changedCurrency },
  { code: "address", outcome: "refuse", run: newAddress },
  { code: "control", outcome: "refuse", run: hiddenCharacter },
  { code: "escape", outcome: "refuse", run: strayEscape },
  { code: "markdown", outcome: "refuse", run: brokenMarkdown },
  { code: "displaced", outcome: "refuse", run: displacedValues },

  { code: "LOC016", outcome: "doubt", run: unusualLength },
  { code: "LOC017", outcome: "doubt", run: sameAsSource },
];
