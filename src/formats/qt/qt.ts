import { languageOf, parseCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import type { EditContext, Format, ReadContext } from "../format.ts";
import { bracketPlurals, formKey } from "../kit/bracketPlurals.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { filesIn, findListings, foldersAbove, type Listing } from "../kit/listings.ts";
import { readNotes } from "../kit/notes.ts";
import { attribute, child } from "../kit/xml/element.ts";
import { editLinguist } from "./editLinguist.ts";
import { numerusForms } from "./numerusForms.ts";
import { contentOf, isVanished, type Message, parseLinguist } from "./parseLinguist.ts";

/** Qt Linguist's `.ts` files. */
export const qt: Format = {
  bilingual: true,
  // `lupdate -pluralonly` writes the source culture's file.
  hasPartialSource: true,
  keyIsText: false,
  syntax: "qt",
  plurals: bracketPlurals,
  read,
  edit: editLinguist,
  pluralForms: (_, { culture, isSource }) => (isSource ? undefined : numerusForms(culture)),
  sourceCulture: (xml) => /<TS\s[^<>]*\bsourcelanguage="([^"]+)"/.exec(xml)?.[1],
  unlisted,
};

// `QKeySequence` parses these.
const shortcut = /^(?:(?:Ctrl|Alt|Shift|Meta)\+)+\S+$|^F\d\d?$/i;

function read(xml: string, context: ReadContext): Entry[] {
  if (isBlank(xml)) return [];
  const { root, messages } = parseLinguist(xml);
  const lineOf = lineCounter(xml);
  const forms = numerusForms(context.culture);
  const language = languageOf(parseCulture(attribute(root, "language") ?? "") ?? "");
  const isSourceCultures = context.path === context.sourcePath && language === languageOf(context.culture);
  const live = new Set(
    messages.some(isVanished) ? messages.filter((each) => !isVanished(each)).map(({ key }) => key.join("\0")) : [],
  );
  return messages.flatMap((message): Entry | Entry[] => {
    const { key, element, source, isNumerus } = message;
    if (isVanished(message) && (context.isSource || live.has(key.join("\0")))) return [];
    const line = lineOf((child(element, "source") ?? element).start);
    const own = (index: number): string => contentOf(xml, message.forms.at(index));
    if (context.isSource) {
      const details = { line, ...notesOf(xml, message), ...(shortcut.test(source) && { verbatim: true }) };
      const textOf = (index: number): string => (isSourceCultures && own(index)) || source;
      if (!isNumerus) return { key, text: textOf(0), ...details };
      return ["one", "other"].map((category, index) => ({
        key: formKey(key, category),
        text: textOf(-index),
        ...details,
      }));
    }
    const keys = isNumerus ? forms.map(({ category }) => formKey(key, category)) : [key];
    const leave = (each: Key): Entry => ({ key: each, text: "", line, locked: true });
    if (isVanished(message)) return keys.map(leave);
    const entries = keys.map((each, index) => ({ key: each, text: own(index), line, ...stateOf(message) }));
    // An older or newer file may list the message as a plural, or as none. It cannot be in one file as both.
    if (isNumerus) return [...entries, leave(key)];
    return /%L?n/.test(source) ? [...entries, ...forms.map(({ category }) => leave(formKey(key, category)))] : entries;
  });
}

function notesOf(xml: string, { element, key }: Message): Pick<Entry, "comment" | "locked" | "keep" | "context"> {
  const [disambiguation, note] = ["comment", "extracomment"].map((name) => contentOf(xml, child(element, name)));
  return {
    ...readNotes([disambiguation, note].filter(Boolean).join("\n")),
    ...(key.length > 2 && { context: disambiguation }),
  };
}

/** `lupdate` keeps the earlier source beside a translation that it carried over to a changed one. */
function stateOf({ element, type }: Message): Pick<Entry, "approved" | "outdated" | "unreviewed"> {
  if (type === undefined) return { approved: true };
  return child(element, "oldsource") ? { outdated: true } : { unreviewed: true };
}

/** Build files lie in the folders above the translations, or in one beside those, such as `src`. */
function unlisted(context: EditContext): Listing[] {
  const above = foldersAbove(context.path ?? "");
  const folders = new Set([...above, ...filesIn(context.files, above, /^[^.]+$/)]);
  return findListings(
    filesIn(context.files, [...folders], /\.(?:qrc|pro|pri|cmake|qbs)$|^(?:CMakeLists\.txt|meson\.build)$/),
    context,
  );
}
