import type { Change, Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { EditContext, EditResult } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";

/** A kind of JSON in which a message is an object: its texts, and fields that are no texts. */
export interface MessageObjects {
  recognises(values: readonly Entry[], path: string): boolean;
  /** The key of the message that a value belongs to, or `undefined` where it belongs to none. */
  messageOf(key: Key): Key | undefined;
  isText(key: Key): boolean;
  /** True for a field that the runtime needs in every culture. */
  isNeeded(key: Key): boolean;
  /** Its needed fields stand each by itself, so one that the source gains can join those that a culture has. */
  readonly addsToFields?: boolean;
  /** The entry for a text, given all the values of its message. */
  entryOf(text: Entry, values: readonly Entry[], path: string): Entry;
}

function byMessage(values: readonly Entry[], kind: MessageObjects): Map<string, Entry[]> {
  const messages = new Map<string, Entry[]>();
  for (const value of values) {
    const message = kind.messageOf(value.key);
    if (!message) continue;
    const known = messages.get(keyId(message));
    if (known) known.push(value);
    else messages.set(keyId(message), [value]);
  }
  return messages;
}

/** Only the texts are entries. */
export function readMessages(values: readonly Entry[], kind: MessageObjects, path: string): Entry[] {
  const messages = byMessage(values, kind);
  return values.flatMap((value) => {
    const message = kind.messageOf(value.key);
    if (!message) return value;
    return kind.isText(value.key) ? kind.entryOf(value, messages.get(keyId(message)) ?? [], path) : [];
  });
}

/** A message's first text brings the fields that it needs along, and its last text takes all its fields away. */
export function editMessages(
  text: string,
  changes: readonly Change[],
  context: EditContext,
  kind: MessageObjects,
): EditResult {
  const present = byMessage(readJson(text), kind);
  const models = byMessage(parseModel(context.model, readJson) ?? [], kind);
  const fields: Change[] = [];
  for (const [id, own] of byMessage(
    changes.map((change) => ({ ...change, text: change.text ?? "" })),
    kind,
  )) {
    const values = present.get(id) ?? [];
    const first = own.find((change) => change.text !== "");
    if (first) fields.push(...fieldsToAdd(first, values, models.get(id), present, kind));
    else fields.push(...fieldsToRemove(own, values, kind));
  }
  // A runtime refuses a message that has no text.
  const { edits, refused } = editJson(text, [...changes, ...fields], context, { removesEmptied: true });
  const fieldIds = new Set(fields.map(({ key }) => keyId(key)));
  return { edits, refused: refused.filter(({ key }) => !fieldIds.has(keyId(key))) };
}

function fieldsToAdd(
  change: Entry,
  values: readonly Entry[],
  model: readonly Entry[] | undefined,
  present: ReadonlyMap<string, readonly Entry[]>,
  kind: MessageObjects,
): Change[] {
  // A person's message may declare other things than the source's does, so fields are added only where none are.
  if (values.some(({ key }) => kind.isNeeded(key)) && !kind.addsToFields) return [];
  const known = new Set(values.map(({ key }) => keyId(key).toLowerCase()));
  if (model) return model.filter(({ key }) => kind.isNeeded(key) && !known.has(keyId(key).toLowerCase())).map(asChange);
  if (values.length > 0) return [];
  // A new key in the source itself is a renamed one where a message has the same text.
  const renamed = [...present.values()].find((each) =>
    each.some((value) => kind.isText(value.key) && value.text === change.text),
  );
  const message = kind.messageOf(change.key) ?? [];
  return (renamed ?? [])
    .filter(({ key }) => !kind.isText(key))
    .map(({ key, text }) => ({ key: [...message, ...key.slice(kind.messageOf(key)?.length)], text }));
}

const asChange = ({ key, text }: Entry): Change => ({ key, text });

function fieldsToRemove(removed: readonly Entry[], values: readonly Entry[], kind: MessageObjects): Change[] {
  const gone = new Set(removed.map(({ key }) => keyId(key)));
  const rest = values.filter(({ key }) => !gone.has(keyId(key)));
  return rest.some(({ key }) => kind.isText(key)) ? [] : rest.map(({ key }) => ({ key, text: undefined }));
}
