import type { Key } from "../../../catalog/key.ts";
import { FormatError } from "../../format.ts";
import { lineAt } from "../../kit/lines.ts";
import { parseRoot } from "../../kit/records/parseRoot.ts";
import { rememberParses } from "../../kit/rememberParses.ts";
import { child, textOf, type XmlElement } from "../../kit/xml/element.ts";

/** A `<key>` and the element that follows it. The root dictionary is its own name. */
export interface Property {
  readonly key: Key;
  readonly name: XmlElement;
  readonly value: XmlElement;
  /** Set for a `<string>`. */
  readonly text: string | undefined;
  readonly properties: readonly Property[];
}

export interface Plist {
  readonly xml: string;
  readonly root: Property;
}

export const formatKey = "NSStringLocalizedFormatKey";

export const parsePlist: (xml: string) => Plist = rememberParses((xml) => {
  const plist = parseRoot(xml, "plist", "a .stringsdict file");
  const fail = (message: string, { start }: XmlElement): never => {
    throw new FormatError(message, lineAt(xml, start));
  };
  const read = (key: Key, name: XmlElement, value: XmlElement): Property => {
    const children = value.name === "dict" ? value.children : [];
    const properties = children.flatMap((element, index) => {
      if (index % 2 === 1) return [];
      const next = children[index + 1];
      if (element.name !== "key" || !next || next.name === "key")
        return fail("In a <dict>, each <key> is followed by one value.", element);
      return read([...key, textOf(xml, element)], element, next);
    });
    return { key, name, value, text: value.name === "string" ? textOf(xml, value) : undefined, properties };
  };
  const dict = child(plist, "dict") ?? fail("The <plist> has no <dict>.", plist);
  return { xml, root: read([], dict, dict) };
});

/** False for the strings that say what kind of rule a variable has. */
export function isText({ key, text }: Property): boolean {
  return text !== undefined && !/^NSStringFormat\w+Key$/.test(String(key.at(-1)));
}

export function textsIn(property: Property): Property[] {
  return isText(property) ? [property] : property.properties.flatMap(textsIn);
}
