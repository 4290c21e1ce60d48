import { shorten } from "../wording/shorten.ts";
import { countArgument } from "./count.ts";
import type { MessageRules } from "./message.ts";
import { type Message, parse, walk } from "./parse.ts";
import { syntaxOfPair } from "./registry.ts";
import { isWords, type Placeholder, pairTags } from "./segment.ts";
import { isSelector, type Node, nestOf, type Selector, type Syntax } from "./syntax.ts";

const special = /[{}<%$@|]|:[A-Za-z]/;
// In these forms the words can say the number: "no seats", "a seat", and the Arabic dual.
const mayDropCount = new Set(["zero", "one", "two"]);
// string.Format knows no names, so several within one quotation describe a pattern: "{project} - {folder}".
const quotedPattern = /"\{[a-z]+\}[^"{}]*\{[a-z]+\}[^"]{0,200}"/;

/**
 * What is wrong with a person's translation, in one line. Only what throws at run time, shows a wrong placeholder or
 * loses an argument altogether is wrong.
 */
export function verifyHuman(source: string, translation: string, rules: MessageRules): string | undefined {
  return runtimeFault(source, translation, rules, undefined);
}

/** `verifyHuman`, for a caller that may have read both texts already. */
export function runtimeFault(
  source: string,
  translation: string,
  rules: MessageRules,
  parsed: { readonly original: Message; readonly translated: Message } | undefined,
): string | undefined {
  if (source === translation || !(special.test(source) || special.test(translation))) return undefined;
  const syntax = syntaxOfPair(source, translation, rules.syntax);
  const known = parsed?.original.syntax === syntax ? parsed : undefined;
  const original = known?.original ?? parse(source, syntax);
  if ("fault" in original) return undefined;
  if (syntax.isPositional && !original.formatted && quotedPattern.test(source)) return undefined;
  const translated = known?.translated ?? parse(translation, syntax);
  if ("fault" in translated) return translated.fault;
  const before = inventory(original.nodes);
  const after = inventory(translated.nodes);
  const fault =
    unknownArgument(before, after, source, syntax, rules) ??
    lostArgument(before, after, translation, syntax, rules) ??
    referenceFault(before, after) ??
    caseFault(before, after);
  if (fault) return fault;
  for (const selector of after.selectors) {
    const thrown = selector.faultIn?.(rules.targetCulture);
    if (thrown) return thrown;
  }
  const stray = translated.strays[0];
  if (stray && !original.strays && (original.formatted || syntax.strictTags || syntax.isAlwaysCompiled)) {
    return `has a "${stray}" that is not part of a placeholder`;
  }
  return after.tags.length > 0 ? tagFault(original, translated, new Set(before.tags), after.tags) : undefined;
}

interface Inventory {
  /** The arguments that are shown, each with one of its spellings. */
  readonly shown: ReadonlyMap<string, string>;
  /** Those, and the arguments that only choose a branch. */
  readonly spellings: ReadonlyMap<string, string>;
  /** The placeholders that are filled in order, and could be numbered. */
  readonly numbered: readonly Placeholder[];
  readonly selectors: readonly Selector[];
  readonly references: readonly string[];
  readonly tags: readonly string[];
  readonly nodes: readonly Node[];
}

function inventory(nodes: readonly Node[]): Inventory {
  const shown = new Map<string, string>();
  const selected: string[] = [];
  const numbered: Placeholder[] = [];
  const selectors: Selector[] = [];
  const references: string[] = [];
  const tags: string[] = [];
  const all = walk(nodes);
  for (const node of all) {
    if (isSelector(node)) {
      selectors.push(node);
      if (node.argument) selected.push(node.argument);
      continue;
    }
    const nest = nestOf(node);
    if (nest) {
      for (const name of nest.uses) selected.push(name);
      for (const branch of nest.branches) walk(branch, all);
    }
    if (node.argument) shown.set(node.argument, node.countOf ? node.argument : node.raw);
    if (node.sequential && node.portable) numbered.push(node);
    if (node.reference) references.push(node.reference);
    if (node.tag) tags.push(node.tag);
  }
  const spellings =
    selected.length === 0 ? shown : new Map([...selected.map((name) => [name, name] as const), ...shown]);
  return { shown, spellings, numbered, selectors, references, tags, nodes };
}

/** The arguments that the runtime passes: those of the source, and perhaps more. */
function passedArguments(before: Inventory, syntax: Syntax, { allArguments }: MessageRules): Set<string> {
  const all = allArguments === undefined ? undefined : parse(allArguments, syntax);
  const more = all && !("fault" in all) ? inventory(all.nodes).shown.keys() : [];
  const ofSelectors = before.selectors.flatMap((selector) => selector.passed ?? []);
  return new Set([...before.spellings.keys(), ...more, ...ofSelectors]);
}

function unknownArgument(
  before: Inventory,
  after: Inventory,
  source: string,
  syntax: Syntax,
  rules: MessageRules,
): string | undefined {
  let passed: Set<string> | undefined;
  const count = rules.form && (countArgument([...before.shown.keys()]) ?? countArgument([...after.shown.keys()]));
  for (const [name, raw] of after.spellings) {
    if (before.spellings.has(name) || name === count) continue;
    passed ??= passedArguments(before, syntax, rules);
    if (passed.has(name)) continue;
    if (syntax.replacesInsideWords && (source.includes(raw) || [...passed].some((each) => name.startsWith(each)))) {
      continue;
    }
    return `has ${oneLine(raw)}, which the source does not${numberingAdvice(name, raw, before)}`;
  }
  return undefined;
}

/** `%d` takes whichever argument is next, so one that moved is the source's `%d` under a wrong number. */
function numberingAdvice(name: string, raw: string, before: Inventory): string {
  const type = /^%\d+\$(.)$/.exec(name)?.[1];
  const meant = type && !raw.includes("$") ? before.numbered.find((each) => each.argument?.endsWith(type)) : undefined;
  return meant ? ` have there. To change the order, number each placeholder, as in ${meant.portable}` : "";
}

function lostArgument(
  before: Inventory,
  after: Inventory,
  translation: string,
  syntax: Syntax,
  { form }: MessageRules,
): string | undefined {
  const mayDrop = form && mayDropCount.has(form.category) ? countArgument([...before.shown.keys()]) : undefined;
  for (const [name, raw] of before.shown) {
    const kept = after.spellings.get(name);
    if (kept === undefined && name === mayDrop) continue;
    // `${price}` may become `{price} $`, but `${PATH}` without its sign is no longer replaced.
    const sign = /^[$%](?=\{)/.exec(raw)?.[0];
    if (kept === undefined || (sign && !kept.startsWith(sign) && !wordsHave(after.nodes, sign))) {
      if (syntax.replacesInsideWords && translation.toLowerCase().includes(name)) continue;
      return `lacks ${oneLine(raw)}`;
    }
  }
  return undefined;
}

function wordsHave(nodes: readonly Node[], sign: string): boolean {
  return nodes.some((node) => isWords(node) && node.includes(sign));
}

/** A translator may add a case or drop one. Doing both at once is a case that was translated, and is never chosen. */
function caseFault(before: Inventory, after: Inventory): string | undefined {
  if (after.selectors.length === 0) return undefined;
  const labelsOf = ({ selectors }: Inventory, id: string): string[] =>
    selectors.filter((each) => each.id === id).flatMap(({ branches }) => [...branches.keys()]);
  for (const id of new Set(after.selectors.filter((each) => each.hasFixedLabels).map((each) => each.id))) {
    const [known, used] = [new Set(labelsOf(before, id)), new Set(labelsOf(after, id))];
    const added = [...used].find((label) => !known.has(label));
    const lost = [...known].find((label) => !used.has(label));
    if (added && lost) return `has the case "${oneLine(added)}" where the source has "${oneLine(lost)}"`;
  }
  return undefined;
}

/** A translator may spell out an embedded text, or embed another. Doing both at once is a key that was translated. */
function referenceFault(before: Inventory, after: Inventory): string | undefined {
  if (before.references.length === 0) return undefined;
  const [known, used] = [new Set(before.references), new Set(after.references)];
  const lost = before.references.find((name) => !used.has(name));
  const added = after.references.find((name) => !known.has(name));
  return lost && added ? `has ${oneLine(added)} where the source has ${oneLine(lost)}` : undefined;
}

function tagFault(
  original: Message,
  translated: Message,
  known: Set<string>,
  used: readonly string[],
): string | undefined {
  const strict = original.syntax.strictTags;
  // A numbered tag picks a component from a list; any other may be plain HTML.
  const unknown = used.find((tag) => !known.has(tag) && (strict || /^\d+$/.test(tag)) && tag !== "br");
  if (unknown && (strict || known.size > 0)) return `has <${unknown}>, which the source does not`;
  if (known.size === 0 || unpaired(original.nodes, known)) return undefined;
  const loose = unpaired(translated.nodes, known);
  return loose && `has a ${loose.kind === "open" ? `<${loose.tag}> that is not closed` : `stray </${loose.tag}>`}`;
}

function unpaired(nodes: readonly Node[], known: Set<string>): Placeholder | undefined {
  const tags = walk(nodes).filter(
    (node): node is Placeholder => (node.kind === "open" || node.kind === "close") && known.has(node.tag ?? ""),
  );
  const pairs = pairTags(tags);
  return tags.find((_, index) => !pairs.has(index));
}

/** A placeholder as a fault quotes it. */
export const oneLine = (raw: string): string => shorten(raw).replace(/\s+/g, " ");
