import type { Key } from "../../catalog/key.ts";
import { rememberParses } from "../kit/rememberParses.ts";
import { attribute, attributeNames, textOf, type XmlElement } from "../kit/xml/element.ts";
import { parseXml } from "../kit/xml/parseXml.ts";

/** An element that has a name and a text. */
export interface Item {
  /** The names of the groups that it is in, and its own. */
  readonly key: Key;
  readonly text: string;
  readonly element: XmlElement;
  readonly group: Group;
  readonly keyAttribute: string;
  /** The attribute that holds the text, or else the element: a child, or the item's own. */
  readonly holder: string | XmlElement;
  /** It holds markup or other items, which a plain text would destroy. */
  readonly isMixed: boolean;
}

/** An element around items: the root, `<texts>`, or `<area alias="login">`. */
export interface Group {
  /** Equal for the same group in another culture's file. */
  readonly id: string;
  readonly key: Key;
  readonly element: XmlElement;
  readonly parent: Group | undefined;
}

export interface Dictionary {
  readonly xml: string;
  readonly root: Group;
  /** Every element that could take items. */
  readonly groups: ReadonlyMap<string, Group>;
  readonly items: readonly Item[];
}

const keyNames = [/^(?:key|alias)$/i, /^name$/i, /^id$/i];
const valueName = /^(?:value|text)$/i;

export const parseDictionary: (xml: string) => Dictionary = rememberParses((xml) => {
  const element = parseXml(xml);
  const root: Group = { id: "", key: [], element, parent: undefined };
  const groups = new Map([["", root]]);
  const found: Item[] = [];
  // nopCommerce and its forks look a name up in lower case.
  const fold = (name: string): string => (element.name === "Language" ? name.toLowerCase() : name);
  const visit = (group: Group): void => {
    for (const each of group.element.children) {
      const names = attributeNames(each);
      const keyAttribute = keyNames.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean);
      const name = keyAttribute === undefined ? undefined : fold(attribute(each, keyAttribute) ?? "");
      const key = name === undefined ? group.key : [...group.key, name];
      const value =
        names.find((other) => valueName.test(other)) ??
        each.children.find((other) => valueName.test(other.name) && other.attributes.length === 0);
      const isGroup =
        !hasWords(xml, each) && each.children.some((other) => other.attributes.length > 0 || other.children.length > 0);
      if (keyAttribute !== undefined && (value || !isGroup)) {
        const holder = value ?? each;
        const text = typeof holder === "string" ? (attribute(each, holder) ?? "") : textOf(xml, holder);
        const isMixed = isGroup || (typeof holder !== "string" && holder.children.length > 0);
        found.push({ key, text, element: each, group, keyAttribute, holder, isMixed });
        if (!isGroup && (value || text.trim())) continue;
      }
      const inner = {
        id: `${group.id}/${each.name}${name === undefined ? "" : JSON.stringify(name)}`,
        key,
        element: each,
        parent: group,
      };
      groups.set(inner.id, inner);
      if (isGroup) visit(inner);
    }
  };
  visit(root);
  return { xml, root, groups, items: ofCommonestName(found) };
});

function hasWords(xml: string, element: XmlElement): boolean {
  const gapEnds = [...element.children.map(({ start }) => start), element.contentEnd];
  return gapEnds.some((contentEnd, index) => {
    const contentStart = element.children[index - 1]?.end ?? element.contentStart;
    return textOf(xml, { ...element, contentStart, contentEnd }).trim() !== "";
  });
}

/** Beside its texts a file may have `<meta name="author" value="…"/>`, or an empty group. */
function ofCommonestName(items: readonly Item[]): Item[] {
  const counts = new Map<string, number>();
  for (const { element, text } of items)
    counts.set(element.name, (counts.get(element.name) ?? 0) + (text.trim() ? 1 : 0));
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  return items.filter(({ element }) => element.name === commonest);
}
