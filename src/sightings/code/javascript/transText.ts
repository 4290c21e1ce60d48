import type { JSXElement, Node } from "@babel/types";
import type { Scope } from "./Scope.ts";
import { pathOf, propertiesOf, unwrap } from "./syntax.ts";

const keptTags = /^(br|strong|i|p)$/;

/** The text that react-i18next makes of the children of `<Trans>`. `undefined` where one of them is computed. */
export function transText(element: JSXElement, scope: Scope): string | undefined {
  const parts = childrenOf(element).map((child, index) => {
    if (typeof child === "string") return child;
    if (child.type === "JSXElement") return tagText(child, index, scope);
    const properties = propertiesOf(child);
    const format = scope.text(properties.get("format"));
    properties.delete("format");
    const [name] = properties.keys();
    return properties.size === 1 ? `{{${name}${format ? `, ${format}` : ""}}}` : scope.text(child);
  });
  return parts.includes(undefined) ? undefined : parts.join("");
}

function tagText(element: JSXElement, index: number, scope: Scope): string | undefined {
  const name = pathOf(element.openingElement.name);
  const attributes = propertiesOf(element.openingElement);
  const children = childrenOf(element);
  const isKept = keptTags.test(name) && element.openingElement.attributes.length === 0;
  if (children.length === 0 && isKept) return `<${name}/>`;
  const inner = attributes.has("i18nIsDynamicList") ? "" : transText(element, scope);
  const [only = ""] = children;
  const isPlain = children.length === 1 && (typeof only === "string" || scope.text(only) !== undefined);
  const tag = isKept && isPlain ? name : index;
  return inner === undefined ? undefined : `<${tag}>${inner}</${tag}>`;
}

/** The children as React gets them: JSX drops white space that holds a line break, and comments. */
function childrenOf({ children }: JSXElement): (string | Node)[] {
  return children.flatMap((child): (string | Node)[] => {
    if (child.type !== "JSXText") return unwrap(child).type === "JSXEmptyExpression" ? [] : [unwrap(child)];
    const lines = child.value.replaceAll("\t", " ").split(/(?<! ) *\r?\n */);
    const text = lines.filter(Boolean).join(" ");
    return text ? [text] : [];
  });
}
