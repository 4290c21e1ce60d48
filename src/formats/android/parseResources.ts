import type { Key } from "../../catalog/key.ts";
import { FormatError } from "../format.ts";
import { lineAt } from "../kit/lines.ts";
import { attribute, textOf, type XmlElement } from "../kit/xml/element.ts";
import { parseXml } from "../kit/xml/parseXml.ts";
import { readText } from "./androidText.ts";

export interface Resources {
  readonly xml: string;
  readonly root: XmlElement;
  /** Those that the file's DTD declares. */
  readonly entities: ReadonlySet<string>;
  readonly resources: readonly Resource[];
}

/** A `<string>`, `<plurals>` or `<string-array>`. */
export interface Resource {
  /** Its kind and name, as `resourceKey` gives them. */
  readonly key: Key;
  readonly element: XmlElement;
  /** The child of the root before it. */
  readonly previous: XmlElement | undefined;
  readonly items: readonly Item[];
}

/** What holds one text: a `<string>` itself, or an `<item>`. */
export interface Item {
  readonly key: Key;
  readonly text: string;
  readonly xml: string;
  readonly element: XmlElement;
}

/** Each kind of resource has names of its own. An entry's key shows its kind. */
export function resourceKey([name = "", part]: Key): Key {
  return [part === undefined ? "string" : typeof part === "number" ? "string-array" : "plurals", name];
}

export function parseResources(xml: string): Resources {
  const entities = new Set<string>();
  const root = parseXml(xml, entities);
  const fail = (message: string, { start }: XmlElement): never => {
    throw new FormatError(message, lineAt(xml, start));
  };
  if (root.name !== "resources") fail(`The root element is <${root.name}>, where Android has <resources>.`, root);
  const resources = root.children.flatMap((element, index): Resource | [] => {
    const kind = element.name;
    if (kind !== "string" && kind !== "plurals" && kind !== "string-array") return [];
    const product = attribute(element, "product") ?? "default";
    const name =
      (attribute(element, "name") ?? fail(`A <${kind}> has no name.`, element)) +
      (product === "default" ? "" : `@${product}`);
    const holders = kind === "string" ? [element] : element.children.filter((each) => each.name === "item");
    const items = holders.map((holder, position): Item => {
      const part =
        kind === "plurals" ? (attribute(holder, "quantity") ?? fail("An <item> has no quantity.", holder)) : position;
      return { key: kind === "string" ? [name] : [name, part], text: readText(xml, holder), xml, element: holder };
    });
    return { key: [kind, name], element, previous: root.children[index - 1], items };
  });
  return { xml, root, entities, resources };
}

/** `@string/other` and `?attr/label` point at a text, and are none. */
export function isReference({ xml, element }: Item): boolean {
  return /^\s*[@?][\w*+.:/]+\s*$/.test(textOf(xml, element));
}
