import type { Change, Entry } from "../../catalog/entry.ts";
import type { EditContext, EditResult, Format, ReadContext } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { membersOf } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { lineCounter } from "../kit/lines.ts";
import { whyNested } from "../kit/sortChanges.ts";

/** Flutter's application resource bundle: flat JSON, in which `@name` describes `name`. */
export const arb: Format = {
  inherits: true,
  keyIsText: false,
  syntax: "icu",
  read: readArb,
  edit: editArb,
};

function editArb(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const members = membersOf(parseJson(text).root);
  const nested = changes.filter(whyNested);
  const all = changes.flatMap((change): Change[] => {
    const { key, comment } = change;
    if (whyNested(change)) return [];
    const description = [`@${key[0]}`, "description"];
    const isNew = comment && change.text !== undefined && !members.has(key[0] ?? "") && !members.has(`@${key[0]}`);
    return isNew ? [change, { key: description, text: comment }] : [change];
  });
  const order = context.order.flatMap((key) => [key, [`@${key[0]}`, "description"]]);
  const { edits, refused } = editJson(text, all, { ...context, order });
  return {
    edits,
    refused: [...refused, ...nested.map((change) => ({ key: change.key, reason: whyNested(change) ?? "" }))],
  };
}

function readArb(text: string, context: ReadContext): Entry[] {
  const { root } = parseJson(text);
  const members = membersOf(root);
  const lineOf = lineCounter(text);
  const syntax = context.isSource && !usesEscaping(context) ? { syntax: "icu-plain" } : {};
  return (root?.members ?? []).flatMap(({ segment, start, value }) => {
    if (value.kind !== "string" || String(segment).startsWith("@")) return [];
    const description = membersOf(members.get(`@${segment}`)?.value).get("description")?.value;
    const comment = description?.kind === "string" && description.text;
    return { key: [segment], text: value.text, line: lineOf(start), ...(comment && { comment }), ...syntax };
  });
}

/** `gen-l10n` takes an apostrophe for ICU's quote only where the nearest `l10n.yaml` asks for that. */
function usesEscaping({ path = "", files }: ReadContext): boolean {
  for (const folders = path.split("/"); folders.pop() !== undefined; ) {
    const settings = files?.read([...folders, "l10n.yaml"].join("/"));
    if (settings !== undefined) return /^use-escaping:\s*true/m.test(settings);
  }
  return false;
}
