import type { Change } from "../../catalog/entry.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { sortGoListChanges } from "../kit/goList.ts";
import { parseModel } from "../kit/guards.ts";
import { editJson } from "../kit/json/editJson.ts";
import type { Container } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { spliceMembers } from "../kit/json/spliceMembers.ts";
import { memberIndent, quote, type Style, styleOf } from "../kit/json/style.ts";
import { isBlank } from "../kit/lines.ts";
import { refuseAll } from "../kit/relayChanges.ts";

export function editGoList(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const file = parseJson(text);
  const list = file.root?.kind === "array" && file.root.members.length > 0 ? file.root : undefined;
  if (!list && file.root?.members.length) return refuseAll(changes, "The source is a list, and this file is none.");
  const { within, removed, added } = sortGoListChanges(readJson(text), changes, context.order, (inner, order) =>
    editJson(text, inner, { ...context, model: undefined, order }),
  );
  const style = styleOf(file, parseModel(context.model, parseJson));
  const indent = (list && memberIndent(text, list)) ?? style.indent;
  const spell = (items: readonly (readonly Change[])[]): string[] =>
    items.map((item) => spellItem(item, style, indent));
  if (!list) return { edits: newList(text, file.root, spell(added.get(-1) ?? []), style), refused: [] };

  const splice = {
    removed: new Set(list.members.filter((_, position) => removed.has(position))),
    added: new Map([...added].map(([position, items]) => [list.members[position], spell(items)])),
  };
  return { edits: [...within.edits, ...spliceMembers(text, list, splice, style)], refused: within.refused };
}

/** A new item, spelled to stand at this indentation. */
function spellItem(changes: readonly Change[], style: Style, indent: string | undefined): string {
  const object = (members: readonly (readonly [string, string])[], outer: string | undefined): string => {
    const spelled = members.map(([name, value]) => quote(name, style) + style.colon + value);
    if (outer === undefined) return `{${spelled.join(`,${style.gap}`)}}`;
    const lead = style.eol + outer + (style.indent ?? "");
    return `{${lead}${spelled.join(`,${lead}`)}${style.eol}${outer}}`;
  };
  const forms = changes.map(({ key, text = "" }) => [String(key[1] ?? ""), quote(text, style)] as const);
  const plain = forms.find(([name]) => name === "")?.[1];
  const translation = plain ?? object(forms, indent === undefined ? undefined : indent + (style.indent ?? ""));
  const id = quote(String(changes[0]?.key[0]), style);
  return object(
    [
      ["id", id],
      ["translation", translation],
    ],
    indent,
  );
}

function newList(text: string, root: Container | undefined, items: readonly string[], { eol, indent }: Style): Edit[] {
  if (items.length === 0) return [];
  const lead = indent === undefined ? "" : eol + indent;
  const list = `[${lead}${items.join(`,${lead}`)}${lead && eol}]`;
  if (root) return [{ start: root.start, end: root.end, text: list }];
  return [{ start: isBlank(text) ? 0 : text.length, end: text.length, text: list + eol }];
}
