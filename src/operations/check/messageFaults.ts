import type { Code } from "../../../config/checkCodes.ts";
import { categoryOf, type PluralForm } from "../../catalog/plural.ts";
import type { MessageRules } from "../../messages/message.ts";
import { parse, walk } from "../../messages/parse.ts";
import { syntaxOf } from "../../messages/registry.ts";
import { isSelector } from "../../messages/syntax.ts";

const pluralSelector = /,\s*(plural|selectordinal)\s*,/;

/** The code for a fault that `verifyHuman` found. */
export function codeOfFault(fault: string, source: string, text: string, { syntax }: MessageRules): Code {
  if (/^has (a |stray |a stray )?<\/?[^\s>]+>/.test(fault)) return "LOC006";
  const hasPlural = pluralSelector.test(source) || pluralSelector.test(text);
  if (!hasPlural) return "LOC005";
  const isBroken = "fault" in parse(text, syntaxOf(pluralSelector.test(text) ? text : source, syntax));
  return isBroken || !pluralSelector.test(text) ? "LOC007" : "LOC005";
}

/** A fault that `verifyHuman` found, as a sentence. */
export function faultSentence(fault: string): string {
  return /^(has|lacks) /.test(fault) ? `It ${fault}.` : `It cannot be formatted: ${fault}.`;
}

/** French, Spanish and others have a form for whole millions alone, which hardly any translator writes. */
export function isRare(form: PluralForm): boolean {
  return form.sample >= 1_000_000;
}

/** The forms that the culture needs for whole numbers, and that a plural within the text lacks. */
export function lackingForms(text: string, { syntax, targetCulture }: MessageRules): string[] {
  if (!pluralSelector.test(text)) return [];
  const message = parse(text, syntaxOf(text, syntax));
  const lacking = new Set<string>();
  for (const node of "fault" in message ? [] : walk(message.nodes)) {
    if (!isSelector(node) || node.type === "select") continue;
    // `=1` serves for `one` in German, but not in Russian, where 21 is `one` too. Zero seldom reaches a plural.
    for (let number = 1; number <= 120; number++) {
      const category = categoryOf(number, targetCulture, node.type);
      if (!node.branches.has(category) && !node.branches.has(`=${number + node.offset}`)) lacking.add(category);
    }
  }
  return [...lacking];
}
