import type { Entry } from "../../catalog/entry.ts";
import type { Format } from "../format.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { attribute } from "../kit/xml/element.ts";
import { editResources } from "./editResources.ts";
import { isReference, parseResources, type Resource } from "./parseResources.ts";

/** Android's `strings.xml`. */
export const android: Format = {
  inherits: true,
  keyIsText: false,
  syntax: "printf",
  plurals: {
    isMarked: true,
    ignoresZero: true,
    split: ([name = "", category]) =>
      typeof category === "string" ? { base: [name], category, type: "cardinal" } : undefined,
    join: ({ base, category }) => [...base, category],
  },
  read: readResources,
  edit: editResources,
};

function readResources(xml: string): Entry[] {
  if (isBlank(xml)) return [];
  const { root, resources } = parseResources(xml);
  const lineOf = lineCounter(xml);
  return resources.flatMap((resource) => {
    const above = xml.slice(resource.previous?.end ?? root.contentStart, resource.element.start);
    const comment = /[\r\n][^\S\r\n]*<!--((?:[^-]|-(?!-))*)-->[ \t]*(?:\r\n?|\n)[ \t]*$/.exec(above)?.[1]?.trim();
    const isFixed = attribute(root, "translatable") === "false" || holdsNoTexts(resource);
    return resource.items.map((item): Entry => {
      const { key, text, element } = item;
      const locked = isFixed || isReference(item);
      const keep = protectedWords(text);
      return {
        key,
        text,
        line: lineOf(element.start),
        ...(comment && { comment }),
        ...(locked && { locked }),
        ...(keep.length > 0 && { keep }),
      };
    });
  });
}

function holdsNoTexts({ key: [kind, name], element }: Resource): boolean {
  if (
    attribute(element, "translatable") === "false" ||
    attribute(element, "tools:ignore")?.includes("MissingTranslation")
  )
    return true;
  // A preference's `entryValues` are what the code compares.
  return kind === "string-array" && /(?:_v|V)alues$/.test(String(name));
}

/** What `<xliff:g>` encloses is not for translating. Placeholders are kept anyway. */
function protectedWords(text: string): string[] {
  if (!text.includes("<xliff:g")) return [];
  return [...text.matchAll(/<xliff:g\b[^<>]*>([^<%&]+)</g)].map(([, words = ""]) => words.trim()).filter(Boolean);
}
