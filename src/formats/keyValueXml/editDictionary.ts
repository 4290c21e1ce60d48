import { isRightToLeft, languageOf, parseCulture } from "../../catalog/culture.ts";
import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { languageName } from "../../catalog/languageName.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { editThenRemove } from "../kit/editThenRemove.ts";
import { parseModel } from "../kit/guards.ts";
import { isBlank } from "../kit/lines.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { lineEndOf } from "../kit/records/spacing.ts";
import { anchor, type Setting, sortChanges } from "../kit/sortChanges.ts";
import { attribute, attributeNames, isSelfClosing, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, whyUnwritable } from "../kit/xml/escape.ts";
import {
  insertChildren,
  leadOf,
  removeElement,
  setAttribute,
  setContent,
  setText,
  spaceBefore,
} from "../kit/xml/splice.ts";
import { type Dictionary, type Group, type Item, parseDictionary } from "./parseDictionary.ts";

/** Stands in for a model where there is none. */
const usual = `<?xml version="1.0" encoding="utf-8"?>
<localizationDictionary culture="en">
  <texts>
    <text name="" value="" />
  </texts>
</localizationDictionary>
`;

export function editDictionary(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const given = parseModel(context.model, parseDictionary);
  const model = given?.items.length ? given : parseDictionary(usual);
  const edit = (xml: string): EditResult =>
    editThenRemove(
      xml,
      changes,
      (settings) => new DictionaryEditor(parseDictionary(xml), model).set(settings, context.order),
      remove,
    );
  return isBlank(text) ? editAsNew(text, withoutItems(model, context), edit) : edit(text);
}

function remove(xml: string, removals: readonly Change[]): Edit[] {
  const { removed } = sortChanges(parseDictionary(xml).items, removals);
  return [...removed].flatMap(({ element, isMixed }) => (isMixed ? [] : removeElement(xml, element)));
}

/** The model's root, saying of the new culture what it says of its own. */
function withoutItems({ xml, root: { element } }: Dictionary, context: EditContext): string {
  const renamed = attributeNames(element).flatMap((name) =>
    setAttribute(xml, element, name, rootAttribute(name, attribute(element, name) ?? "", context)),
  );
  return applyEdits(xml, [...renamed, setContent(xml, element, spaceBefore(xml, element.contentEnd))]);
}

function rootAttribute(
  name: string,
  value: string,
  { culture, spelling = culture, sourceCulture = "en" }: EditContext,
): string {
  if (/^(?:is)?default$/i.test(name)) return "false";
  if (/righttoleft|rtl/i.test(name)) return String(isRightToLeft(culture));
  if (/^dir/i.test(name)) return isRightToLeft(culture) ? "rtl" : "ltr";
  if (/^lcid$/i.test(name)) return "";
  if (/^alias$/i.test(name)) return spelling;
  if (/culture|lang|locale|code|^id$|^name$/i.test(name) && parseCulture(value)) return culture;
  const isNamed = /name$/i.test(name) && (name === "Name" || value.includes(languageName(languageOf(sourceCulture))));
  return isNamed ? languageName(culture, !/^(?:int|english)/i.test(name)) : value;
}

interface Spelled {
  readonly key: Key;
  readonly spelled: string;
}

/** What is new in one of the groups. */
interface Addition {
  readonly group: Group;
  readonly items: Spelled[];
  readonly groups: Addition[];
}

class DictionaryEditor {
  readonly #file: Dictionary;
  readonly #model: Dictionary;
  readonly #eol: string;
  readonly #twins: ReadonlyMap<string, Item>;
  /** By the key of the items in it: the file's group, or else the model's. */
  readonly #groups: ReadonlyMap<string, Group>;
  /** An item that is spelled as most are: the file's, or else the model's. */
  readonly #sample: { readonly xml: string; readonly item: Item | undefined };

  constructor(file: Dictionary, model: Dictionary) {
    this.#file = file;
    this.#model = model;
    this.#eol = lineEndOf(file.xml, model.xml);
    this.#twins = new Map(model.items.map((item) => [keyId(item.key), item]));
    this.#groups = new Map([...model.items, ...file.items].map(({ group }) => [keyId(group.key), group]));
    const { xml, items } = file.items.some(({ isMixed }) => !isMixed) ? file : model;
    const inAttributes = items.filter(({ holder }) => typeof holder === "string").length * 2 > items.length;
    const isUsual = ({ isMixed, text, holder }: Item): boolean =>
      !isMixed && text !== "" && (typeof holder === "string") === inAttributes;
    this.#sample = { xml, item: items.findLast(isUsual) ?? items.at(-1) };
  }

  set(settings: readonly Setting[], order: readonly Key[]): EditResult {
    const { xml, items } = this.#file;
    const { replaced, added, refused } = sortChanges(items, settings, {
      whyRefused: ({ key, text }, item) => {
        if (item?.isMixed) return "The element holds other elements, which a text would replace.";
        if (!item && (!this.#groups.has(keyId(key.slice(0, -1))) || typeof key.at(-1) !== "string"))
          return "The file has no place for this key.";
        const name = String(key.at(-1));
        if (this.#file.root.element.name === "Language" && name !== name.toLowerCase())
          return "Give the key in lower case, as the shop looks it up.";
        return whyUnwritable(`${text} ${key.join(" ")}`);
      },
    });
    const edits = [...replaced].flatMap(([{ element, holder, text: before }, { text }]) => {
      if (text === before) return [];
      return typeof holder === "string"
        ? setAttribute(xml, element, holder, text)
        : setText(xml, holder, text, this.#eol);
    });
    return { edits: edits.concat(this.#insert(added, order)), refused };
  }

  #insert(added: readonly Setting[], order: readonly Key[]): Edit[] {
    const { xml, groups, items } = this.#file;
    const additions = new Map<string, Addition>();
    const additionFor = (group: Group): Addition => {
      const known = additions.get(group.id);
      if (known) return known;
      const addition = { group, items: [], groups: [] };
      additions.set(group.id, addition);
      if (group.parent && !groups.has(group.id)) additionFor(group.parent).groups.push(addition);
      return addition;
    };
    for (const setting of added) {
      const group = this.#groups.get(keyId(setting.key.slice(0, -1)));
      if (group) additionFor(group).items.push({ key: setting.key, spelled: this.#item(setting, group) });
    }
    const orders = new Map<string, Key[]>([...additions.values()].map(({ group }) => [keyId(group.key), []]));
    for (const key of order) orders.get(keyId(key.slice(0, -1)))?.push(key);
    const placed = (kept: readonly Item[], { group, items: news }: Addition): [Item | undefined, string][] =>
      [...anchor(kept, news, orders.get(keyId(group.key)) ?? [])].map(([after, list]) => [
        after,
        list.map(({ spelled }) => spelled).join(""),
      ]);
    const positions = new Map([...this.#model.groups.keys()].map((id, index) => [id, index]));
    const spellGroups = (list: readonly Addition[]): string =>
      list
        .toSorted((a, b) => (positions.get(a.group.id) ?? 0) - (positions.get(b.group.id) ?? 0))
        .map((addition) => {
          const { element } = addition.group;
          const open =
            leadOf(this.#model.xml, element, this.#eol) + this.#model.xml.slice(element.start, element.contentStart);
          return `${open}${placed([], addition)[0]?.[1] ?? ""}${spellGroups(addition.groups)}${this.#close(element)}</${element.name}>`;
        })
        .join("");

    return [...additions].flatMap(([id, addition]) => {
      const parent = groups.get(id)?.element;
      if (!parent) return [];
      const places = new Map(
        placed(
          items.filter(({ group }) => group.id === id),
          addition,
        ).map(([after, spelled]) => [after?.element, spelled]),
      );
      const last = parent.children.at(-1);
      if (addition.groups.length > 0) places.set(last, (places.get(last) ?? "") + spellGroups(addition.groups));
      const twin = this.#model.groups.get(id)?.element;
      return [...places].map(([after, spelled]) =>
        insertChildren(xml, parent, after, spelled, twin ? this.#close(twin) : ""),
      );
    });
  }

  #close({ contentEnd }: XmlElement): string {
    return spaceBefore(this.#model.xml, contentEnd).replace(/^\s*[\r\n]/, this.#eol);
  }

  /** Spelled as the file's own items are, with the name and the other attributes that the model gives it. */
  #item({ key, text }: Setting, group: Group): string {
    const { xml, item: sample } = this.#sample;
    if (!sample) return "";
    const { element, holder, keyAttribute } = sample;
    const twin = this.#twins.get(keyId(key));
    const values = new Map<string, string | undefined>(attributeNames(element).map((name) => [name, undefined]));
    for (const name of twin ? attributeNames(twin.element) : []) {
      if (twin && name !== twin.holder && name !== twin.keyAttribute) values.set(name, attribute(twin.element, name));
    }
    values.set(keyAttribute, twin ? attribute(twin.element, twin.keyAttribute) : String(key.at(-1)));
    if (typeof holder === "string") values.set(holder, text);
    const edits = [...values].flatMap(([name, value]) => setAttribute(xml, element, name, value));
    if (typeof holder !== "string") {
      const words = escapeText(text, this.#eol);
      const content =
        holder === element
          ? words
          : `${leadOf(xml, holder, this.#eol)}<${holder.name}>${words}</${holder.name}>${spaceBefore(xml, element.contentEnd)}`;
      edits.push(setContent(xml, element, content));
    } else if (!isSelfClosing(element)) edits.push(setContent(xml, element, ""));
    const shifted = edits.map((edit) => ({
      ...edit,
      start: edit.start - element.start,
      end: edit.end - element.start,
    }));
    const isDeeper = twin && group.key.length !== sample.group.key.length;
    const lead = isDeeper ? leadOf(this.#model.xml, twin.element, this.#eol) : leadOf(xml, element, this.#eol);
    return lead + applyEdits(xml.slice(element.start, element.end), shifted);
  }
}
