import type { Node } from "web-tree-sitter";
import { nameOf } from "./Expressions.ts";
import type { ClassRead } from "./facts.ts";
import type { ParsedFile } from "./readType.ts";
import { plainName } from "./Scopes.ts";
import { pathOf } from "./Values.ts";

/** The places where a file reads a member of a class that has one of these names, or hands the class on whole. */
export function classReads(root: Node, names: readonly string[], parsed: ParsedFile): ClassRead[] {
  if (names.length === 0) return [];
  const { usings } = parsed.scopes.at(root);
  const isWanted = (path: string): boolean => names.includes(path.slice(path.lastIndexOf(".") + 1));
  const aliases = [...usings.aliases].flatMap(([alias, { name }]) => (isWanted(name) ? alias : []));
  // Asking the tree for every member access would be far slower than finding the few words first.
  const words = new RegExp(`(?<![\\p{L}\\p{N}_])(?:${[...names, ...aliases].join("|")})(?![\\p{L}\\p{N}_])`, "gu");
  return [...root.text.matchAll(words)].flatMap(({ 0: word, index }) => {
    const start = root.startIndex + index;
    const node = root.descendantForIndex(start, start + word.length);
    return (node?.type === "identifier" && readAt(node, parsed)) || [];
  });
}

function readAt(word: Node, { expressions, scopes }: ParsedFile): ClassRead | undefined {
  const isQualified = /^(member_access_expression|qualified_name)$/.test(word.parent?.type ?? "");
  const path = isQualified && word.parent?.lastNamedChild?.id === word.id ? word.parent : word;
  const outer = path.parent;
  const line = word.startPosition.row + 1;
  if (outer?.type === "member_access_expression") {
    const type = pathOf(expressions.of(path));
    const member = outer.childForFieldName("name");
    if (!type || !member) return undefined;
    const next = outer.parent;
    // `ResourceManager.GetString(…)` is a look-up of its own.
    if (next?.type === "member_access_expression" && next.lastNamedChild?.text === "GetString") return undefined;
    return { type, line, member: nameOf(member), isCalled: next?.type === "invocation_expression" };
  }
  const isImported = outer?.type === "using_directive" && /\bstatic\b|^global\b.*=/.test(outer.text);
  // In an attribute, another argument names the key.
  const isReflected = outer?.type === "typeof_expression" && outer.parent?.type !== "attribute_argument";
  if (!isImported && !isReflected) return undefined;
  return { type: { name: plainName(path.text), arguments: [], scope: scopes.at(path) }, line };
}
