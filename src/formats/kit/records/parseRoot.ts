import { FormatError } from "../../format.ts";
import { lineAt } from "../lines.ts";
import type { XmlElement } from "../xml/element.ts";
import { parseXml } from "../xml/parseXml.ts";

/** `kind` names the format in the message for a file with another root. */
export function parseRoot(xml: string, name: string, kind: string): XmlElement {
  const root = parseXml(xml);
  if (root.name === name) return root;
  throw new FormatError(`The root element is <${root.name}>, where ${kind} has <${name}>.`, lineAt(xml, root.start));
}
