import type { ElementNode, TemplateChildNode } from "@vue/compiler-dom";
// A tenth the size of the build for Node, which brings a second JavaScript parser and source maps.
import { NodeTypes, parse } from "@vue/compiler-dom/dist/compiler-dom.esm-browser.prod.js";
import { decodeEntities } from "../../../messages/masks/entities.ts";

/** Vue's parser reads other frameworks' HTML too. It goes on after a fault, as a browser does. */
export function parseMarkup(text: string, parseMode: "sfc" | "html"): TemplateChildNode[] {
  const ignore = (): void => {};
  return parse(text, {
    parseMode,
    decodeEntities,
    comments: false,
    whitespace: "preserve",
    onError: ignore,
    onWarn: ignore,
  }).children;
}

export function isElement(node: TemplateChildNode): node is ElementNode {
  return node.type === NodeTypes.ELEMENT;
}

export interface Attribute {
  /** As it is written: `:title`, `[title]`, `v-t`. */
  readonly name: string;
  readonly value: string;
  /** Where the value starts. */
  readonly offset: number;
}

export function attributesOf({ props }: ElementNode): Attribute[] {
  return props.map((prop) => {
    const isPlain = prop.type === NodeTypes.ATTRIBUTE;
    const value = isPlain ? prop.value : prop.exp;
    return {
      name: isPlain ? prop.name : (prop.rawName ?? ""),
      value: value && "content" in value ? value.content : "",
      offset: (value ?? prop).loc.start.offset,
    };
  });
}

/** The code between `{{` and `}}`, where the node is that. */
export function interpolationOf(node: TemplateChildNode): Omit<Attribute, "name"> | undefined {
  if (node.type !== NodeTypes.INTERPOLATION || !("content" in node.content)) return undefined;
  return { value: node.content.content, offset: node.content.loc.start.offset };
}

/** The text between an element's tags, as it is written. */
export function innerSource({ children }: ElementNode, text: string): Omit<Attribute, "name"> {
  const offset = children[0]?.loc.start.offset ?? 0;
  return { value: text.slice(offset, children.at(-1)?.loc.end.offset ?? 0), offset };
}
