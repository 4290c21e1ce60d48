import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { EditContext, EditResult } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { type JsonNode, type Member, membersOf } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { spliceMembers } from "../kit/json/spliceMembers.ts";
import { styleOf } from "../kit/json/style.ts";
import { isBlank } from "../kit/lines.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { at, nameOf, parseCatalog, textAt } from "./parseCatalog.ts";

/** The path from a localization to what the key names. */
function pathOf(key: Key): Key {
  return key
    .slice(1)
    .flatMap((segment, index) => (index % 2 === 0 && segment !== "substitutions" ? ["variations", segment] : segment));
}

export function editCatalog(given: string, changes: readonly Change[], context: EditContext): EditResult {
  const empty = `{\n  "sourceLanguage" : "${context.sourceCulture ?? "en"}",\n  "strings" : {\n\n  },\n  "version" : "1.0"\n}`;
  const edit = (text: string): EditResult =>
    removeStrings(text, changes, context) ?? editStrings(text, changes, context);
  return isBlank(given) ? editAsNew(given, empty, edit) : edit(given);
}

/** Without its source text a string would stand for its own name. So it goes whole, with every language. */
function removeStrings(text: string, changes: readonly Change[], context: EditContext): EditResult | undefined {
  if (!context.isSource || changes.some((change) => change.text !== undefined)) return undefined;
  const file = parseJson(text);
  const strings = at(file.root, "strings");
  if (strings?.kind !== "object") return undefined;
  const counts = new Map<unknown, number>();
  for (const { key } of changes) counts.set(key[0], (counts.get(key[0]) ?? 0) + 1);
  const source = textAt(file.root, "sourceLanguage") ?? "";
  const removed = new Set(strings.members.filter(({ segment }) => counts.has(segment)));
  const keepsForms = ({ segment, value }: Member): boolean =>
    countTexts(at(value, "localizations", source)) > (counts.get(segment) ?? 0);
  if ([...removed].some(keepsForms)) return undefined;
  return { edits: spliceMembers(text, strings, { removed, added: new Map() }, styleOf(file, undefined)), refused: [] };
}

function countTexts(node: JsonNode | undefined): number {
  return [...membersOf(node).values()].reduce(
    (sum, { segment, value }) => sum + (segment === "stringUnit" ? 1 : countTexts(value)),
    0,
  );
}

function editStrings(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const catalog = parseCatalog(text);
  const language = nameOf(catalog, context);
  const origins = new Map<string, Key>();
  const order: Key[] = [];
  const numbers: Record<string, object> = Object.create(null);
  const inner = changes.flatMap(({ key, text: words, author }): Change[] => {
    const [name = "", kind, substitution = ""] = key;
    const string = catalog.strings.get(name)?.value;
    const head = ["strings", name, "localizations", language];
    const unit = [...pathOf(key), "stringUnit"];
    const state = textAt(string, "localizations", language, ...unit, "state");
    const fields: [Key, string | undefined][] = [
      [
        [...unit, "state"],
        words === undefined
          ? undefined
          : author === "machine"
            ? "needs_review"
            : author || !state || state === "new"
              ? "translated"
              : state,
      ],
      [[...unit, "value"], words],
    ];
    const model =
      kind === "substitutions" && words !== undefined
        ? at(string, "localizations", catalog.source ?? "", kind, substitution)
        : undefined;
    if (model) {
      fields.push([["substitutions", substitution, "formatSpecifier"], textAt(model, "formatSpecifier")]);
      numbers[name] ??= {
        localizations: {
          [language]: {
            substitutions: argumentNumbers(at(string, "localizations", catalog.source ?? "", "substitutions")),
          },
        },
      };
    }
    for (const sibling of membersOf(at(string, "localizations")).keys()) order.push(head.with(-1, sibling));
    for (const sibling of membersOf(at(string, "localizations", language, ...unit.slice(0, -2))).keys())
      order.push([...head, ...unit.slice(0, -2), sibling]);
    for (const sibling of membersOf(string).keys()) order.push(["strings", name, sibling]);
    return fields.map(([path, value]) => {
      origins.set(keyId([...head, ...path]), key);
      order.push([...head, ...path]);
      return { key: [...head, ...path], text: value };
    });
  });
  // Xcode sorts every object, and would move whatever stood elsewhere.
  const sorted = order.map((key) => [key.join("\0"), key] as const).sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  const names = context.order.map(([name = ""]) => ["strings", name]);
  // The JSON writer takes numbers only from a model.
  const model = JSON.stringify({ strings: numbers }, null, 2);
  const { edits, refused } = editJson(text, inner, {
    ...context,
    model,
    order: [...names, ...sorted.map(([, key]) => key)],
  });
  const reasons = new Map(refused.map(({ key, reason }) => [origins.get(keyId(key)) ?? key, reason]));
  return { edits, refused: [...reasons].map(([key, reason]) => ({ key, reason })) };
}

function argumentNumbers(substitutions: JsonNode | undefined): object {
  const numbered = [...membersOf(substitutions)].flatMap(([name, { value }]) => {
    const number = textAt(value, "argNum");
    return number === undefined ? [] : [[name, { argNum: Number(number) }]];
  });
  return Object.fromEntries(numbered);
}
