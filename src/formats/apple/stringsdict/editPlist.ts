import type { Change } from "../../../catalog/entry.ts";
import { type Key, keyId } from "../../../catalog/key.ts";
import { pluralCategories } from "../../../catalog/plural.ts";
import { applyEdits } from "../../applyEdits.ts";
import type { Edit, EditContext, EditResult } from "../../format.ts";
import { editThenRemove } from "../../kit/editThenRemove.ts";
import { parseModel } from "../../kit/guards.ts";
import { fullOrder, gatherWishes, keysSet, noWish, sets, type Wish } from "../../kit/json/wishes.ts";
import { isBlank } from "../../kit/lines.ts";
import { editAsNew } from "../../kit/records/insertRecords.ts";
import { lineEndOf } from "../../kit/records/spacing.ts";
import { anchor, type Setting } from "../../kit/sortChanges.ts";
import { escapeText, whyUnwritable } from "../../kit/xml/escape.ts";
import { insertChildren, leadOf, removeElement, setContent, setText, spaceBefore } from "../../kit/xml/splice.ts";
import { formatKey, isText, type Plist, type Property, parsePlist, textsIn } from "./parsePlist.ts";

const empty = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
</dict>
</plist>
`;
const usualRule = [
  ["NSStringFormatSpecTypeKey", "NSStringPluralRuleType"],
  ["NSStringFormatValueTypeKey", "d"],
] as const;

const byName = (dict: Property | undefined): Map<string | number, Property> =>
  new Map(dict?.properties.map((each) => [each.key.at(-1) ?? "", each]));

export function editPlist(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const model = parseModel(context.model, parsePlist);
  const edit = (xml: string): EditResult =>
    editThenRemove(
      xml,
      changes,
      (settings) => new PlistEditor(parsePlist(xml), model).set(settings, context.order),
      remove,
    );
  if (!isBlank(text)) return edit(text);
  const { xml, root } = model ?? parsePlist(empty);
  return editAsNew(text, applyEdits(xml, [setContent(xml, root.value, spaceBefore(xml, root.value.contentEnd))]), edit);
}

/** A dictionary goes with its last text. */
function remove(xml: string, removals: readonly Change[]): Edit[] {
  const ids = new Set(removals.map(({ key }) => keyId(key)));
  const within = ({ properties }: Property): Edit[] =>
    properties.flatMap((property) => {
      const texts = textsIn(property);
      if (texts.length === 0 || !texts.every(({ key }) => ids.has(keyId(key)))) return within(property);
      return removeElement(xml, { ...property.name, end: property.value.end });
    });
  return within(parsePlist(xml).root);
}

class PlistEditor {
  readonly #file: Plist;
  readonly #model: Plist | undefined;
  readonly #edits: Edit[] = [];
  readonly #refused: { key: Key; reason: string }[] = [];
  readonly #eol: string;
  /** The line end and indentation before a message's key, and what each level adds to it. */
  readonly #lead: string;
  readonly #step: string;

  constructor(file: Plist, model: Plist | undefined) {
    this.#file = file;
    this.#model = model;
    this.#eol = lineEndOf(file.xml, model?.xml);
    const { xml, root } = file.root.properties.length > 0 ? file : (model ?? file);
    const message = root.properties.at(-1);
    const inner = message?.properties[0];
    this.#lead = message ? leadOf(xml, message.name, this.#eol) : `${this.#eol}\t`;
    this.#step = inner ? leadOf(xml, inner.name, this.#eol).slice(this.#lead.length) : "\t";
  }

  set(settings: readonly Setting[], order: readonly Key[]): EditResult {
    const writable = settings.filter(({ key, text }) => {
      const reason =
        whyUnwritable(`${text} ${key.join(" ")}`) ??
        (key.every((part) => typeof part === "string") ? undefined : "A .stringsdict file cannot hold a list.");
      if (reason) this.#refused.push({ key, reason });
      return !reason;
    });
    this.#editDict(this.#file.root, gatherWishes(writable, order), this.#model?.root, this.#lead);
    return { edits: this.#edits, refused: this.#refused };
  }

  #refuse(wish: Wish, reason: string): void {
    for (const key of keysSet(wish)) this.#refused.push({ key, reason });
  }

  #editDict(dict: Property, wish: Wish, model: Property | undefined, usualLead: string): void {
    const { xml } = this.#file;
    const [present, twins] = [byName(dict), byName(model)];
    const last = dict.properties.at(-1);
    const lead = last ? leadOf(xml, last.name, this.#eol) : usualLead;
    const added: { key: Key; spelled: string }[] = [];
    for (const [name, child] of wish.children) {
      const [own, twin, text] = [present.get(name), twins.get(name), child.change?.text];
      if (!own && isUsable(child, twin)) added.push({ key: [name], spelled: this.#property(name, child, twin, lead) });
      else if (!own)
        this.#refuse(child, "Another part of this message has no text, and the application would show (null).");
      else if (own.value.name === "dict" && text === undefined) this.#editDict(own, child, twin, lead + this.#step);
      else if (!isText(own) || text === undefined || child.setsBelow)
        this.#refuse(child, "The file has another kind of value here.");
      else if (own.text !== text) this.#edits.push(setText(xml, own.value, text, this.#eol));
    }
    if (added.length === 0) return;
    const kept = dict.properties.map((each) => ({ ...each, key: each.key.slice(-1) }));
    const order = [...usualRule.map(([name]) => name), ...inOrder(wish, twins)].map((name) => [name]);
    for (const [after, group] of anchor(kept, added, order)) {
      const spelled = group.map((each) => each.spelled).join("");
      this.#edits.push(
        insertChildren(xml, dict.value, after?.value, spelled, lead.slice(0, lead.length - this.#step.length)),
      );
    }
  }

  #property(name: string | number, wish: Wish, model: Property | undefined, lead: string): string {
    const string = (key: string | number, text: string, at: string): string =>
      `${at}<key>${escapeText(`${key}`, this.#eol)}</key>${at}<string>${escapeText(text, this.#eol)}</string>`;
    if (wish.change?.text !== undefined) return string(name, wish.change.text, lead);
    const [twins, inner] = [byName(model), lead + this.#step];
    const isVariable = !model && wish.children.has("other") && !`${name}`.startsWith("NSString");
    const rule = isVariable ? usualRule.map(([key, text]) => string(key, text, inner)) : [];
    const members = [...new Set([...inOrder(wish, twins), ...wish.children.keys()])].map((key) => {
      const [child, twin] = [wish.children.get(key), twins.get(key)];
      if (child && sets(child)) return this.#property(key, child, twin, inner);
      // No translation would bring a rule's type, an empty text, or a variable that has only those.
      if (!twin || textsIn(twin).some(({ text }) => text)) return "";
      if (twin.value.name === "dict") return this.#property(key, noWish(), twin, inner);
      return twin.text === undefined ? "" : string(key, twin.text, inner);
    });
    return `${lead}<key>${escapeText(`${name}`, this.#eol)}</key>${lead}<dict>${[...rule, ...members].join("")}${lead}</dict>`;
  }
}

/** The source's order, but for plural forms, which follow all else in CLDR's. */
function inOrder(wish: Wish, twins: ReadonlyMap<string | number, Property>): readonly (string | number)[] {
  const names = fullOrder(wish, [...twins.keys()]);
  if (!twins.has(usualRule[0][0])) return names;
  return [...[...twins.keys()].filter((name) => !pluralCategories.includes(`${name}`)), ...pluralCategories];
}

/** Foundation falls back to the source only for a whole message, and needs its format and each variable's `other`. */
function isUsable(wish: Wish, model: Property | undefined): boolean {
  return (model?.properties ?? []).every((twin) => {
    const name = twin.key.at(-1) ?? "";
    const child = wish.children.get(name);
    const isNeeded =
      twin.text === undefined
        ? textsIn(twin).some(({ text }) => text)
        : twin.text !== "" && (name === formatKey || name === "other");
    return !isNeeded || (child !== undefined && sets(child) && isUsable(child, twin));
  });
}
