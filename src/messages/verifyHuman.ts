import { shorten } from "../wording/shorten.ts";
import { countArgument } from "./count.ts";
import type { MessageRules } from "./message.ts";
import { type Message, parse, walk } from "./parse.ts";
import { syntaxOfPair } from "./registry.ts";
import { isWords, type Placeholder, pairTags } from "./segment.ts";
import { isSelector, type Node, nestOf, type Selector } from "./syntax.ts";

const special = /[{}<%$@]/;
// In these forms the words can say the number: "no seats", "a seat", and the Arabic dual.
const mayDropCount = new Set(["zero", "one", "two"]);
// string.Format knows no names, so several within one quotation describe a pattern: "{project} - {folder}".
const quotedPattern = /"\{[a-z]+\}[^"{}]*\{[a-z]+\}[^"]{0,200}"/;

/**
 * What is wrong with a person's translation, in one line. Only what throws at run time, shows a wrong placeholder or
 * loses an argument altogether is wrong.
 */
export function verifyHuman(source: string, translation: string, rules: MessageRules): string | undefined {
  if (source === translation || !(special.test(source) || special.test(translation))) return undefined;
  const syntax = syntaxOfPair(source, translation, rules.syntax);
  const original = parse(source, syntax);
  if ("fault" in original) return undefined;
  if (syntax.isPositional && !original.formatted && quotedPattern.test(source)) return undefined;
  const translated = parse(translation, syntax);
  if ("fault" in translated) return translated.fault;
  const [before, after] = [inventory(original.nodes), inventory(translated.nodes)];
  const fault = argumentFault(before, after, rules) ?? referenceFault(before, after);
  if (fault) return fault;
  for (const selector of after.selectors) {
    const thrown = selector.faultIn?.(rules.targetCulture);
    if (thrown) return thrown;
  }
  const stray = translated.strays[0];
  if (stray && !original.strays && (original.formatted || original.syntax.strictTags)) {
    return `has a "${stray}" that is not part of a placeholder`;
  }
  return tagFault(original, translated, before.tags, after.tags);
}

interface Inventory {
  /** The arguments that are shown, each with one of its spellings. */
  readonly shown: Map<string, string>;
  readonly selected: Set<string>;
  readonly selectors: Selector[];
  readonly references: Set<string>;
  readonly tags: Set<string>;
  readonly words: string;
}

function inventory(nodes: readonly Node[]): Inventory {
  const words = nodes.filter(isWords).join(" ");
  const found: Inventory = {
    shown: new Map(),
    selected: new Set(),
    selectors: [],
    references: new Set(),
    tags: new Set(),
    words,
  };
  const all = [...walk(nodes)];
  for (const node of all) {
    if (isSelector(node)) {
      found.selectors.push(node);
      if (node.argument) found.selected.add(node.argument);
    } else {
      const nest = nestOf(node);
      for (const name of nest?.uses ?? []) found.selected.add(name);
      for (const branch of nest?.branches ?? []) all.push(...walk(branch));
      if (node.argument) found.shown.set(node.argument, node.countOf ? node.argument : node.raw);
      if (node.reference) found.references.add(node.reference);
      if (node.tag) found.tags.add(node.tag);
    }
  }
  return found;
}

function argumentFault(before: Inventory, after: Inventory, { form }: MessageRules): string | undefined {
  const count = form && (countArgument([...before.shown.keys()]) ?? countArgument([...after.shown.keys()]));
  const spellings = new Map([...[...after.selected].map((name) => [name, name] as const), ...after.shown]);
  for (const [name, raw] of spellings) {
    if (!before.shown.has(name) && !before.selected.has(name) && name !== count) {
      return `has ${oneLine(raw)}, which the source does not`;
    }
  }
  for (const [name, raw] of before.shown) {
    const kept = spellings.get(name);
    if (kept === undefined && name === count && mayDropCount.has(form?.category ?? "")) continue;
    // `${price}` may become `{price} $`, but `${PATH}` without its sign is no longer replaced.
    const sign = /^[$%](?=\{)/.exec(raw)?.[0];
    if (kept === undefined || (sign && !kept.startsWith(sign) && !after.words.includes(sign))) {
      return `lacks ${oneLine(raw)}`;
    }
  }
  return undefined;
}

/** A translator may spell out an embedded text, or embed another. Doing both at once is a key that was translated. */
function referenceFault(before: Inventory, after: Inventory): string | undefined {
  const lost = [...before.references].find((name) => !after.references.has(name));
  const added = [...after.references].find((name) => !before.references.has(name));
  return lost && added ? `has ${oneLine(added)} where the source has ${oneLine(lost)}` : undefined;
}

function tagFault(original: Message, translated: Message, known: Set<string>, used: Set<string>): string | undefined {
  const strict = original.syntax.strictTags;
  // A numbered tag picks a component from a list; any other may be plain HTML.
  const unknown = [...used].find((tag) => !known.has(tag) && (strict || /^\d+$/.test(tag)) && tag !== "br");
  if (unknown && (strict || known.size > 0)) return `has <${unknown}>, which the source does not`;
  if (known.size === 0 || unpaired(original.nodes, known)) return undefined;
  const loose = unpaired(translated.nodes, known);
  return loose && `has a ${loose.kind === "open" ? `<${loose.tag}> that is not closed` : `stray </${loose.tag}>`}`;
}

function unpaired(nodes: readonly Node[], known: Set<string>): Placeholder | undefined {
  const tags = [...walk(nodes)].filter(
    (node): node is Placeholder => (node.kind === "open" || node.kind === "close") && known.has(node.tag ?? ""),
  );
  const pairs = pairTags(tags);
  return tags.find((_, index) => !pairs.has(index));
}

/** A placeholder as a fault quotes it. */
export const oneLine = (raw: string): string => shorten(raw).replace(/\s+/g, " ");
