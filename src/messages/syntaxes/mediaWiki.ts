import { pluralForms } from "../../catalog/plural.ts";
import { choicesFor } from "../count.ts";
import type { MessageRules } from "../message.ts";
import type { Placeholder } from "../segment.ts";
import type { Choice, Cursor, Node, Place, Selector, Syntax } from "../syntax.ts";

const parameter = /\$[1-9]\d?(?!\d)/y;
const head = /\{\{\s*(PLURAL|GENDER)\s*:\s*(\$\d{1,2}|)\s*(?=\|)/iy;
// `{{SITENAME}}`, `{{formatnum:$1}}`, `{{GRAMMAR:genitive|{{SITENAME}}}}`
const template = /\{\{(?:[^{}]|\{\{[^{}]{1,200}\}\}){1,200}\}\}/y;
const link = /\[\[[^[\]|]{1,200}(?:\||\]\])/y;

const isExact = (label: string): boolean => label.startsWith("=");

/** The messages of MediaWiki, jQuery.i18n and banana-i18n: `$1`, `{{PLURAL:$1|a page|$1 pages}}` and `[[Page|a link]]`. */
export const mediaWiki: Syntax = {
  name: "mediawiki",
  // By itself, `$1` may be a price.
  evidence: /\{\{(?:PLURAL|GENDER):|["“']\$1["”']|\$1(?![.,]?\d)[^$]{0,200}\$2(?![.,]?\d)/,
  starts: "${[]&",
  reserved: "",
  hasSelectors: true,
  read(cursor: Cursor): Node | undefined {
    if (cursor.parent && cursor.take(/&#124;/y)) return "|";
    const selector = readSelector(cursor);
    if (selector) return selector;
    if (cursor.take(/\]\]/y)) return { kind: "close", raw: "]]", tag: "link" };
    const raw = (cursor.take(parameter) ?? cursor.take(template) ?? cursor.take(link))?.[0];
    if (!raw) return undefined;
    const value: Placeholder = { kind: "value", raw, argument: /\$\d+/.exec(raw)?.[0] };
    return raw.endsWith("|") ? { ...value, kind: "open", tag: "link" } : value;
  },
  escape: (words: string, { parent }: Place): string => (parent ? words.replaceAll("|", "&#124;") : words),
};

/** Its forms are labelled by their positions, and one for an exact number, `2=twice`, as `=2`. */
function readSelector(cursor: Cursor): Selector | undefined {
  const [start, keyword = "", name = ""] = cursor.take(head) ?? [];
  if (!start) return undefined;
  const isPlural = keyword.toUpperCase() === "PLURAL";
  // A translator may ask for a gender where the source does not, so that is no argument.
  const parent = { id: start, argument: isPlural ? name : "", type: "select", offset: 0 } as const;
  const branches = new Map<string, Node[]>();
  let position = 0;
  while (cursor.take(/\|/y)) {
    const exact = isPlural ? cursor.take(/(\d{1,9})=/y)?.[1] : undefined;
    branches.set(exact ? `=${exact}` : `${position++}`, cursor.branch(parent, "|}"));
  }
  if (!cursor.take(/\}\}/y)) cursor.fail(`{{${keyword}:${name}}} is not closed`);
  const selector: Selector = {
    ...parent,
    kind: "selector",
    id: `${start}${[...branches.keys()].filter(isExact)}`,
    branches,
    print: (texts) =>
      `${start}${[...texts].map(([label, text]) => `|${isExact(label) ? `${label.slice(1)}=` : ""}${text}`).join("")}}}`,
  };
  return isPlural ? { ...selector, choices: (rules) => pluralChoices(selector, rules) } : selector;
}

/** The forms stand in CLDR's order, and the last one serves for any that are left out. */
function pluralChoices(selector: Selector, rules: MessageRules): Choice[] {
  const categoriesOf = (culture: string): string[] => pluralForms(culture).map(({ category }) => category);
  const [source, target] = [categoriesOf(rules.sourceCulture), categoriesOf(rules.targetCulture)];
  const labelsOf = (category: string): string[] =>
    isExact(category)
      ? [category]
      : source
          .slice(0, source.indexOf(category) + 1)
          .map((_, at) => `${at}`)
          .reverse();
  const branchOf = (category: string): readonly Node[] =>
    labelsOf(category)
      .map((label) => selector.branches.get(label))
      .find(Boolean) ?? [];
  const categories = [...[...selector.branches.keys()].filter(isExact), ...source];
  const branches = new Map(categories.map((category) => [category, branchOf(category)]));
  const byCategory: Selector = { ...selector, type: "cardinal", branches };
  return choicesFor(byCategory, [byCategory], rules).map(({ label, sample, from }) => ({
    label: isExact(label) ? label : `${target.indexOf(label)}`,
    sample,
    from: from.flatMap(labelsOf),
  }));
}
