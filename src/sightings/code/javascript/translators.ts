import type { Node } from "@babel/types";
import { type Spelling, spelled } from "../spelling.ts";
import type { Scope } from "./Scope.ts";
import { lastName, pathOf, unwrap } from "./syntax.ts";

/** What a `t` function was bound to when it was made. */
export interface Translator {
  /** The first is the one that keys go to. `undefined` stands for one that is computed. */
  readonly namespaces?: readonly (string | undefined)[];
  readonly prefix?: readonly Spelling[];
  /** It was made here with no namespace, so it uses the default one. */
  readonly isDefault?: boolean;
}

/** `undefined` where the code does not show that the expression is a `t` function. */
export function translatorOf(written: Node, scope: Scope): Translator | undefined {
  const node = unwrap(written);
  if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") {
    if (/^(rich|markup|raw)$/.test(lastName(node))) return translatorOf(node.object, scope);
    if (lastName(node) !== "t") return undefined;
    const owner = scope.follow(node.object);
    return (
      made(owner.node, owner.scope, "t") ??
      (/^i18n(ext)?$/.test(lastName(node.object)) ? { isDefault: true } : undefined)
    );
  }
  if (node.type !== "Identifier") return made(node, scope);
  const binding = scope.find(node.name);
  if (binding?.origin?.module === "i18next" && binding.origin.name === "t") return { isDefault: true };
  const cast = binding?.value?.type === "TSAsExpression" ? binding.value.typeAnnotation : undefined;
  return (binding?.value && made(unwrap(binding.value), binding.scope, binding.part)) ?? typed(binding?.type ?? cast);
}

/** `t`, and the names that vue-i18n and svelte-i18n give their functions. */
export function isTranslatorName(name: string, callee: Node, scope: Scope): boolean {
  if (/^(t|\$t[cm]?|\$_)$/.test(name)) return true;
  if (name !== "tc" && name !== "tm") return false;
  const { value } = scope.find(pathOf(callee)) ?? {};
  return /i18n/i.test(pathOf(value?.type === "CallExpression" ? value.callee : callee));
}

/** A call on the service of ngx-translate or Transloco. It is injected, so only its name shows what it is. */
export function isServiceCall(callee: Node): boolean {
  return /(translat(e|ion)|transloco)(Service|Svc)?\.(instant|get|stream|translate|selectTranslate)$/i.test(
    pathOf(callee),
  );
}

/** Paraglide compiles each message to a function: `m.sign_in()`. */
export function paraglideKey(written: Node, scope: Scope): readonly Spelling[] | undefined {
  const callee = unwrap(written);
  const isMember = callee.type === "MemberExpression";
  const origin = scope.find(pathOf(isMember ? callee.object : callee))?.origin;
  if (!origin || !/paraglide\/messages(\.js)?$/.test(origin.module)) return undefined;
  if (!isMember) return spelled(origin.name);
  return callee.computed ? scope.spellings(callee.property) : spelled(lastName(callee));
}

function made(node: Node, scope: Scope, part?: string): Translator | undefined {
  if (node.type !== "CallExpression") return undefined;
  const [first, second, third] = node.arguments;
  const bound = (namespaces: Node | undefined, prefix: Node | undefined): Translator => ({
    ...(isGiven(namespaces) ? { namespaces: scope.texts(namespaces) } : { isDefault: true }),
    prefix: isGiven(prefix) ? scope.spellings(prefix) : undefined,
  });
  const name = lastName(node.callee);
  if (name === "useTranslation" && (part === "t" || part === "0"))
    return bound(first, scope.properties(second).get("keyPrefix"));
  if (part !== undefined) return undefined;
  if (name === "getFixedT") return bound(second, third);
  if (name !== "useTranslations" && name !== "getTranslations") return undefined;
  // What next-intl calls a namespace is the start of the key.
  return bound(undefined, first?.type === "ObjectExpression" ? scope.properties(first).get("namespace") : first);
}

/** `TFunction<"cart">`, or `TFunction<"cart", "totals">`. `types` writes `Translate<"cart">`. */
function typed(type: Node | undefined): Translator | undefined {
  if (type?.type !== "TSTypeReference" || !/^(TFunction|Translate)$/.test(lastName(type.typeName))) return undefined;
  const literal = (node: Node | undefined): string | undefined =>
    node?.type === "TSLiteralType" && node.literal.type === "StringLiteral" ? node.literal.value : undefined;
  const [first, second] = type.typeParameters?.params ?? [];
  const prefix = literal(second);
  if (!first) return {};
  return {
    namespaces: (first.type === "TSTupleType" ? first.elementTypes : [first]).map(literal),
    prefix: prefix ? spelled(prefix) : undefined,
  };
}

function isGiven(node: Node | undefined): node is Node {
  if (!node || node.type === "NullLiteral" || (node.type === "StringLiteral" && node.value === "")) return false;
  return !(node.type === "Identifier" && node.name === "undefined");
}
