import { pluralForms } from "../catalog/plural.ts";
import { countMarked, takeAccessKey } from "./accessKey.ts";
import { expand, type Leaf, type Tree } from "./expand.ts";
import { protectLiterals } from "./literals.ts";
import type { MessageRules } from "./message.ts";
import { parse, walk } from "./parse.ts";
import { syntaxOf } from "./registry.ts";
import { hasWords, isWords, type Part, type Placeholder, pairTags, placeholdersOf, rawOf } from "./segment.ts";
import { isSelector, type Node, nestOf } from "./syntax.ts";
import { oneLine, verifyHuman } from "./verifyHuman.ts";

/**
 * What is wrong with a machine's translation, in one line. Every variant must hold exactly the source's placeholders,
 * with its tags nested, and every plural exactly the target's categories.
 */
export function verifyMachine(source: string, translation: string, rules: MessageRules): string | undefined {
  if (source.trim() && !translation.trim()) return "is empty";
  const syntax = syntaxOf(source, rules.syntax);
  const original = parse(source, syntax);
  if ("fault" in original) return `the source text is malformed: ${original.fault}`;
  const translated = parse(translation, syntax);
  if ("fault" in translated) return translated.fault;
  const expanded = expand(original, rules);
  if ("fault" in expanded) return expanded.fault;
  const fault =
    formCountFault(expanded.tree, translated.nodes) ??
    verifyHuman(source, translation, rules) ??
    categoryFault(translated.nodes, rules.targetCulture);
  return fault ?? treeFault(withoutLoneForm(expanded.tree, translated.nodes), translated.nodes, rules);
}

/** Between pipes, a plural with one form is a plain text. */
function withoutLoneForm(tree: Tree, nodes: readonly Node[]): Tree {
  const [lone, second] = "branches" in tree && !nodes.some(isSelector) ? tree.branches.values() : [];
  const isPlain = lone && !second && "parts" in lone && "selector" in tree && tree.selector.isWholeText;
  return isPlain ? { ...lone, labels: new Map() } : tree;
}

/** A pipe that a reply adds would become one more form. */
function formCountFault(tree: Tree, [first]: readonly Node[]): string | undefined {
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
  return firstOf(nests, ([{ raw }, { nest, trees }]) => {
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
  const seen = new Set<string>();
  let fault: string | undefined;
  const resolve = (list: readonly Node[]): Part[] =>
    list.flatMap((node) => {
      if (!isSelector(node)) return node;
      const branch = node.branches.get(labels.get(node.id) ?? "");
      if (branch) seen.add(node.id);
      else fault ??= `chooses by ${node.argument} otherwise than the source`;
      return resolve(branch ?? []);
    });
  const parts = resolve(nodes);
  return fault ?? (seen.size < labels.size ? "lacks a selector" : parts);
}

function placeholderFault(leaf: Leaf, parts: readonly Part[]): string | undefined {
  const identity = (part: Placeholder): string =>
    [nestOf(part)?.id ?? part.portable ?? part.raw, ...(part.inner ?? []).map((each) => each.countOf ?? "")].join("\0");
  const exact = (list: readonly Part[]): Placeholder[] => placeholdersOf(list).filter(({ kind }) => kind !== "literal");
  const owed = new Map<string, Placeholder[]>();
  for (const placeholder of exact(leaf.parts)) {
    const alike = owed.get(identity(placeholder)) ?? [];
    owed.set(identity(placeholder), alike);
    alike.push(placeholder);
  }
  for (const placeholder of exact(parts)) {
    const alike = owed.get(identity(placeholder));
    // "A seat" may become "# place", where the form covers more numbers than the source's does.
    if (!alike && placeholder.countOf) continue;
    // An escaped brace shows a brace and nothing else.
    if (!alike?.length && !placeholder.argument && /^(?:\{\{|\}\})$/.test(placeholder.raw)) continue;
    if (!alike?.pop()) return `has ${oneLine(placeholder.raw)}${alike ? " too often" : ", which the source does not"}`;
  }
  const lost = [...owed.values()].flat()[0];
  if (lost) return `lacks ${oneLine(lost.raw)}`;
  return pairTags(parts).size < pairTags(leaf.parts).size
    ? "has tags that are not nested as the source's are"
    : undefined;
}

function wordFault(source: readonly Part[], parts: readonly Part[], rules: MessageRules): string | undefined {
  const unmarked = takeAccessKey(source, rules.accessKey);
  const original = protectLiterals(unmarked.parts, rules.keep);
  if (hasWords(original) && !hasWords(parts)) return "has no words";
  const { accessKey } = rules;
  const plain = (text: string): string => (accessKey ? text.replaceAll(accessKey, "") : text);
  const text = plain(parts.map(rawOf).join(""));
  const kept = new Set(placeholdersOf(original).flatMap(({ kind, raw }) => (kind === "literal" ? raw : [])));
  for (const raw of kept) if (!text.includes(plain(raw))) return `lacks ${oneLine(raw)}`;
  if (accessKey && unmarked.key) {
    const marked = countMarked(parts, accessKey);
    if (marked < 1 || marked > countMarked(source, accessKey)) return `has ${marked} access keys, and the source one`;
  }
  return undefined;
}
