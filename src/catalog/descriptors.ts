import type { Entry } from "./entry.ts";
import type { Key } from "./key.ts";

const textField = "defaultMessage";
const fields = new Set<unknown>([textField, "description", "id", "meta", "file"]);

/** True for what `formatjs extract` writes. Every key must agree, since `description` is a common key of a text. */
export function areDescriptors(entries: readonly Pick<Entry, "key">[]): boolean {
  if (entries.length === 0 || !entries.every(({ key }) => fields.has(key[1]))) return false;
  const ids = new Set(entries.filter(isMessage).map(({ key }) => key[0]));
  return entries.every(({ key }) => ids.has(key[0]));
}

/** Of a descriptor only the message is a text. Its description is a note for the translator. */
export function asDescriptors(entries: readonly Entry[]): Entry[] {
  const notes = new Map(entries.filter(({ key }) => key[1] === "description").map(({ key, text }) => [key[0], text]));
  return entries.map((entry) => {
    if (!isMessage(entry)) return { ...entry, locked: true };
    const comment = notes.get(entry.key[0]);
    return comment ? { ...entry, comment } : entry;
  });
}

export function descriptorKey(id: string): Key {
  return [id, textField];
}

function isMessage({ key }: Pick<Entry, "key">): boolean {
  return key.length === 2 && key[1] === textField;
}
