import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { pluralCategories } from "../../catalog/plural.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isBlank, lineEnd } from "../kit/lines.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { anchor, type Setting, sortChanges } from "../kit/sortChanges.ts";
import { attribute, attributeNames, isSelfClosing } from "../kit/xml/element.ts";
import { quoteAttribute, whyUnwritable } from "../kit/xml/escape.ts";
import { badNesting } from "../kit/xml/mixedContent.ts";
import { insertChildren, leadOf, removeElement, setAttribute, setContent } from "../kit/xml/splice.ts";
import { failsAsFormat, spellText } from "./androidText.ts";
import {
  type Item,
  isReference,
  parseResources,
  type Resource,
  type Resources,
  resourceKey,
} from "./parseResources.ts";

/** The new texts of one resource. */
interface Addition {
  readonly key: Key;
  readonly changes: Setting[];
}

export function editResources(xml: string, changes: readonly Change[], context: EditContext): EditResult {
  const model = parseModel(context.model, parseResources);
  const edit = (text: string): EditResult =>
    new ResourceEditor(parseResources(text), model).edit(changes, context.order);
  return isBlank(xml) ? editAsNew(xml, emptied(model), edit) : edit(xml);
}

/** The model's prolog and root element. `tools:locale` names the model's own language. */
function emptied(model: Resources | undefined): string {
  if (!model || isSelfClosing(model.root)) return '<?xml version="1.0" encoding="utf-8"?>\n<resources>\n</resources>\n';
  const { xml, root } = model;
  const content = setContent(xml, root, leadOf(xml, { ...root, start: root.contentEnd }, lineEnd(xml) ?? "\n"));
  return applyEdits(xml, [...setAttribute(xml, root, "tools:locale", undefined), content]);
}

class ResourceEditor {
  readonly #file: Resources;
  readonly #model: Resources | undefined;
  readonly #models: ReadonlyMap<string, Resource>;
  readonly #eol: string;
  /** What stands before a resource, and before an item. */
  readonly #leads: readonly [string, string];
  readonly #contents = new Map<Setting, string>();
  readonly #edits: Edit[] = [];

  constructor(file: Resources, model: Resources | undefined) {
    this.#file = file;
    this.#model = model;
    this.#models = new Map(model?.resources.map((resource) => [keyId(resource.key), resource]));
    const eol = lineEnd(file.xml) ?? lineEnd(model?.xml ?? "") ?? "\n";
    this.#eol = eol;
    const { xml, root, resources } = file.resources.length > 0 ? file : (model ?? file);
    const [last, item] = [
      root.children.at(-1),
      resources.find(({ key, items }) => key[0] !== "string" && items[0])?.items[0],
    ];
    const lead = last ? leadOf(xml, last, eol) : `${eol}    `;
    this.#leads = [lead, item ? leadOf(xml, item.element, eol) : lead + lead.replace(eol, "")];
  }

  edit(changes: readonly Change[], order: readonly Key[]): EditResult {
    const { xml, root, resources } = this.#file;
    const { replaced, removed, added, refused } = sortChanges(
      resources.flatMap(({ items }) => items),
      changes,
      { whyRefused: (change, item) => this.#prepare(change, item) },
    );
    for (const [item, change] of replaced) {
      if (item.text === change.text) continue;
      const isUnformatted = item.key.length === 1 && failsAsFormat(change.text);
      if (isUnformatted) this.#edits.push(...setAttribute(xml, item.element, "formatted", "false"));
      this.#edits.push(setContent(xml, item.element, this.#contents.get(change) ?? ""));
    }
    const additions = new Map<string, Addition>();
    for (const change of added) {
      const key = resourceKey(change.key);
      if (!additions.get(keyId(key))?.changes.push(change)) additions.set(keyId(key), { key, changes: [change] });
    }
    const present = new Map(resources.map((resource) => [keyId(resource.key), resource.items]));
    const incomplete = [...additions].flatMap(([id, addition]) => {
      const reason = whyIncomplete(addition, present.get(id) ?? [], this.#models.get(id)?.items ?? []);
      if (reason) additions.delete(id);
      return reason ? addition.changes.map(({ key }) => ({ key, reason })) : [];
    });
    const kept = resources.filter((resource) => {
      const addition = additions.get(keyId(resource.key));
      additions.delete(keyId(resource.key));
      return this.#editResource(resource, removed, addition?.changes ?? []);
    });
    const [lead] = this.#leads;
    for (const [after, group] of anchor(kept, [...additions.values()], order.map(resourceKey))) {
      const spelled = group.map((addition) => lead + this.#spellResource(addition)).join("");
      const previous = after?.element ?? (resources[0] ? resources[0].previous : root.children.at(-1));
      this.#edits.push(insertChildren(xml, root, previous, spelled, lead && this.#eol));
    }
    return { edits: [...this.#namespaces(), ...this.#edits], refused: [...refused, ...incomplete] };
  }

  /** Spells the change's text for later, or gives the reason why not. */
  #prepare(change: Setting, item: Item | undefined): string | undefined {
    const { key, text } = change;
    if (key.length > 2 || (typeof key[1] === "string" && !pluralCategories.includes(key[1])))
      return "Android cannot hold this key.";
    if (/\p{Surrogate}/u.test(text)) return "The text holds half a character.";
    const lacking = [...(this.#model?.entities ?? [])].find(
      (name) => text.includes(`&${name};`) && !this.#file.entities.has(name),
    );
    if (lacking) return `The file does not declare the entity &${lacking};. Copy the source's DOCTYPE into it.`;
    const models = this.#models.get(keyId(resourceKey(key)))?.items ?? [];
    if (!item && models.length === 0 && !/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(String(key[0]))) {
      return "An Android name has only letters, digits, dots and underscores.";
    }
    const twin = models.find((each) => each.key[1] === key[1]);
    const content = spellText(
      text,
      [item?.text ? item : [], twin ?? [], typeof key[1] === "string" ? models : []].flat(),
      this.#file.entities,
    );
    if (content === undefined) return badNesting;
    this.#contents.set(change, content.replace(/\r\n?|\n/g, this.#eol));
    return undefined;
  }

  /** True where the resource stays. */
  #editResource(resource: Resource, removed: ReadonlySet<Item>, added: readonly Setting[]): boolean {
    const { xml } = this.#file;
    const { key, element, items } = resource;
    const lastKept = items.findLastIndex((item) => !removed.has(item));
    if (lastKept === -1 && items.length > 0 && added.length === 0) {
      this.#edits.push(removeElement(xml, element));
      return false;
    }
    const isArray = key[0] === "string-array";
    for (const [index, item] of items.entries()) {
      // Positions in an array must not shift.
      const stays = isArray && (index < lastKept || added.length > 0);
      if (removed.has(item))
        this.#edits.push(stays ? setContent(xml, item.element, "") : removeElement(xml, item.element));
    }
    if (added.length === 0) return true;
    const kept = isArray ? items : items.filter((item) => !removed.has(item));
    const order = pluralCategories.map((category) => [key[1] ?? "", category]);
    const lead = items[0] ? leadOf(xml, items[0].element, this.#eol) : this.#leads[1];
    for (const [after, changes] of anchor(kept, added, order)) {
      const spelled = this.#spellItems({ key, changes }, items.length).map((item) => lead + item);
      this.#edits.push(insertChildren(xml, element, after?.element, spelled.join(""), this.#leads[0]));
    }
    return true;
  }

  #spellResource(addition: Addition): string {
    const [kind, fullName] = addition.key;
    const model = this.#models.get(keyId(addition.key))?.element;
    const copied = (name: string): [string, string | undefined] => [name, model && attribute(model, name)];
    const [first] = addition.changes;
    const attributes = [
      ["name", copied("name")[1] ?? String(fullName)] as const,
      copied("product"),
      kind === "string" && failsAsFormat(first?.text ?? "") ? (["formatted", "false"] as const) : copied("formatted"),
      ["translatable", !model && first?.locked ? "false" : undefined] as const,
    ]
      .map(([name, value]) => (value === undefined ? "" : ` ${name}=${quoteAttribute(value, '"')}`))
      .join("");
    const [lead, inner] = this.#leads;
    const content =
      kind === "string" && first ? this.#contents.get(first) : inner + this.#spellItems(addition, 0).join(inner) + lead;
    const words = first?.comment?.replace(/\s+/g, " ").replace(/-(?=-)/g, "- ");
    const note = words && !whyUnwritable(words) ? `<!-- ${words} -->${lead}` : "";
    return `${note}<${kind}${attributes}>${content}</${kind}>`;
  }

  /** An array is made as long as the source's, since the code may ask for any position. */
  #spellItems({ key, changes }: Addition, from: number): string[] {
    const contents = new Map(changes.map((change) => [change.key[1], this.#contents.get(change)]));
    if (key[0] === "plurals") {
      return pluralCategories
        .filter((each) => contents.has(each))
        .map((each) => `<item quantity="${each}">${contents.get(each)}</item>`);
    }
    const models = this.#models.get(keyId(key))?.items ?? [];
    const length = changes.reduce((most, change) => Math.max(most, Number(change.key[1]) + 1), models.length);
    return Array.from({ length: length - from }, (_, index) => {
      const model = models[from + index];
      return `<item>${contents.get(from + index) ?? (model && isReference(model) ? model.text : "")}</item>`;
    });
  }

  /** `<xliff:g>` needs its namespace declared. */
  #namespaces(): Edit[] {
    const { xml, root } = this.#file;
    const isUsed = (name: string): boolean => this.#edits.some(({ text }) => text.includes(`<${name.slice(6)}:`));
    return (this.#model ? attributeNames(this.#model.root) : [])
      .filter((name) => name.startsWith("xmlns:") && attribute(root, name) === undefined && isUsed(name))
      .flatMap((name) => setAttribute(xml, root, name, this.#model && attribute(this.#model.root, name)));
  }
}

/** Android falls back to the source for a whole resource, never for one of its items. */
function whyIncomplete({ key, changes }: Addition, own: readonly Item[], models: readonly Item[]): string | undefined {
  const parts = new Set([...own, ...changes].map((each) => each.key[1]));
  if (key[0] === "plurals" && !parts.has("other"))
    return 'The plural has no text for "other", without which it throws.';
  const hasGap =
    key[0] === "string-array" && models.some((item) => item.text && !isReference(item) && !parts.has(item.key[1]));
  return hasGap ? "Another item of this array has no text, and would show as blank." : undefined;
}
