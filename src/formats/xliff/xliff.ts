import { foldCulture, languageOf } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Format, ReadContext } from "../format.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { readNotes } from "../kit/notes.ts";
import {
  isApproved,
  isUntranslated,
  maxLengthOf,
  parseXliff,
  segmentsOf,
  stateOf,
  translationOf,
  type Unit,
  wordsOf,
} from "../kit/parseXliff.ts";
import { attribute, child, textOf } from "../kit/xml/element.ts";
import { editXliff } from "./editXliff.ts";
import { withExtractedModel } from "./xliffTasks.ts";

/** XLIFF 1.2 and 2.0. */
export const xliff: Format = {
  bilingual: true,
  keyIsText: false,
  read: readXliff,
  edit: (xml, changes, context) => editXliff(xml, changes, withExtractedModel(context)),
  sourceCulture: (xml) => /<(?:file|xliff)\s[^<>]*?\b(?:source-language|srcLang)\s*=\s*["']([\w-]+)/.exec(xml)?.[1],
};

function readXliff(xml: string, context: ReadContext): Entry[] {
  if (isBlank(xml)) return [];
  const document = parseXliff(xml);
  const lineOf = lineCounter(xml);
  const language = languageOf(context.culture);
  return segmentsOf(document).map((segment) => {
    const { key, unit, element, source } = segment;
    let text = translationOf(document, segment);
    let locked = unit.isLocked;
    let marks: Pick<Entry, "approved" | "outdated" | "unreviewed"> = {};
    if (context.isSource) {
      // Where sources are identifiers, the source culture has targets like any other.
      const isOwn =
        foldCulture(unit.file.targetLanguage ?? "") === foldCulture(context.culture) ||
        unit.file.targetLanguage === language;
      text = (isOwn && text) || wordsOf(xml, source);
      locked ||= /^x-icu-(?:alias|integer)/.test(attribute(element, "restype") ?? "");
    } else if (text !== "") {
      if (isApproved(document, segment)) marks = { approved: true };
      else if (isUntranslated(stateOf(document, segment))) marks = { outdated: true };
      else if (/^needs-/.test(stateOf(document, segment) ?? "")) marks = { unreviewed: true };
    }
    const isAngular = /^ng2?\.template$/.test(attribute(unit.file.element, "original") ?? "");
    return {
      key,
      text,
      line: lineOf(unit.element.start),
      ...(isAngular && { syntax: "icu-plain" }),
      ...readNotes(notesOf(xml, unit)),
      ...(context.isSource && maxLengthOf(segment)),
      ...(locked && { locked }),
      ...marks,
    };
  });
}

function notesOf(xml: string, { element }: Unit): string {
  return (child(element, "notes") ?? element).children
    .filter((note) => note.name === "note" && attribute(note, "category") !== "location")
    .map((note) => textOf(xml, note).trim())
    .filter(Boolean)
    .join("\n");
}
