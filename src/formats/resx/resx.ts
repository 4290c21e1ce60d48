import type { Entry } from "../../catalog/entry.ts";
import type { Format } from "../format.ts";
import { hasFurtherForm } from "../kit/hasFurtherForm.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { readNotes } from "../kit/notes.ts";
import { child, textOf } from "../kit/xml/element.ts";
import { editResx } from "./editResx.ts";
import { parseResx, resourceText } from "./parseResx.ts";
import { isDesignerFile, isSetting } from "./properties.ts";
import { resxPlurals } from "./resxPlurals.ts";

export const resx: Format = {
  inherits: true,
  firstWins: true,
  syntax: "dotnet",
  pluralsIn: (source, targetKeys) => (hasFurtherForm(resxPlurals, source, targetKeys) ? resxPlurals : undefined),
  read: readResx,
  edit: editResx,
};

function readResx(xml: string): Entry[] {
  if (isBlank(xml)) return [];
  const file = parseResx(xml);
  const isDesigner = isDesignerFile(file);
  const lineOf = lineCounter(xml);
  const entries: Entry[] = [];
  for (const { name, element, isText } of file.resources) {
    if (!isText) continue;
    const text = resourceText(xml, element);
    const entry: Entry = { key: [name], text, line: lineOf(element.start) };
    const note = child(element, "comment");
    if (note) Object.assign(entry, readNotes(textOf(xml, note)));
    if (isSetting(name, text, isDesigner)) Object.assign(entry, { locked: true });
    else if (isDesigner) Object.assign(entry, { accessKey: "&" });
    entries.push(entry);
  }
  return entries;
}
