import type { Settings } from "../../config/settings.ts";
import type { Entry } from "../catalog/entry.ts";
import { keyName } from "../catalog/key.ts";
import { escapeRegExp } from "../discover/PathPattern.ts";
import type { MessageRules } from "../messages/message.ts";
import { prepare } from "../messages/prepare.ts";
import { isWords, type Part } from "../messages/segment.ts";
import { withoutMarkers } from "./glossary/Glossary.ts";

/** Gives a function that finds a source entry's length limit: the least of the settings' and the file's own. */
export function lengthLimits({ maxLength = {} }: Settings): (source: Entry) => number | undefined {
  const patterns = Object.entries(maxLength).map(([glob, limit]) => ({
    pattern: new RegExp(`^${glob.split(/\*+/).map(escapeRegExp).join(".*")}$`, "s"),
    limit,
  }));
  return (source) => {
    let least = source.maxLength;
    for (const { pattern, limit } of patterns) {
      if (pattern.test(keyName(source.key))) least = Math.min(limit, least ?? limit);
    }
    return least;
  };
}

/**
 * The characters that a reader sees on the text's longest line or plural branch. Tags and access-key markers are not
 * counted, and a placeholder counts as one, since nothing tells how long its value is.
 */
export function visibleLength(text: string, rules: MessageRules): number {
  const { segments } = prepare(text, { ...rules, sourceCulture: rules.targetCulture });
  const shown = (part: Part): string => {
    if (isWords(part)) return part;
    return part.kind === "literal" ? part.raw : part.kind === "value" ? "0" : "";
  };
  const lines = segments.map((segment) => segment.map(shown).join(""));
  if (lines.length === 0) lines.push(withoutMarkers(text, rules.accessKey));
  return lines.reduce((most, line) => Math.max(most, [...line.normalize("NFC")].length), 0);
}
