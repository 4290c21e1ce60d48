import type { JSXElement, Node, TemplateLiteral } from "@babel/types";
import type { Scope } from "./Scope.ts";
import { pathOf, unwrap } from "./syntax.ts";

// Angular and Lingui make a message's id from its text. Their catalogs are searched by that text, in which every
// placeholder and tag counts as nothing, so it does not matter how those are named here.

/** The text of a tagged template. Angular names a placeholder after it, as in `${name}:user:`. */
export function templateText({ quasis }: TemplateLiteral, isAngular: boolean): string {
  return quasis
    .map(({ value }, index) => {
      const text = value.cooked ?? value.raw;
      if (index === 0) return text;
      return `{${index - 1}}${isAngular && value.raw.startsWith(":") ? text.replace(/^:[^:]*:/, "") : text}`;
    })
    .join("");
}

/** Splits Angular's `:meaning|description@@id:` from the text. */
export function splitMetadata({ quasis: [first] }: TemplateLiteral, text: string): { id?: string; text: string } {
  const raw = /^:((?:\\.|[^:\\])*):/s.exec(first?.value.raw ?? "")?.[1];
  if (raw === undefined) return { text };
  const colons = raw.split(":").length + 1;
  return { id: raw.split("@@")[1], text: text.split(":").slice(colons).join(":") };
}

/** The text of Lingui's `<Trans>`. `undefined` where it holds a plural or a choice, whose syntax a compiler makes. */
export function linguiText({ children }: JSXElement, scope: Scope): string | undefined {
  const parts = children.map((child): string | undefined => {
    if (child.type === "JSXText") return child.value;
    const node: Node = unwrap(child);
    if (node.type === "JSXEmptyExpression") return "";
    if (node.type === "StringLiteral") return node.value;
    if (node.type === "TemplateLiteral") return templateText(node, false);
    if (child.type !== "JSXElement") return "{0}";
    return /^(Plural|Select\w*)$/.test(pathOf(child.openingElement.name)) &&
      isFromLingui(child.openingElement.name, scope)
      ? undefined
      : linguiText(child, scope);
  });
  return parts.includes(undefined) ? undefined : parts.join("").replace(/\s+/g, " ");
}

/** The name is imported from Lingui, or taken from its `useLingui()`. */
export function isFromLingui(name: Node, scope: Scope): boolean {
  const { origin, value } = scope.find(pathOf(name)) ?? {};
  if (origin) return origin.module.startsWith("@lingui/");
  return value?.type === "CallExpression" && pathOf(value.callee) === "useLingui";
}
