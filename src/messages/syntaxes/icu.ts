import { pluralCategories } from "../../catalog/plural.ts";
import type { Cursor, Node, Place, Selector, Syntax } from "../syntax.ts";

const simple =
  /\{\s*([\p{L}\p{N}_]+)\s*(?:,\s*(?:number|date|time|spellout|ordinal|duration|list)\s*(?:,[^{}]+)?)?\}/uy;
const head = /\{\s*([\p{L}\p{N}_.-]+)\s*,\s*(plural|selectordinal|select|choice)\s*,\s*(?:offset:\s*(\d{1,9})\s*)?/uy;
const label = /\s*(=-?\d+(?:\.\d+)?|[\p{L}\p{N}_-]+)\s*\{/uy;
// An apostrophe quotes only before a character of the syntax. A quote that is never closed runs to the end.
const quote = /'([{}<>][^']*(?:''[^']*)*)'?/y;
const quoteInPlural = /'([{}<>#][^']*(?:''[^']*)*)'?/y;

const isPlural = (parent: Cursor["parent"]): boolean => parent !== undefined && parent.type !== "select";

/** ICU MessageFormat, with the tags of FormatJS. */
export const icu: Syntax = {
  name: "icu",
  evidence:
    /\{\s*[\p{L}\p{N}_.-]+\s*,\s*(?:(?:plural|select|selectordinal)\s*,|(?<!\{\{[^{}]{1,80})(?:number|date|time)\s*[,}])/u,
  starts: "{}'#",
  reserved: "{",
  strictTags: true,
  read(cursor: Cursor): Node | undefined {
    const { parent } = cursor;
    if (cursor.take(/''/y)) return "'";
    const quoted = cursor.take(isPlural(parent) ? quoteInPlural : quote)?.[1];
    if (quoted) return { kind: "literal", raw: quoted.replaceAll("''", "'") };
    if (parent && isPlural(parent) && cursor.take(/#/y)) {
      const portable = parent.offset === 0 ? `${parent.argument.slice(0, -1)}, number}` : undefined;
      return { kind: "value", raw: "#", argument: parent.argument, countOf: parent.id, ...(portable && { portable }) };
    }
    const match = cursor.take(simple);
    return match ? { kind: "value", raw: match[0], argument: `{${match[1]}}` } : readSelector(cursor);
  },
  escape(words: string, place: Place): string {
    const special = isPlural(place.parent)
      ? /((?:[{}#]|<(?=[a-z/]))[{}#<']*)|'+/gi
      : /((?:[{}]|<(?=[a-z/]))[{}<']*)|'+/gi;
    // Two quotes that touched would read as one with an apostrophe in it, so a run goes into a single quote.
    return words.replace(special, (run: string, quoted: string | undefined, at: number) => {
      const doubled = run.replaceAll("'", "''");
      if (quoted) return `'${doubled}'`;
      const next = words[at + run.length];
      return run.length > 1 || (next === undefined ? !place.last : "{}<>#|".includes(next)) ? doubled : run;
    });
  },
};

function readSelector(cursor: Cursor): Selector | undefined {
  const match = cursor.take(head);
  if (!match) return undefined;
  const [, name, keyword, offset] = match;
  if (keyword === "choice") cursor.fail(`{${name}, choice} is not supported; use plural`);
  const type = keyword === "select" ? "select" : keyword === "plural" ? "cardinal" : "ordinal";
  const title = `{${name}, ${keyword}}`;
  const id = `${title}${Number(offset ?? 0)}`;
  const selector = { kind: "selector", id, argument: `{${name}}`, type, offset: Number(offset ?? 0) } as const;
  const branches = new Map<string, Node[]>();
  while (!cursor.take(/\s*\}/y)) {
    const key = cursor.take(label)?.[1] ?? cursor.fail(`${title} is not closed, or has a branch without a label`);
    if (branches.has(key)) cursor.fail(`${title} has two "${key}" branches`);
    if (type !== "select" && !key.startsWith("=") && !pluralCategories.includes(key)) {
      cursor.fail(`${title} has a branch "${key}", which is no plural category`);
    }
    branches.set(key, cursor.branch(selector, "}"));
    if (!cursor.take(/\}/y)) cursor.fail(`the "${key}" branch of ${title} is not closed`);
  }
  if (!branches.has("other")) cursor.fail(`${title} has no "other" branch`);
  const start = `{${name}, ${keyword},${offset ? ` offset:${offset}` : ""}`;
  return {
    ...selector,
    branches,
    hasFixedLabels: type === "select",
    print: (texts) => `${start}${[...texts].map(([key, text]) => ` ${key} {${text}}`).join("")}}`,
  };
}
