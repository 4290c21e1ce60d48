import type { Key } from "../../catalog/key.ts";
import { FormatError } from "../format.ts";
import { lineAt } from "./lines.ts";
import { parseRoot } from "./records/parseRoot.ts";
import { attribute, child, isSelfClosing, textOf, type XmlElement } from "./xml/element.ts";
import { quoteAttribute } from "./xml/escape.ts";
import { type Piece, piecesOf } from "./xml/mixedContent.ts";

export interface Xliff {
  readonly xml: string;
  readonly root: XmlElement;
  readonly isVersion2: boolean;
  readonly files: readonly XliffFile[];
}

/** A `<file>` element. */
export interface XliffFile {
  readonly element: XmlElement;
  /** What holds the units: `<body>`, or in version 2 the element itself. */
  readonly body: XmlElement;
  /** What its units' keys start with. */
  readonly prefix: Key;
  readonly sourceLanguage: string | undefined;
  readonly targetLanguage: string | undefined;
  readonly units: Unit[];
}

/** A `<trans-unit>` or `<unit>`. */
export interface Unit {
  readonly key: Key;
  readonly element: XmlElement;
  readonly file: XliffFile;
  /** `translate="no"`, here or above. */
  readonly isLocked: boolean;
  readonly size: Size;
  readonly segments: Segment[];
}

interface Size {
  readonly maxWidth?: string;
  readonly sizeUnit?: string;
}

/** A source and its target. A unit of version 1 has one. */
export interface Segment {
  readonly key: Key;
  readonly unit: Unit;
  /** The parent of `source` and `target`. */
  readonly element: XmlElement;
  readonly source: XmlElement;
  readonly target: XmlElement | undefined;
}

export function parseXliff(xml: string): Xliff {
  const root = parseRoot(xml, "xliff", "an XLIFF file");
  const fail = (message: string, element: XmlElement): never => {
    throw new FormatError(message, lineAt(xml, element.start));
  };
  const isVersion2 = attribute(root, "version")?.startsWith("2") ?? false;

  const collect = (file: XliffFile, parent: XmlElement, inherited: string | undefined, outer: Size = {}): void => {
    for (const element of parent.children) {
      const translate = attribute(element, "translate") ?? inherited;
      const size = {
        maxWidth: attribute(element, "maxwidth") ?? outer.maxWidth,
        sizeUnit: attribute(element, "size-unit") ?? outer.sizeUnit,
      };
      if (element.name === "group") collect(file, element, translate, size);
      if (element.name !== (isVersion2 ? "unit" : "trans-unit")) continue;
      const name = nameOf(xml, file, element) ?? fail(`A <${element.name}> has no id.`, element);
      const unit: Unit = {
        key: [...file.prefix, name],
        element,
        file,
        isLocked: translate === "no",
        size,
        segments: [],
      };
      const holders = isVersion2 ? element.children.filter((each) => each.name === "segment") : [element];
      for (const [index, holder] of holders.entries()) {
        const source = child(holder, "source") ?? fail(`The unit "${name}" has no <source>.`, holder);
        const key = index === 0 ? unit.key : [...unit.key, index];
        unit.segments.push({ key, unit, element: holder, source, target: child(holder, "target") });
      }
      file.units.push(unit);
    }
  };

  const files = root.children
    .filter(({ name }) => name === "file")
    .map((element, index): XliffFile => {
      const name = attribute(element, "original") ?? attribute(element, "id") ?? "";
      // An id is unique only within its <file>. Most documents have one; Xcode's have many, in no fixed order.
      const prefix = index > 0 || /\.(?:strings|stringsdict|xcstrings|storyboard|xib|plist)$/.test(name) ? [name] : [];
      const body = isVersion2 ? element : (child(element, "body") ?? fail("A <file> has no <body>.", element));
      const sourceLanguage = isVersion2 ? attribute(root, "srcLang") : attribute(element, "source-language");
      const targetLanguage = isVersion2 ? attribute(root, "trgLang") : attribute(element, "target-language");
      const file = { element, body, prefix, sourceLanguage, targetLanguage, units: [] };
      collect(file, body, attribute(element, "translate"));
      return file;
    });
  return { xml, root, isVersion2, files };
}

/** Symfony ignores ids, and they often differ between cultures. */
export function isSymfony({ element }: XliffFile): boolean {
  return attribute(element, "original") === "file.ext";
}

function nameOf(xml: string, file: XliffFile, unit: XmlElement): string | undefined {
  const source = isSymfony(file) ? child(unit, "source") : undefined;
  return source
    ? (attribute(unit, "resname") ?? textOf(xml, source))
    : (attribute(unit, "id") ?? attribute(unit, "resname"));
}

export function segmentsOf({ files }: Xliff): Segment[] {
  return files.flatMap(({ units }) => units.flatMap((unit) => unit.segments));
}

/** An inline element stands in a text with its id alone. Native code, as in `<ph>`, is left out. */
export function contentOf(xml: string, element: XmlElement): Piece[] {
  return piecesOf(xml, element, (inner) => {
    const name = ["id", "startRef", "hex", "mid"].find((each) => attribute(inner, each) !== undefined);
    const tag = name ? `${inner.name} ${name}=${quoteAttribute(attribute(inner, name) ?? "", '"')}` : inner.name;
    const isProtected = attribute(inner, "mtype") === "protected" || attribute(inner, "translate") === "no";
    const holdsWords = /^(?:g|pc|mrk)$/.test(inner.name) && !isSelfClosing(inner) && !isProtected;
    return holdsWords ? [`<${tag}>`, `</${inner.name}>`] : [`<${tag}/>`];
  });
}

/** The text of a `<source>` or `<target>`. */
export function wordsOf(xml: string, element: XmlElement | undefined): string {
  if (!element?.children.length) return element ? textOf(xml, element) : "";
  return contentOf(xml, element)
    .map((piece) => (typeof piece === "string" ? piece : piece.token))
    .join("");
}

export function stateOf({ isVersion2 }: Xliff, { element, target }: Segment): string | undefined {
  const holder = isVersion2 ? element : target;
  return holder && attribute(holder, "state");
}

export function isApproved(document: Xliff, segment: Segment): boolean {
  const state = stateOf(document, segment) ?? "";
  return /^(?:final|signed-off|reviewed)$/.test(state) || attribute(segment.element, "approved") === "yes";
}

/** `maxwidth` counts pixels unless `size-unit` says otherwise. Both may stand on a group around the unit. */
export function maxLengthOf({ unit }: Segment): { maxLength: number } | undefined {
  const { maxWidth = "", sizeUnit } = unit.size;
  return sizeUnit === "char" && /^\s*[1-9]\d*\s*$/.test(maxWidth) ? { maxLength: Number(maxWidth) } : undefined;
}

export function isUntranslated(state: string | undefined): boolean {
  return state === "new" || state === "needs-translation" || state === "initial";
}

/** Merge tools copy the source into a new target, and say so in its state. That is no translation. */
export function translationOf(document: Xliff, segment: Segment): string {
  const text = wordsOf(document.xml, segment.target);
  return isUntranslated(stateOf(document, segment)) && text === wordsOf(document.xml, segment.source) ? "" : text;
}
