import type { Node } from "@babel/types";

/** The expression inside casts, `await` and JSX's braces. */
export function unwrap(node: Node): Node {
  if (node.type === "AwaitExpression") return unwrap(node.argument);
  const isWrapper = /^(TS(As|Satisfies|NonNull)Expression|TSTypeAssertion|TypeCastExpression|JSXExpressionContainer)$/;
  return isWrapper.test(node.type) && "expression" in node ? unwrap(node.expression as Node) : node;
}

/** `this.props.t` for a chain of names. A part that is no name is left empty. */
export function pathOf(wrapped: Node): string {
  const node = unwrap(wrapped);
  if (node.type === "Identifier" || node.type === "JSXIdentifier") return node.name;
  if (node.type === "JSXMemberExpression") return `${pathOf(node.object)}.${node.property.name}`;
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return "";
  return `${pathOf(node.object)}.${nameOf(node.property, node.computed) ?? ""}`;
}

export function lastName(node: Node): string {
  const path = pathOf(node);
  return path.slice(path.lastIndexOf(".") + 1);
}

export function nameOf(key: Node, isComputed: boolean): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !isComputed ? key.name : undefined;
}

/** The properties of an object literal, or the attributes of a JSX tag, by name. */
export function propertiesOf(node: Node | undefined): Map<string, Node> {
  const properties = new Map<string, Node>();
  for (const each of node?.type === "ObjectExpression" ? node.properties : []) {
    if (each.type === "ObjectProperty") properties.set(nameOf(each.key, each.computed) ?? "", each.value);
  }
  for (const each of node?.type === "JSXOpeningElement" ? node.attributes : []) {
    if (each.type === "JSXAttribute") properties.set(pathOf(each.name), each.value ?? each);
  }
  return properties;
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (typeof value !== "object") continue;
    for (const each of Array.isArray(value) ? value : [value]) if (typeof each?.type === "string") children.push(each);
  }
  return children;
}
