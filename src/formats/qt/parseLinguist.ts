import type { Key } from "../../catalog/key.ts";
import { parseRoot } from "../kit/records/parseRoot.ts";
import { rememberParses } from "../kit/rememberParses.ts";
import { attribute, child, textOf, type XmlElement } from "../kit/xml/element.ts";
import { codePointOf } from "../kit/xml/escape.ts";
import { piecesOf } from "../kit/xml/mixedContent.ts";

export interface Message {
  /** What the runtime looks up: the id, or else the context, the source text and any disambiguation. */
  readonly key: Key;
  readonly element: XmlElement;
  readonly context: Context;
  readonly source: string;
  readonly isNumerus: boolean;
  readonly translation: XmlElement | undefined;
  /** The elements that hold its texts: the translation itself, or each of its forms. */
  readonly forms: readonly XmlElement[];
  /** `unfinished`, `vanished` or `obsolete`. A finished translation has none. */
  readonly type: string | undefined;
}

export interface Context {
  readonly name: string;
  readonly element: XmlElement;
}

export interface LinguistFile {
  readonly xml: string;
  readonly root: XmlElement;
  readonly contexts: readonly Context[];
  readonly messages: readonly Message[];
}

export const parseLinguist: (xml: string) => LinguistFile = rememberParses((xml) => {
  const root = parseRoot(xml, "TS", "a Qt Linguist file");
  const contexts = root.children
    .filter(({ name }) => name === "context")
    .map((element) => ({ name: contentOf(xml, child(element, "name")), element }));
  const messages = contexts.flatMap((context) =>
    context.element.children.filter(({ name }) => name === "message").map((each) => readMessage(xml, each, context)),
  );
  return { xml, root, contexts, messages };
});

function readMessage(xml: string, element: XmlElement, context: Context): Message {
  const id = attribute(element, "id");
  const source = contentOf(xml, child(element, "source"));
  const disambiguation = contentOf(xml, child(element, "comment"));
  const key = id ? [id] : [context.name, source, ...(disambiguation ? [disambiguation] : [])];
  const isNumerus = attribute(element, "numerus") === "yes";
  const translation = child(element, "translation");
  const forms = !translation
    ? []
    : isNumerus
      ? translation.children.filter(({ name }) => name === "numerusform")
      : [translation];
  return {
    key,
    element,
    context,
    source,
    isNumerus,
    translation,
    forms,
    type: translation && attribute(translation, "type"),
  };
}

/** Of several length variants, the longest. Qt spells a control character as `<byte value="x1b"/>`. */
export function contentOf(xml: string, element: XmlElement | undefined): string {
  if (!element || element.children.length === 0) return element ? textOf(xml, element) : "";
  const variant = child(element, "lengthvariant");
  if (variant) return contentOf(xml, variant);
  const characterOf = (byte: XmlElement): [string] => [
    String.fromCharCode(codePointOf(`#${attribute(byte, "value")}`)),
  ];
  return piecesOf(xml, element, characterOf)
    .map((piece) => (typeof piece === "string" ? piece : piece.token))
    .join("");
}

/** The code no longer has it. `lupdate` keeps it in case it comes back. */
export function isVanished({ type }: Message): boolean {
  return type === "vanished" || type === "obsolete";
}
