import { lineCounter } from "../kit/lines.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import { attribute, attributeNames, textOf, type XmlElement } from "../kit/xml/element.ts";
import type { Parameter, Written } from "./Lines.ts";

export const urn = "urn:lexical.fi";

/** An element. Its name is a parameter, as in `<Key:Hello>`, or none, as in `<Line>`, and each attribute is another. */
export interface Branch {
  readonly element: XmlElement;
  readonly parent: Branch | undefined;
  readonly level: readonly Parameter[];
  readonly children: Branch[];
  /** Where its own text is, without the white space around it. */
  readonly span: { readonly start: number; readonly end: number } | undefined;
}

export interface Leaf extends Written {
  readonly branch: Branch;
}

export interface Tree {
  readonly xml: string;
  readonly root: Branch;
}

export function parseTree(xml: string): Tree & { readonly leaves: readonly Leaf[] } {
  const leaves: Leaf[] = [];
  const lineOf = lineCounter(xml);
  const visit = (
    element: XmlElement,
    parent: Branch | undefined,
    outer: ReadonlyMap<string, string>,
    above: Written["path"],
  ): Branch => {
    const prefixes = prefixesOf(element, outer);
    const [prefix = "", local] = element.name.split(":");
    const name = local === undefined ? undefined : prefixes.get(prefix);
    const level: Parameter[] = name && local ? [[name, local]] : [];
    for (const each of attributeNames(element).filter((found) => !/^xml|:/.test(found))) {
      // `Key_1` is a second `Key`.
      level.push([each.replace(/_\d+$/, ""), attribute(element, each) ?? "", true]);
    }
    const span = spanOf(xml, element);
    const branch: Branch = { element, parent, level, children: [], span };
    const path = [...above, level];
    if (parent && (span || element.children.length === 0)) {
      const text = span ? textOf(xml, { ...element, contentStart: span.start, contentEnd: span.end }).trim() : "";
      leaves.push({ path, text, line: lineOf(element.start), branch });
    }
    for (const child of element.children) branch.children.push(visit(child, branch, prefixes, path));
    return branch;
  };
  return { xml, root: visit(parseRoot(xml, "Localization", "a Lexical file"), undefined, new Map(), []), leaves };
}

/** The parameter that each prefix stands for. */
export function prefixesOf(element: XmlElement, outer: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
  const declared = attributeNames(element).flatMap((name): [string, string][] => {
    const value = name.startsWith("xmlns:") ? attribute(element, name) : undefined;
    return value?.startsWith(`${urn}:`) ? [[name.slice(6), value.slice(urn.length + 1)]] : [];
  });
  return declared.length > 0 ? new Map([...outer, ...declared]) : outer;
}

function spanOf(xml: string, { contentStart, contentEnd, children }: XmlElement): Branch["span"] {
  let from = contentStart;
  for (const { start: until, end } of [...children, { start: contentEnd, end: contentEnd }]) {
    for (const { 0: piece, index } of xml
      .slice(from, until)
      .matchAll(/<!--.*?-->|<\?.*?\?>|(?:<!\[CDATA\[.*?\]\]>|[^<])+/gs)) {
      if (/^<(?:!--|\?)/.test(piece) || piece.trim() === "") continue;
      return {
        start: from + index + piece.length - piece.trimStart().length,
        end: from + index + piece.trimEnd().length,
      };
    }
    from = end;
  }
  return undefined;
}
