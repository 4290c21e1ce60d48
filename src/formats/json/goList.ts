// go-i18n's first format, a list: `[{"id": "pears", "translation": "Pears"}]`. A translation may be an object of forms.
import type { Change, Entry } from "../../catalog/entry.ts";
import { keyId } from "../../catalog/key.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { editJson } from "../kit/json/editJson.ts";
import type { Container, Member } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { spliceMembers } from "../kit/json/spliceMembers.ts";
import { memberIndent, quote, type Style, styleOf } from "../kit/json/style.ts";
import { isBlank } from "../kit/lines.ts";
import { place } from "../kit/place.ts";
import { refuseAll, relayChanges } from "../kit/relayChanges.ts";

export function isGoList(values: readonly Entry[]): boolean {
  const isField = ({ key }: Entry): boolean =>
    typeof key[0] === "number" && (key[1] === "id" || key[1] === "translation");
  return values.every(isField) && values.some(({ key }) => key[1] === "translation") && idsOf(values).size > 0;
}

/** The id of each item, by its position. */
function idsOf(values: readonly Entry[]): Map<unknown, string> {
  return new Map(values.filter(({ key }) => key[1] === "id").map(({ key, text }) => [key[0], text]));
}

/** A key is the item's id, since cultures list different items. */
export function readGoList(values: readonly Entry[]): Entry[] {
  const ids = idsOf(values);
  return values.flatMap((value) => {
    const [position, field, ...form] = value.key;
    const id = ids.get(position);
    return field === "translation" && id !== undefined ? { ...value, key: [id, ...form] } : [];
  });
}

export function editGoList(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const file = parseJson(text);
  const values = readJson(text);
  const positions = new Map([...idsOf(values)].map(([position, id]) => [id, Number(position)]));
  const removedKeys = new Set(changes.filter((change) => change.text === undefined).map(({ key }) => keyId(key)));
  const staying = [...readGoList(values), ...changes].filter(({ key }) => !removedKeys.has(keyId(key)));
  const stayingIds = new Set(staying.map(({ key }) => String(key[0])));

  const inFile = ([id, ...form]: Change["key"]): Change["key"] => [
    positions.get(String(id)) ?? 0,
    "translation",
    ...form,
  ];
  const isKept = ({ key }: Pick<Change, "key">): boolean =>
    positions.has(String(key[0])) && stayingIds.has(String(key[0]));
  const order = context.order.filter((key) => isKept({ key })).map(inFile);
  const changed = relayChanges(
    changes.filter(isKept),
    ({ key }) => [inFile(key)],
    (inner) => editJson(text, inner, { ...context, model: undefined, order }),
  );

  const style = styleOf(file, parseModel(context.model, parseJson));
  const list = file.root?.kind === "array" && file.root.members.length > 0 ? file.root : undefined;
  const items = spellItems(
    changes.filter(({ key }) => !positions.has(String(key[0]))),
    style,
    (list && memberIndent(text, list)) ?? style.indent,
  );
  const ids = context.order.map(([id]) => String(id));
  if (!list && file.root?.members.length) return refuseAll(changes, "The source is a list, and this file is none.");
  if (!list) return { edits: newList(text, file.root, ids, items, style), refused: [] };

  const memberOf = (id: string): Member | undefined => list.members[positions.get(id) ?? -1];
  const removed = new Set(
    changes.flatMap(({ key: [id] }) => (stayingIds.has(String(id)) ? [] : (memberOf(String(id)) ?? []))),
  );
  const { first, after, last } = place(items.keys(), ids, (id) => positions.has(id) && stayingIds.has(id));
  const added = new Map<Member | undefined, string[]>();
  const add = (anchor: Member | undefined, group: readonly string[]): void => {
    if (group.length > 0)
      added.set(anchor, [...(added.get(anchor) ?? []), ...group.flatMap((id) => items.get(id) ?? [])]);
  };
  add(undefined, first);
  for (const [id, group] of after) add(memberOf(id), group);
  add(
    list.members.findLast((member) => !removed.has(member)),
    last,
  );
  return {
    edits: [...changed.edits, ...spliceMembers(text, list, { removed, added }, style)],
    refused: changed.refused,
  };
}

/** The new items by id, each spelled to stand at this indentation. */
function spellItems(changes: readonly Change[], style: Style, indent: string | undefined): Map<string, string> {
  const object = (members: readonly (readonly [string, string])[], outer: string | undefined): string => {
    const spelled = members.map(([name, value]) => quote(name, style) + style.colon + value);
    if (outer === undefined) return `{${spelled.join(`,${style.gap}`)}}`;
    const lead = style.eol + outer + (style.indent ?? "");
    return `{${lead}${spelled.join(`,${lead}`)}${style.eol}${outer}}`;
  };
  const formsById = new Map<string, [string, string][]>();
  for (const { key, text } of changes) {
    const id = String(key[0]);
    if (text !== undefined)
      formsById.set(id, [...(formsById.get(id) ?? []), [String(key[1] ?? ""), quote(text, style)]]);
  }
  const items = new Map<string, string>();
  for (const [id, forms] of formsById) {
    const plain = forms.find(([name]) => name === "")?.[1];
    const translation = plain ?? object(forms, indent === undefined ? undefined : indent + (style.indent ?? ""));
    items.set(
      id,
      object(
        [
          ["id", quote(id, style)],
          ["translation", translation],
        ],
        indent,
      ),
    );
  }
  return items;
}

function newList(
  text: string,
  root: Container | undefined,
  order: readonly string[],
  items: ReadonlyMap<string, string>,
  { eol, indent }: Style,
): Edit[] {
  if (items.size === 0) return [];
  const spelled = [...new Set([...order, ...items.keys()])].flatMap((id) => items.get(id) ?? []);
  const lead = indent === undefined ? "" : eol + indent;
  const list = `[${lead}${spelled.join(`,${lead}`)}${lead && eol}]`;
  if (root) return [{ start: root.start, end: root.end, text: list }];
  return [{ start: isBlank(text) ? 0 : text.length, end: text.length, text: list + eol }];
}
