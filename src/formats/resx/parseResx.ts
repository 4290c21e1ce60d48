import { FormatError } from "../format.ts";
import { lineAt } from "../kit/lines.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import { rememberParses } from "../kit/rememberParses.ts";
import { attribute, child, textOf, type XmlElement } from "../kit/xml/element.ts";

export interface Resx {
  readonly xml: string;
  readonly root: XmlElement;
  readonly resources: readonly Resource[];
}

/** A `<data>` element. */
export interface Resource {
  readonly name: string;
  readonly element: XmlElement;
  readonly isText: boolean;
}

export const parseResx: (xml: string) => Resx = rememberParses(parse);

function parse(xml: string): Resx {
  const root = parseRoot(xml, "root", "a resx file");
  const resources: Resource[] = [];
  for (const element of root.children) {
    if (element.name !== "data") continue;
    const name = attribute(element, "name");
    if (name === undefined) throw new FormatError("A <data> element has no name.", lineAt(xml, element.start));
    resources.push({ name, element, isText: !name.startsWith(">>") && holdsString(element) });
  }
  return { xml, root, resources };
}

function holdsString(data: XmlElement): boolean {
  const type = attribute(data, "type");
  return !attribute(data, "mimetype") && (!type || /^System\.String\s*(,|$)/.test(type));
}

/** As MSBuild reads it: without `<value>`, the element's own text counts. */
export function resourceText(xml: string, data: XmlElement): string {
  const holder = data.children.length === 0 ? data : child(data, "value");
  const text = holder ? textOf(xml, holder) : "";
  return needsPreserving(text) && attribute(data, "xml:space") !== "preserve" ? "" : text;
}

/** Without `xml:space="preserve"`, MSBuild empties a value that is all white space, and keeps any other whole. */
export function needsPreserving(text: string): boolean {
  return /^\p{White_Space}+$/u.test(text);
}
