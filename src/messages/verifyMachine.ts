import { pluralForms } from "../catalog/plural.ts";
import { countMarked, takeAccessKey } from "./accessKey.ts";
import { expand, type Leaf, type Tree } from "./expand.ts";
import { protectLiterals } from "./literals.ts";
import type { MessageRules } from "./message.ts";
import { type Message, parse, walk } from "./parse.ts";
import { syntaxOf } from "./registry.ts";
import { hasWords, isWords, type Part, type Placeholder, pairTags, placeholdersOf, rawOf } from "./segment.ts";
import { isSelector, type Node, nestOf } from "./syntax.ts";
import { oneLine, runtimeFault } from "./verifyHuman.ts";

/**
 * What is wrong with a machine's translation, in one line. Every variant must hold exactly the source's placeholders,
 * with its tags nested, and every plural exactly the target's categories.
 * `parsedSource` spares a caller that has read the source already a second reading.
 */
export function verifyMachine(
  source: string,
  translation: string,
  rules: MessageRules,
  parsedSource?: Message,
): string | undefined {
  if (source.trim() && !translation.trim()) return "is empty";
  const original = parsedSource ?? parse(source, syntaxOf(source, rules.syntax));
  if ("fault" in original) return `the source text is malformed: ${original.fault}`;
  const translated = parse(translation, original.syntax);
  if ("fault" in translated) return translated.fault;
  const expanded = expand(original, rules);
  if ("fault" in expanded) return expanded.fault;
  const fault =
    formCountFault(expanded.tree, translated.nodes) ??
    runtimeFault(source, translation, rules, { original, translated }) ??
    categoryFault(translated.nodes, rules.targetCulture);
  return fault ?? treeFault(withoutLoneForm(expanded.tree, translated.nodes), translated.nodes, rules);
}

/** Between pipes, a plural with one form is a plain text. */
function withoutLoneForm(tree: Tree, nodes: readonly Node[]): Tree {
  if ("parts" in tree || !tree.selector.isWholeText || nodes.some(isSelector)) return tree;
  const [lone, second] = tree.branches.values();
  return lone && !second && "parts" in lone ? { ...lone, labels: new Map() } : tree;
}

/** A pipe that a reply adds would become one more form. */
function formCountFault(tree: Tree, nodes: readonly Node[]): string | undefined {
  const first = nodes[0];
  if (first === undefined || !isSelector(first) || !first.isWholeText) return undefined;
  const needed = "branches" in tree ? tree.branches.size : 1;
  return first.branches.size === needed
    ? undefined
    : `has ${first.branches.size} parts between pipes, and needs ${needed}`;
}

function treeFault(tree: Tree, nodes: readonly Node[], rules: MessageRules): string | undefined {
  if ("branches" in tree) return firstOf(tree.branches.values(), (branch) => treeFault(branch, nodes, rules));
  const parts = variant(nodes, tree.labels);
  const wrong = isWords(parts)
    ? parts
    : (placeholderFault(tree, parts) ?? wordFault(tree.parts, parts, rules) ?? nestFault(tree, parts, rules));
  return wrong && tree.labels.size > 0 ? `${wrong}, in the branch ${[...tree.labels.values()].join(" > ")}` : wrong;
}

/** Nests with the same code may have changed places, so any of them will do. */
function nestFault({ nests }: Leaf, parts: readonly Part[], rules: MessageRules): string | undefined {
  return firstOf(nests, ({ raw, nest, trees }) => {
    const twins = parts.map(nestOf).filter((twin) => twin?.id === nest.id && twin.branches.length === trees.length);
    const faults = twins.map((twin) =>
      firstOf(trees.entries(), ([at, tree]) => treeFault(tree, twin?.branches[at] ?? [], rules)),
    );
    return faults.includes(undefined) ? undefined : (faults[0] ?? `lacks ${oneLine(raw)}`);
  });
}

function firstOf<Item>(items: Iterable<Item>, faultOf: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const fault = faultOf(item);
    if (fault) return fault;
  }
  return undefined;
}

function categoryFault(nodes: readonly Node[], culture: string): string | undefined {
  for (const node of walk(nodes)) {
    if (!isSelector(node) || node.type === "select") continue;
    const wanted = pluralForms(culture, node.type).map((form) => form.category);
    const found = [...node.branches.keys()].filter((label) => !label.startsWith("="));
    if (found.length !== wanted.length || found.some((label) => !wanted.includes(label))) {
      return `has the plural forms ${found.join(", ")}, where ${culture} has ${wanted.join(", ")}`;
    }
  }
  return undefined;
}

/** The translation as it reads where these branches are taken, or a fault. */
function variant(nodes: readonly Node[], labels: Leaf["labels"]): Part[] | string {
  const parts: Part[] = [];
  const seen: string[] = [];
  const add = (node: Node): string | undefined => {
    if (!isSelector(node)) return void parts.push(node);
    const branch = node.branches.get(labels.get(node.id) ?? "");
    if (!branch) return `chooses by ${node.argument} otherwise than the source`;
    if (!seen.includes(node.id)) seen.push(node.id);
    return firstOf(branch, add);
  };
  return firstOf(nodes, add) ?? (seen.length < labels.size ? "lacks a selector" : parts);
}

/** Literals are ordinary text, and `wordFault` looks for them. */
function isExact(part: Part): part is Placeholder {
  return !isWords(part) && part.kind !== "literal";
}

/** Equal for placeholders that can stand for each other. */
function identityOf(part: Placeholder): string {
  let identity = nestOf(part)?.id ?? part.portable ?? part.raw;
  for (const each of part.inner ?? []) identity += `\0${each.countOf ?? ""}`;
  return identity;
}

function placeholderFault(leaf: Leaf, parts: readonly Part[]): string | undefined {
  const owed = new Map<string, Placeholder[]>();
  let hasTags = false;
  for (const placeholder of leaf.parts) {
    if (!isExact(placeholder)) continue;
    const identity = identityOf(placeholder);
    if (!owed.get(identity)?.push(placeholder)) owed.set(identity, [placeholder]);
    hasTags ||= placeholder.kind === "open";
  }
  for (const placeholder of parts) {
    if (!isExact(placeholder)) continue;
    const alike = owed.get(identityOf(placeholder));
    // "A seat" may become "# place", where the form covers more numbers than the source's does.
    if (!alike && placeholder.countOf) continue;
    // An escaped brace shows a brace and nothing else.
    if (!alike?.length && !placeholder.argument && /^(?:\{\{|\}\})$/.test(placeholder.raw)) continue;
    if (!alike?.pop()) return `has ${oneLine(placeholder.raw)}${alike ? " too often" : ", which the source does not"}`;
  }
  for (const lost of owed.values()) if (lost[0]) return `lacks ${oneLine(lost[0].raw)}`;
  return hasTags && pairTags(parts).size < pairTags(leaf.parts).size
    ? "has tags that are not nested as the source's are"
    : undefined;
}

function wordFault(source: readonly Part[], parts: readonly Part[], rules: MessageRules): string | undefined {
  const unmarked = takeAccessKey(source, rules.accessKey);
  const original = protectLiterals(unmarked.parts, rules.keep);
  if (hasWords(original) && !hasWords(parts)) return "has no words";
  const { accessKey } = rules;
  const literals = placeholdersOf(original).filter(({ kind }) => kind === "literal");
  if (literals.length > 0) {
    const plain = (text: string): string => (accessKey ? text.replaceAll(accessKey, "") : text);
    const text = plain(parts.map(rawOf).join(""));
    for (const raw of new Set(literals.map(rawOf))) if (!text.includes(plain(raw))) return `lacks ${oneLine(raw)}`;
  }
  if (accessKey && unmarked.key) {
    const marked = countMarked(parts, accessKey);
    if (marked < 1 || marked > countMarked(source, accessKey)) return `has ${marked} access keys, and the source one`;
  }
  return undefined;
}
