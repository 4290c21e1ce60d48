import { groupBy } from "../../../catalog/groupBy.ts";
import type { Key } from "../../../catalog/key.ts";
import { generatedMark } from "../../../sightings/code/generatedMark.ts";
import { quoted } from "../../../sightings/code/quoted.ts";
import { indented, summary } from "../sourceText.ts";
import type { ArgumentKind, TypedText } from "../typedTexts.ts";

const argumentTypes: Readonly<Record<ArgumentKind, string>> = {
  any: "unknown",
  number: "number | bigint",
  date: "Date | number",
  choice: "string | number | boolean",
  object: "object",
};

const helpers = `export type Catalog = keyof Catalogs;

/** The keys of one catalog, or of any. */
export type Key<C extends Catalog = Catalog> = C extends Catalog ? keyof Catalogs[C] & string : never;

/** What must be passed with a key. */
export type Arguments<K, C extends Catalog = Catalog> = C extends Catalog
  ? K extends keyof Catalogs[C]
    ? Catalogs[C][K]
    : never
  : never;

/** A translating function that takes only real keys, each with its arguments. */
export type Translate<C extends Catalog = Catalog> = <K extends Key<C>>(
  key: K,
  ...values: [keyof Arguments<K, C>] extends [never]
    ? [values?: Record<string, unknown>]
    : [values: Arguments<K, C> & (Record<string, unknown> | object)]
) => string;`;

/** A module of types alone, so it may be named `.ts` or `.d.ts`. `catalogs` are by the name that code knows. */
export function printTypeScript(catalogs: ReadonlyMap<string, readonly TypedText[]>): string {
  const each = (members: (texts: readonly TypedText[]) => string[]): string[] =>
    [...catalogs].flatMap(([name, texts]) => block(`${quoted(name)}: `, members(texts), ";"));
  return [
    `// ${generatedMark}`,
    "/* eslint-disable */",
    "",
    "/** Each catalog's keys, and the arguments of each key. */",
    ...block("export interface Catalogs ", each(keyMembers), ""),
    "",
    "/** The source texts in the shape of their files, for libraries that work out their own types from that. */",
    ...block(
      "export interface Resources ",
      each((texts) => resourceMembers(texts, 0)),
      "",
    ),
    "",
    helpers,
    "",
  ].join("\n");
}

function keyMembers(texts: readonly TypedText[]): string[] {
  const keys = new Map<string, { text: string; types: Map<string, string> }>();
  for (const { key, plural, text, arguments: given } of texts) {
    const name = (plural ?? key).join(".");
    const types = keys.get(name)?.types ?? new Map<string, string>();
    for (const [argument, kind] of given) types.set(argument, argumentTypes[kind]);
    if (plural) types.set("count", "number");
    keys.set(name, { text, types });
  }
  return [...keys].flatMap(([name, { text, types }]) => {
    const members = [...types].map(([argument, type]) => `${quoted(argument)}: ${type}`);
    // An `@` would start a tag, such as `@deprecated` or `@internal`.
    const note = summary(text).replaceAll("*/", "*\\/").replaceAll("@", "&#64;");
    return [`/** ${note} */`, `${quoted(name)}: ${members.length > 0 ? `{ ${members.join("; ")} }` : "object"};`];
  });
}

function resourceMembers(texts: readonly { readonly key: Key; readonly text: string }[], depth: number): string[] {
  return [...groupBy(texts, ({ key }) => String(key[depth]))].flatMap(([name, group]) => {
    const inner = group.filter(({ key }) => key.length > depth + 1);
    if (inner.length > 0) return block(`${quoted(name)}: `, resourceMembers(inner, depth + 1), ";");
    return `${quoted(name)}: ${quoted(group[0]?.text ?? "")};`;
  });
}

function block(head: string, members: readonly string[], end: string): string[] {
  return [`${head}{`, ...indented(members, "  "), `}${end}`];
}
