import type { Entry } from "../../catalog/entry.ts";
import { keyId } from "../../catalog/key.ts";
import { pluralCategories } from "../../catalog/plural.ts";

// go-i18n reads these in any letter case.
const notes = new Set(["id", "description", "hash"]);
const delimiters = new Set(["leftdelim", "rightdelim"]);

const fieldOf = ({ key }: Entry): string => (key.length > 1 ? String(key.at(-1)).toLowerCase() : "");
const messageOf = ({ key }: Entry): string => keyId(key.slice(0, -1));

/** The messages in go-i18n's shape, with their fields: an `other` form, and nothing that go-i18n does not know. */
function messagesIn(entries: readonly Entry[]): Map<string, Map<string, string>> {
  const messages = new Map(
    entries.filter((entry) => fieldOf(entry) === "other").map((entry) => [messageOf(entry), new Map<string, string>()]),
  );
  if (messages.size === 0) return messages;
  for (const entry of entries) {
    const field = fieldOf(entry);
    const isKnown = notes.has(field) || delimiters.has(field) || pluralCategories.includes(field);
    if (isKnown) messages.get(messageOf(entry))?.set(field, entry.text);
    else messages.delete(messageOf(entry));
  }
  return messages;
}

/** A form's labels may be `description` and `other` too, so it takes a Go template, a hash or a described plural. */
function showsGo(messages: ReadonlyMap<string, ReadonlyMap<string, string>>): boolean {
  return [...messages.values()].some(
    (fields) =>
      /\{\{-? *\./.test(fields.get("other") ?? "") ||
      fields.get("hash")?.startsWith("sha1-") ||
      (fields.has("description") && fields.has("one")),
  );
}

export function areGoMessages(entries: readonly Entry[]): boolean {
  return showsGo(messagesIn(entries));
}

/** In a file of go-i18n's messages only the forms are texts, and a description is their comment. Others stay as given. */
export function asGoMessages(entries: Entry[]): Entry[] {
  const messages = messagesIn(entries);
  if (!showsGo(messages)) return entries;
  return entries.map((entry) => {
    const fields = messages.get(messageOf(entry));
    if (!fields) return entry;
    if (notes.has(fieldOf(entry))) return { ...entry, locked: true };
    if (delimiters.has(fieldOf(entry))) return { ...entry, verbatim: true };
    const comment = fields.get("description");
    const keep = ownActions(entry.text, fields.get("leftdelim"), fields.get("rightdelim"));
    return { ...entry, ...(comment && { comment }), ...(keep.length > 0 && { keep }) };
  });
}

/** The actions of a message that has delimiters of its own, such as `<<.Name>>`. */
function ownActions(text: string, left: string | undefined, right = "}}"): string[] {
  if (!left) return [];
  const opened = text.split(left).slice(1);
  return opened.filter((rest) => rest.includes(right)).map((rest) => left + rest.slice(0, rest.indexOf(right)) + right);
}
