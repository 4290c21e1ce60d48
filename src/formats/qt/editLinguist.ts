import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { bracketPlurals } from "../kit/bracketPlurals.ts";
import { editThenRemove } from "../kit/editThenRemove.ts";
import { isBlank } from "../kit/lines.ts";
import { Models } from "../kit/Models.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { lineEndOf } from "../kit/records/spacing.ts";
import { anchor, type Setting } from "../kit/sortChanges.ts";
import { attribute, child, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute, whyUnwritable } from "../kit/xml/escape.ts";
import { insertChildren, leadOf, removeElement, setAttribute, setContent, spaceBefore } from "../kit/xml/splice.ts";
import { numerusForms } from "./numerusForms.ts";
import { contentOf, isVanished, type LinguistFile, type Message, parseLinguist } from "./parseLinguist.ts";

/** The changes to one message, by the position of their form. */
interface Update {
  readonly key: Key;
  readonly isNumerus: boolean;
  readonly forms: Map<number, Setting>;
}

const otherKind = "The message is a plural in one file and not in another. Run lupdate.";
const baseOf = (key: Key): Key => bracketPlurals.split(key)?.base ?? key;
const empty = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1">\n</TS>\n';

export function editLinguist(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const models = new Models(context, parseLinguist, (file) =>
    file.messages
      .filter((each) => !isVanished(each))
      .map((message): [string, Twin] => [keyId(message.key), { file, message }]),
  );
  const edit = (xml: string): EditResult =>
    editThenRemove(
      xml,
      changes,
      (settings) => new LinguistEditor(parseLinguist(xml), models, context).set(settings),
      (edited, removals) => remove(parseLinguist(edited), removals, context),
    );
  return isBlank(text)
    ? editAsNew(text, withoutMessages(models.first ?? parseLinguist(empty), context), edit)
    : edit(text);
}

function withoutMessages({ xml, root }: LinguistFile, { culture }: EditContext): string {
  const language = setAttribute(xml, root, "language", culture.replaceAll("-", "_"));
  const end = spaceBefore(xml, root.contentEnd);
  return applyEdits(xml, [...language, ...(root.children.length > 0 ? [setContent(xml, root, end)] : [])]);
}

/** A plural goes with its last form, and a context with its last message. */
function remove(
  { xml, contexts, messages }: LinguistFile,
  removals: readonly Change[],
  { culture }: EditContext,
): Edit[] {
  const ids = new Set(removals.map(({ key }) => keyId(key)));
  const bases = new Set(removals.map(({ key }) => keyId(baseOf(key))));
  const forms = numerusForms(culture);
  const gone = new Set<XmlElement>();
  const edits = messages.flatMap((message) => {
    const { key, isNumerus, element, translation } = message;
    if (isVanished(message) || !bases.has(keyId(key))) return [];
    const keys = isNumerus
      ? forms.map(({ category }) => bracketPlurals.join({ base: key, category, type: "cardinal" }))
      : [key];
    const goes = keys.map((each) => ids.has(keyId(each)));
    if (goes.every(Boolean)) gone.add(element);
    if (goes.every(Boolean) || !goes.includes(true) || !translation) return [];
    const emptied = message.forms.filter((_, index) => goes[index]).map((form) => setContent(xml, form, ""));
    return [...setAttribute(xml, translation, "type", "unfinished"), ...emptied];
  });
  for (const { element } of contexts) {
    const own = element.children.filter(({ name }) => name === "message");
    const removed = own.filter((each) => gone.has(each));
    for (const each of removed.length > 0 && removed.length === own.length ? [element] : removed)
      edits.push(removeElement(xml, each));
  }
  return edits;
}

interface Twin {
  readonly file: LinguistFile;
  readonly message: Message;
}

class LinguistEditor {
  readonly #file: LinguistFile;
  readonly #models: Models<LinguistFile, Twin>;
  readonly #context: EditContext;
  readonly #categories: readonly string[];
  readonly #eol: string;
  /** The line end and indentation before each kind of element. */
  readonly #lead: Record<"context" | "message" | "field" | "form" | "close", string>;

  constructor(file: LinguistFile, models: Models<LinguistFile, Twin>, context: EditContext) {
    this.#file = file;
    this.#models = models;
    this.#context = context;
    this.#categories = numerusForms(context.culture).map(({ category }) => category);
    const eol = lineEndOf(file.xml, context.model);
    this.#eol = eol;
    const { xml, messages } = file.messages.length > 0 ? file : (models.first ?? file);
    const sample = messages.at(-1);
    const lead = (element: XmlElement | undefined, depth: number): string =>
      element ? leadOf(xml, element, eol) : eol + "    ".repeat(depth);
    const [message, field] = [lead(sample?.element, 1), lead(sample?.element.children[0], 2)];
    this.#lead = {
      context: lead(sample?.context.element, 0),
      message,
      field,
      form: field + field.slice(message.length),
      close: field && message,
    };
  }

  set(settings: readonly Setting[]): EditResult {
    const { messages } = this.#file;
    // Of a repeated message the last counts, unless it has vanished.
    const present = new Map(
      [...messages.filter(isVanished), ...messages.filter((each) => !isVanished(each))].map((each) => [
        keyId(each.key),
        each,
      ]),
    );
    const refused: { key: Key; reason: string }[] = [];
    const updates = new Map<string, Update>();
    for (const setting of settings) {
      const plural = present.has(keyId(setting.key)) ? undefined : bracketPlurals.split(setting.key);
      const key = plural?.base ?? setting.key;
      const index = plural ? this.#categories.indexOf(plural.category) : 0;
      const reason = this.#whyRefused(setting, key, index, plural !== undefined, present.get(keyId(key)));
      const isOtherKind = updates.get(keyId(key))?.isNumerus === (plural === undefined);
      if (reason || isOtherKind) refused.push({ key: setting.key, reason: reason ?? otherKind });
      else {
        const update = updates.get(keyId(key)) ?? { key, isNumerus: plural !== undefined, forms: new Map() };
        updates.set(keyId(key), update);
        update.forms.set(index, setting);
      }
    }
    for (const [id, update] of updates) {
      // Qt falls back to the source for a whole message, so an empty form would show as nothing.
      const isNew = !present.get(id)?.forms.some((form) => contentOf(this.#file.xml, form));
      if (!update.isNumerus || !isNew || update.forms.size === this.#categories.length) continue;
      for (const { key } of update.forms.values())
        refused.push({ key, reason: "Another form of this plural has no text." });
      updates.delete(id);
    }
    const edits = [...updates].flatMap(([id, update]) => {
      const message = present.get(id);
      return message ? this.#replace(message, update) : [];
    });
    return {
      edits: edits.concat(this.#insert([...updates].flatMap(([id, update]) => (present.has(id) ? [] : update)))),
      refused,
    };
  }

  #whyRefused(
    setting: Setting,
    key: Key,
    index: number,
    isNumerus: boolean,
    message: Message | undefined,
  ): string | undefined {
    if (index === -1) return `Qt has no such plural form for ${this.#context.culture}.`;
    if (key.length > 3 || key.some((part) => typeof part !== "string")) return "Qt cannot hold this key.";
    if (message && isVanished(message)) return "The file marks this message as vanished. Run lupdate to restore it.";
    if (message && message.isNumerus !== isNumerus) return otherKind;
    if (message?.forms.some((form) => child(form, "lengthvariant")))
      return "The translation has length variants. Edit it in Qt Linguist.";
    // Control characters have a spelling of their own, but not in an id.
    return (
      whyUnwritable(`${setting.text} ${key.join(" ")}`.replace(/\p{Cc}/gu, "")) ??
      (key.length === 1 ? whyUnwritable(String(key[0])) : undefined)
    );
  }

  /** As `lupdate` escapes it, so that its next run changes nothing. */
  #escape(text: string): string {
    const spelled = escapeText(text, this.#eol).replaceAll('"', "&quot;").replaceAll("'", "&apos;");
    return spelled.replace(
      /(?![\t\r\n])[\0- ](?<! )/g,
      (character) => `<byte value="x${character.charCodeAt(0).toString(16)}"/>`,
    );
  }

  /** A machine's text is `unfinished`, which Linguist shows as waiting for review, and `lrelease` compiles all the same. */
  #isFinished({ isNumerus, forms }: Update, message?: Message): boolean {
    const texts = (isNumerus ? this.#categories : [""]).map((_, index) =>
      contentOf(this.#file.xml, message?.forms[index]),
    );
    const settings = [...forms.values()];
    if (settings.some(({ author }) => author === "machine")) return false;
    if (message && message.type === undefined) return true;
    // One form's approval says nothing of the others.
    const isWhole = forms.size === texts.length && settings.every(({ text }) => text !== "");
    return isWhole && (settings.every(({ author }) => author === "human") || !texts.some(Boolean));
  }

  #replace(message: Message, update: Update): Edit[] {
    const { xml } = this.#file;
    const { element, translation, forms } = message;
    if (!translation)
      return [
        insertChildren(
          xml,
          element,
          element.children.at(-1),
          this.#lead.field + this.#translation(update),
          this.#lead.message,
        ),
      ];
    const changed = [...update.forms].filter(([index, { text }]) => contentOf(xml, forms[index]) !== text);
    if (changed.length === 0 && ![...update.forms.values()].some(({ author }) => author)) return [];
    const isFinished = this.#isFinished(update, message);
    const state = setAttribute(xml, translation, "type", isFinished ? undefined : "unfinished");
    const stale = changed.length > 0 || isFinished ? element.children.filter(({ name }) => name === "oldsource") : [];
    const edits = [...state, ...stale.map((each) => removeElement(xml, each))];
    const last = update.isNumerus ? update.forms.get(this.#categories.length - 1) : undefined;
    for (const [index, form] of forms.entries()) {
      // Another version of Qt may count more forms for the language. Left empty, one would show the source.
      const setting =
        index >= this.#categories.length && contentOf(xml, form) === ""
          ? last
          : changed.find(([at]) => at === index)?.[1];
      if (setting) edits.push(setContent(xml, form, this.#escape(setting.text)));
    }
    if (update.isNumerus && forms.length < this.#categories.length && changed.length > 0) {
      edits.push(insertChildren(xml, translation, forms.at(-1), this.#forms(update, forms.length), this.#lead.field));
    }
    return edits;
  }

  #forms({ forms }: Update, from: number): string {
    const spell = (index: number): string =>
      `${this.#lead.form}<numerusform>${this.#escape(forms.get(index)?.text ?? "")}</numerusform>`;
    return [...this.#categories.keys()].slice(from).map(spell).join("");
  }

  #translation(update: Update): string {
    const content = update.isNumerus
      ? this.#forms(update, 0) + this.#lead.field
      : this.#escape(update.forms.get(0)?.text ?? "");
    return `<translation${this.#isFinished(update) ? "" : ' type="unfinished"'}>${content}</translation>`;
  }

  #message(update: Update, twin: Twin | undefined): string {
    const { key, isNumerus, forms } = update;
    const field = (name: string, text: string): string[] => (text ? [`<${name}>${this.#escape(text)}</${name}>`] : []);
    const modelText = (name: string): string =>
      twin ? contentOf(twin.file.xml, child(twin.message.element, name)) : "";
    const [first] = forms.values();
    // Where no file has a source for an id, the id stands in for it: an empty source would leave the message without a text.
    const source = twin?.message.source ?? String(key[1] ?? (this.#context.isSource ? first?.text : key[0]));
    // A relative location counts from the one before it, so another would shift all that follow.
    const locations = (twin?.message.element.children ?? []).filter(
      (each) => each.name === "location" && attribute(each, "filename") && !/^[+-]/.test(attribute(each, "line") ?? ""),
    );
    const fields = [
      ...locations.map(({ start, end }) => twin?.file.xml.slice(start, end)),
      `<source>${this.#escape(source)}</source>`,
      ...field("comment", String(key[2] ?? modelText("comment"))),
      ...field(
        "extracomment",
        twin ? modelText("extracomment") : whyUnwritable(first?.comment ?? "") ? "" : (first?.comment ?? ""),
      ),
      this.#translation(update),
    ];
    const attributes = `${key.length === 1 ? ` id=${quoteAttribute(String(key[0]), '"')}` : ""}${isNumerus ? ' numerus="yes"' : ""}`;
    const { message, field: lead, close } = this.#lead;
    return `${message}<message${attributes}>${lead}${fields.join(lead)}${close}</message>`;
  }

  #insert(updates: readonly Update[]): Edit[] {
    if (updates.length === 0) return [];
    const { xml, root, contexts, messages } = this.#file;
    const byContext = new Map<string, { added: { key: Key; spelled: string }[]; order: Key[]; kept: Message[] }>();
    for (const update of updates) {
      const twin = this.#models.find(keyId(update.key));
      const name = twin?.message.context.name ?? (update.key.length > 1 ? String(update.key[0]) : "");
      const group = byContext.get(name) ?? { added: [], order: [], kept: [] };
      byContext.set(name, group);
      group.added.push({ key: update.key, spelled: this.#message(update, twin) });
    }
    const names = this.#context.order.map((key) => {
      const base = baseOf(key);
      const name = base.length > 1 ? String(base[0]) : (this.#models.find(keyId(base))?.message.context.name ?? "");
      byContext.get(name)?.order.push(base);
      return [name];
    });
    for (const message of messages) byContext.get(message.context.name)?.kept.push(message);

    const edits: Edit[] = [];
    const created: { key: Key; spelled: string }[] = [];
    const spell = (group: readonly { spelled: string }[] = []): string => group.map(({ spelled }) => spelled).join("");
    const { context: lead, message: inner } = this.#lead;
    for (const [name, { added, order, kept }] of byContext) {
      const groups = anchor(kept, added, order);
      const context = contexts.find((each) => each.name === name)?.element;
      if (!context) {
        created.push({
          key: [name],
          spelled: `${lead}<context>${inner}<name>${this.#escape(name)}</name>${spell(groups.get(undefined))}${lead}</context>`,
        });
        continue;
      }
      const heading = context.children.findLast((each) => each.name === "name" || each.name === "comment");
      for (const [message, group] of groups)
        edits.push(insertChildren(xml, context, message?.element ?? heading, spell(group), lead));
    }
    const heading = root.children.findLast(({ start }) => start < (contexts[0]?.element.start ?? xml.length));
    for (const [context, group] of anchor(
      contexts.map((each) => ({ ...each, key: [each.name] })),
      created,
      names,
    )) {
      edits.push(insertChildren(xml, root, context?.element ?? heading, spell(group), this.#eol));
    }
    return edits;
  }
}
