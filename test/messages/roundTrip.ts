import { type MaskStyle, mask } from "../../src/messages/mask.ts";
import type { MessageRules } from "../../src/messages/message.ts";
import { type Assembled, prepare } from "../../src/messages/prepare.ts";

export const styles: readonly MaskStyle[] = ["xml", "html", "number", "token", "pieces"];

export const rulesFor = (syntax: string, more: Partial<MessageRules> = {}): MessageRules => ({
  syntax,
  sourceCulture: "en",
  targetCulture: "de",
  ...more,
});

/** What a service would get. */
export function sent(source: string, rules: MessageRules, style: MaskStyle = "xml"): string[] {
  return prepare(source, rules).segments.map((segment) => mask(segment, style).text);
}

/** The result where a service answers each masked text with `reply`. */
export function roundTrip(
  source: string,
  rules: MessageRules,
  reply: string | ((text: string) => string),
  style: MaskStyle = "xml",
): Assembled {
  const prepared = prepare(source, rules);
  const segments = [];
  for (const segment of prepared.segments) {
    const masked = mask(segment, style);
    const restored = masked.restore(typeof reply === "string" ? reply : reply(masked.text));
    if ("fault" in restored) return restored;
    segments.push(restored.segment);
  }
  return prepared.assemble(segments);
}

export function textOf(result: Assembled): string {
  if ("fault" in result) throw new Error(result.fault);
  return result.text;
}

export const echo = (text: string): string => text;
