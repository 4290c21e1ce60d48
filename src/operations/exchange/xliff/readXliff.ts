import { lineCounter } from "../../../formats/kit/lines.ts";
import { isUntranslated, parseXliff, stateOf, type Unit, wordsOf } from "../../../formats/kit/parseXliff.ts";
import { attribute, child, textOf, type XmlElement } from "../../../formats/kit/xml/element.ts";
import type { ReturnedRow } from "../row.ts";
import { parseTicket } from "../ticket.ts";

/** XLIFF 1.2 or 2.0, as a translation tool saved it. */
export function readXliff(xml: string): ReturnedRow[] {
  const document = parseXliff(xml);
  const lineOf = lineCounter(xml);
  const units = document.files.flatMap((file) => file.units).filter((unit) => !unit.isLocked);
  return units.map((unit): ReturnedRow => {
    const { element, file, segments } = unit;
    const id = attribute(element, "id");
    // An export has no elements in its texts, so any there are a tool's, around words or a placeholder.
    const read = (part: XmlElement): string => (parseTicket(id) ? textOf(xml, part) : wordsOf(xml, part));
    const [source, target] = [joined(unit, "source", read), joined(unit, "target", read)];
    const states = segments.map((segment) => stateOf(document, segment));
    const isCopy = states.every(isUntranslated) && target === source;
    const isWhole = segments.every((segment) => segment.target && read(segment.target) !== "");
    return {
      line: lineOf(element.start),
      ticket: id,
      catalog: attribute(file.element, "original"),
      key: attribute(element, "resname") ?? attribute(element, "name") ?? id ?? "",
      culture: file.targetLanguage ?? "",
      source,
      text: isWhole && !isCopy ? target : "",
      isReviewed:
        attribute(element, "approved") === "yes" ||
        states.every((state) => /^(?:translated|reviewed|signed-off|final)$/.test(state ?? "")),
    };
  });
}

/** Version 2 splits a text into sentences, and the white space between them needs no target. */
function joined({ element }: Unit, side: "source" | "target", read: (part: XmlElement) => string): string {
  const holders = element.name === "unit" ? element.children.filter(({ name }) => name !== "notes") : [element];
  return holders
    .flatMap((holder) => child(holder, side) ?? (holder.name === "ignorable" && child(holder, "source")) ?? [])
    .map((part) => (part ? read(part) : ""))
    .join("");
}
