import { type Key, keyId, keyName } from "../../catalog/key.ts";
import { keyInCode } from "../../dotnet/lexicalKeys.ts";
import { parse, walk } from "../../messages/parse.ts";
import { detectSyntax, syntaxOf } from "../../messages/registry.ts";
import { isSelector, type Node } from "../../messages/syntax.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import { pluralGroups } from "../../plan/pluralGroups.ts";
import { entriesOf } from "../scan/entriesOf.ts";

/** `object`: the text reads its properties. `choice`: it selects a branch. */
export type ArgumentKind = "any" | "number" | "date" | "choice" | "object";

/** A key, and what must be passed with it. */
export interface TypedText {
  readonly key: Key;
  /** As .NET code passes it. */
  readonly name: string;
  readonly text: string;
  /** By name, or by position from `0`. */
  readonly arguments: ReadonlyMap<string, ArgumentKind>;
  /** Set on a plural form: the key that code asks for, with a count. */
  readonly plural?: Key;
}

const numberFormat = /, *(number|currency|spellout|ordinal)\b|:([CDEFGNPX]\d+|[CNP]|[#0][#0.,%]*)\}$|^%.*[difu]$/;

/** A catalog's source texts, in its order. */
export function typedTexts(plan: CatalogPlan): TypedText[] {
  const { rules, sourceCulture } = plan.catalog;
  const entries = entriesOf(plan)
    // A form designer's notes about its controls.
    .filter(({ key, locked }) => !(locked && keyName(key).startsWith(">>")))
    .map((entry) =>
      entry.culture !== sourceCulture && plan.keyIsText ? { ...entry, text: keyName(entry.key) } : entry,
    );
  const texts = entries.filter(({ locked }) => !locked).map(({ text }) => text);
  const syntax = plan.cultures[0]?.rules.syntax ?? rules.syntax ?? detectSyntax(texts, rules.usualSyntax);
  const bases = new Map<string, Key>();
  for (const { plural, forms } of rules.plurals ? pluralGroups(entries, rules.plurals, sourceCulture).values() : []) {
    for (const { key } of forms.values()) bases.set(keyId(key), plural.base);
  }
  return entries.map(({ key, text, syntax: entrySyntax }) => ({
    ...keyInCode(key, rules),
    text,
    arguments: argumentsOf(text, rules.syntax ? syntax : (entrySyntax ?? syntax)),
    plural: bases.get(keyId(key)),
  }));
}

function argumentsOf(text: string, syntaxName: string): Map<string, ArgumentKind> {
  const found = new Map<string, ArgumentKind>();
  const syntax = syntaxOf(text, syntaxName);
  const message = parse(text, syntax);
  const opening = syntax.opening ?? (syntax.starts.includes("{") ? "{" : "%");
  for (const node of "fault" in message ? [] : walk(message.nodes)) {
    // What looks like another syntax's placeholder is protected in translation, but the runtime does not fill it.
    if (!node.argument || /^(\{\{?|%)/.exec(node.argument)?.[0] !== opening) continue;
    const [, position] = /^%(\d+)\$/.exec(node.argument) ?? [];
    const path = position ? String(Number(position) - 1) : node.argument.replace(/^(%\(|\{+)|(\)|\}+)$/g, "");
    const [name = "", property] = path.split(/[.[]/);
    if (!/^[\p{L}\p{N}_$-]+$/u.test(name) || (syntax.isPositional && !/^\d+$/.test(name))) continue;
    if ((found.get(name) ?? "any") === "any") found.set(name, property === undefined ? kindOf(node) : "object");
  }
  return found;
}

function kindOf(node: Exclude<Node, string>): ArgumentKind {
  if (isSelector(node)) return node.type === "select" ? "choice" : "number";
  if (numberFormat.test(node.raw)) return "number";
  return /, *(date|time|datetime)\b/.test(node.raw) ? "date" : "any";
}
