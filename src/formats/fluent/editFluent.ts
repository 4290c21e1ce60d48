import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { editThenRemove } from "../kit/editThenRemove.ts";
import { parseModel, whyNotPlain } from "../kit/guards.ts";
import { endOfLine, indentAt, isBlank, lineEnd } from "../kit/lines.ts";
import { followsBlankLine, gapStart, removeBlocks } from "../kit/rows/spliceBlocks.ts";
import { anchor, type Setting, sortChanges } from "../kit/sortChanges.ts";
import { type Field, type FluentFile, fieldsOf, type Message, messagesOf, parseFluent } from "./parseFluent.ts";

const validKey = /^-?[A-Za-z][\w-]*(?:\n[A-Za-z][\w-]*)?$/;

export function editFluent(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const editor = new FluentEditor(parseFluent(text), parseModel(context.model, parseFluent), context.order);
  return editThenRemove(text, changes, (settings) => editor.set(settings), remove);
}

function remove(text: string, removals: readonly Change[]): Edit[] {
  const ids = new Set(removals.map(({ key }) => keyId(key)));
  const goes = ({ key }: Field): boolean => ids.has(keyId(key));
  const { messages } = parseFluent(text);
  // A term cannot be without its value.
  const isGone = (message: Message): boolean =>
    message.key[0].startsWith("-") ? goes(message.value) : fieldsOf(message).every(goes);
  const parts = messages.flatMap((message) => (isGone(message) ? [] : fieldsOf(message).filter(goes)));
  return [
    ...removeBlocks(text, messages.filter(isGone)),
    ...parts.map(({ key, start, open, end }) => ({
      start: key.length > 1 ? gapStart(text, start) : open,
      end: endOfLine(text, end),
      text: "",
    })),
  ];
}

class FluentEditor {
  readonly #file: FluentFile;
  readonly #model: FluentFile | undefined;
  readonly #order: readonly Key[];
  readonly #eol: string;
  readonly #models: ReadonlyMap<string, Message>;
  /** The file that shows the style. */
  readonly #sample: FluentFile;
  readonly #equals: string;
  readonly #indent: string;
  /** The keys of each message, in the source's order. */
  readonly #keys = new Map<string, Key[]>();

  constructor(file: FluentFile, model: FluentFile | undefined, order: readonly Key[]) {
    this.#file = file;
    this.#model = model;
    this.#order = order;
    this.#sample = file.messages.length > 0 ? file : (model ?? file);
    const { text, messages } = this.#sample;
    this.#eol = lineEnd(text) ?? lineEnd(model?.text ?? "") ?? "\n";
    this.#models = new Map(model?.messages.map((message) => [message.key[0], message]));
    const plain = messages.find(({ value }) => value.text !== "" && !value.isBlock)?.value;
    this.#equals = plain && !text.slice(plain.open - 2, plain.open + 1).includes(" ") ? "=" : " = ";
    const attribute = messages.find(({ attributes }) => attributes.length > 0)?.attributes[0];
    this.#indent = (attribute && indentAt(text, attribute.start)) || "    ";
    for (const key of order) this.#keys.set(String(key[0]), [...(this.#keys.get(String(key[0])) ?? []), key]);
  }

  set(settings: readonly Setting[]): EditResult {
    const { messages } = this.#file;
    const patterns = new Map<Setting, string>();
    const sorted = sortChanges(messages.flatMap(fieldsOf), settings, {
      whyRefused: (change, field) => {
        if (
          !validKey.test(change.key.join("\n")) ||
          change.key.some((part) => typeof part !== "string" || part.includes("\n"))
        )
          return "Fluent cannot hold this key. A name has only letters, digits, - and _.";
        const pattern = this.#pattern(change, field?.indent === undefined ? this.#modelField(change.key) : field);
        if (pattern !== undefined) patterns.set(change, pattern);
        return whyNotPlain(change.text) ?? (pattern === undefined ? notAPattern : undefined);
      },
    });
    const refused = [...sorted.refused];
    const edits: Edit[] = [...sorted.replaced].flatMap(([{ open, end, text }, change]) =>
      text === change.text ? [] : { start: open, end, text: patterns.get(change) ?? "" },
    );
    const present = new Map(messages.map((message) => [message.key[0], message]));
    const additions = new Map<string, { key: Key; pattern: string }[]>();
    for (const change of sorted.added) {
      const id = String(change.key[0]);
      additions.set(id, [...(additions.get(id) ?? []), { key: change.key, pattern: patterns.get(change) ?? "" }]);
    }
    const created: { key: Key; spelled: string }[] = [];
    for (const [id, parts] of additions) {
      const message = present.get(id);
      const value = parts.find(({ key }) => key.length === 1);
      const attributes = parts
        .filter((part) => part !== value)
        .map(({ key, pattern }) => ({ key, spelled: this.#attribute(key, pattern) }));
      const groups = anchor(message?.attributes ?? [], attributes, this.#keys.get(id) ?? []);
      const spell = (group: readonly { spelled: string }[] = []): string =>
        group.map(({ spelled }) => spelled).join("");
      if (message) {
        if (value) edits.push({ start: message.value.open, end: message.value.open, text: value.pattern });
        for (const [field, group] of groups) {
          const at = endOfLine(this.#file.text, (field ?? message.value).end);
          edits.push({ start: at, end: at, text: spell(group) });
        }
      } else if ((this.#keys.get(id)?.length ?? 0) > parts.length || (id.startsWith("-") && !value)) {
        for (const { key } of parts) refused.push({ key, reason: incomplete });
      } else {
        const spelled = id + this.#equals.trimEnd() + (value?.pattern ?? "") + spell(groups.get(undefined));
        created.push({ key: [id], spelled: spelled + (attributes.length > 0 ? "" : this.#termAttributes(id)) });
      }
    }
    return { edits: [...edits, ...this.#insert(created)], refused };
  }

  #modelField(key: Key): Field | undefined {
    const message = this.#models.get(String(key[0]));
    return key.length === 1 ? message?.value : message?.attributes.find((each) => each.key[1] === key[1]);
  }

  /** What follows the equals sign: the first layout that reads back as the text, starting with that of `like`. */
  #pattern({ key, text }: Setting, like: Field | undefined): string | undefined {
    const usual = this.#indent.length * key.length;
    const layouts = text.includes("\n")
      ? [like?.indent === undefined ? { isBlock: true } : like, { isBlock: false }, { isBlock: true }]
      : [{ isBlock: false }];
    const spelled = layouts.map(({ isBlock, indent = usual }: { isBlock: boolean; indent?: number | undefined }) => {
      const lines = text.split("\n").map((line, index) => {
        if (index === 0 && !isBlock) return (this.#equals.endsWith(" ") ? " " : "") + line;
        return this.#eol + (line && " ".repeat(indent) + line);
      });
      return lines.join("");
    });
    return spelled.find((pattern) => {
      const [message, second] = parseModel(`a =${pattern}\n`, messagesOf) ?? [];
      return text !== "" && !text.includes("\r") && !second && message?.value.text === text;
    });
  }

  #attribute(key: Key, pattern: string): string {
    return `${this.#eol}${this.#indent}.${key[1]}${this.#equals.trimEnd()}${pattern}`;
  }

  /** Messages select by them, and fail where they are absent. */
  #termAttributes(id: string): string {
    const attributes = id.startsWith("-") ? (this.#models.get(id)?.attributes ?? []) : [];
    return attributes.map((each) => this.#attribute(each.key, this.#pattern(each, each) ?? "")).join("");
  }

  #insert(created: readonly { key: Key; spelled: string }[]): Edit[] {
    if (created.length === 0) return [];
    const { text, messages } = this.#file;
    const ids = [...new Set(this.#order.map((key) => key[0]))].map((id) => [id ?? ""]);
    const gapBefore = this.#gaps();
    return [...anchor(messages, created, ids)].map(([kept, group]) => {
      const spelled = group.map((each) => gapBefore(each.key) + each.spelled).join("");
      if (kept) return { start: kept.end, end: kept.end, text: spelled };
      const [first] = messages;
      if (first) return { start: first.start, end: first.start, text: spelled.trimStart() + gapBefore(first.key) };
      if (!isBlank(text))
        return {
          start: gapStart(text, text.length),
          end: text.length,
          text: this.#eol.repeat(2) + spelled.trimStart() + this.#eol,
        };
      const sample = this.#sample;
      const heading = sample.text.slice(0, sample.messages[0]?.start ?? 0);
      const ending = sample.messages.length === 0 || /[\r\n]$/.test(sample.text) ? this.#eol : "";
      return { start: 0, end: text.length, text: heading + spelled.trimStart() + ending };
    });
  }

  /** A file whose messages all stand alike keeps that. In any other, a message is set off where the model's is. */
  #gaps(): (key: Key) => string {
    const { text, messages } = this.#sample;
    const spaced = new Set(messages.slice(1).map(({ start }) => followsBlankLine(text, start)));
    return (key) => {
      const twin = spaced.size === 1 ? undefined : this.#models.get(String(key[0]));
      const isSpaced = twin
        ? followsBlankLine(this.#model?.text ?? "", twin.start)
        : spaced.size === 1 && spaced.has(true);
      return this.#eol.repeat(isSpaced ? 2 : 1);
    };
  }
}

const notAPattern =
  'The text is not a Fluent pattern. A brace is written {"{"}, and so are spaces at its ends and [, * or . at the start of a line.';
const incomplete = "Another part of this message has no text, and Fluent falls back only for a whole message.";
