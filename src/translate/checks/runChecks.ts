import { languageOf } from "../../catalog/culture.ts";
import { checkReply } from "../../messages/masks/checkReply.ts";
import type { MessageRules } from "../../messages/message.ts";
import { isWords, joinWords, placeholdersOf, type Segment } from "../../messages/segment.ts";
import { type Check, checks } from "./registry.ts";
import { type Reply, tagMark, valueMark } from "./reply.ts";

export interface Refusal {
  readonly check: Pick<Check, "code" | "isTemporary">;
  /** It follows "the reply". */
  readonly reason: string;
}

export interface CheckOptions {
  readonly isPseudo?: boolean;
  readonly hadParagraphs?: boolean;
}

const repairs = checks.filter(({ outcome }) => outcome === "repair");
const refusals = checks.filter(({ outcome }) => outcome === "refuse");
const pseudoRepairs = repairs.filter(({ judgesLanguage }) => !judgesLanguage);
const pseudoRefusals = refusals.filter(({ judgesLanguage }) => !judgesLanguage);

/** Repairs the translation of one segment, and then gives it back with what the checks saw, or refuses it. */
export function repairOrRefuse(
  source: Segment,
  translation: Segment,
  rules: MessageRules,
  { isPseudo, hadParagraphs }: CheckOptions = {},
): { readonly segment: Segment; readonly reply: Reply } | Refusal {
  const given = replyOf(source, translation, rules, hadParagraphs);
  let reply = given;
  for (const check of isPseudo ? pseudoRepairs : repairs) {
    const text = check.run(reply);
    if (text && text !== reply.text) reply = { ...reply, text };
  }
  const refusal = refusalOf(reply, isPseudo);
  if (refusal) return refusal;
  if (reply === given) return { segment: translation, reply };
  const segment = withPlaceholders(reply.text, translation);
  const fault = checkReply(source, segment);
  return fault ? { check: { code: "repair" }, reason: fault.replace(/^the reply /, "") } : { segment, reply };
}

export function refusalOf(reply: Reply, isPseudo = false): Refusal | undefined {
  for (const check of isPseudo ? pseudoRefusals : refusals) {
    const reason = check.run(reply);
    if (reason) return { check, reason };
  }
  return undefined;
}

/** A refusal that blames the service and not the text. */
export function temporaryRefusalOf(reply: Reply): Refusal | undefined {
  for (const check of refusals) {
    const reason = check.isTemporary && check.run(reply);
    if (reason) return { check, reason };
  }
  return undefined;
}

export function replyOf(source: Segment, translation: Segment, rules: MessageRules, hadParagraphs = false): Reply {
  const { sourceCulture, targetCulture } = rules;
  return {
    source: withMarks(source),
    text: withMarks(translation),
    sourceCulture,
    targetCulture,
    sourceLanguage: languageOf(sourceCulture),
    targetLanguage: languageOf(targetCulture),
    hadParagraphs,
  };
}

function withMarks(segment: Segment): string {
  let text = "";
  for (const part of segment) {
    text += isWords(part) ? part : part.kind === "value" || part.kind === "literal" ? valueMark : tagMark;
  }
  return text;
}

/** No repair moves or drops a mark, so the placeholders go back in their order. */
function withPlaceholders(text: string, translation: Segment): Segment {
  const placeholders = placeholdersOf(translation);
  return joinWords(text.split(/[\ufdd0\ufdd1]/).flatMap((words, index) => [words, placeholders[index] ?? ""]));
}
