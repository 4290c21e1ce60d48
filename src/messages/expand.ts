import { grouped } from "../wording/count.ts";
import { choicesFor, countArgument } from "./count.ts";
import type { MessageRules } from "./message.ts";
import { type Message, maxDepth, walk } from "./parse.ts";
import { isWords, joinWords, type Part, placeholdersOf, rawOf } from "./segment.ts";
import { type Choice, type Cursor, isSelector, type Nest, type Node, nestOf, type Selector } from "./syntax.ts";
import { textLimit } from "./textLimit.ts";

/** The whole text, as it reads for one combination of branches. */
export interface Leaf {
  readonly parts: readonly Part[];
  /** The innermost selector. */
  readonly parent: Cursor["parent"];
  /** The branch taken, by selector id. */
  readonly labels: ReadonlyMap<string, string>;
  readonly nests: readonly NestedTrees[];
}

/** A placeholder that has texts of its own, with a tree for each text. */
interface NestedTrees {
  readonly raw: string;
  readonly nest: Nest;
  readonly trees: readonly Tree[];
}

export type Tree = Leaf | { readonly selector: Selector; readonly branches: ReadonlyMap<string, Tree> };

const maxLeaves = 500;
const noLabels: Leaf["labels"] = new Map();

/** Moves the text around selectors into their branches, and gives plurals the target's categories. */
export function expand(message: Message, rules: MessageRules): { tree: Tree; leaves: Leaf[] } | { fault: string } {
  const leaves: Leaf[] = [];
  let nestCount = 0;
  // Each variant repeats the text around its selectors, so together they can be far longer than the text.
  let characters = 0;
  function grow(nodes: readonly Node[], parent: Leaf["parent"], labels: Leaf["labels"]): Tree | undefined {
    const selectors = walk(nodes).filter(isSelector);
    // With an offset, `#` has no other spelling, and it only works in the innermost selector.
    const selector = selectors.find(({ offset }) => offset === 0) ?? selectors[0];
    if (!selector) {
      const nests: NestedTrees[] = [];
      const leaf = { parts: withFormSample(joinWords(nodes as Part[]), rules), parent, labels, nests };
      if (labels.size > 0) for (const part of leaf.parts) characters += rawOf(part).length;
      if (leaves.push(leaf) > maxLeaves || characters > textLimit) return undefined;
      for (const part of placeholdersOf(leaf.parts)) {
        const nest = nestOf(part);
        if (!nest) continue;
        if (++nestCount > maxLeaves) return undefined;
        const trees = nest.branches.flatMap((each) => grow(each, nest.parent, noLabels) ?? []);
        if (trees.length !== nest.branches.length) return undefined;
        nests.push({ raw: part.raw, nest, trees });
      }
      return leaf;
    }
    if (labels.size >= maxDepth) return undefined;
    const branches = new Map<string, Tree>();
    const alike = selectors.filter(({ id }) => id === selector.id);
    for (const choice of choicesFor(selector, alike, rules)) {
      const tree = grow(choose(nodes, selector, choice), selector, new Map(labels).set(selector.id, choice.label));
      if (!tree) return undefined;
      branches.set(choice.label, tree);
    }
    return { selector, branches };
  }
  const tree = grow(message.nodes, undefined, noLabels);
  if (tree) return { tree, leaves };
  if (characters > textLimit) return { fault: `its variants are over the limit of ${grouped(textLimit)} characters` };
  return { fault: `it has more than ${maxDepth} selectors or ${maxLeaves} variants` };
}

/** Spells the tree, given the text of each leaf in order. */
export function printTree(tree: Tree, texts: Iterator<string>): string {
  if ("parts" in tree) {
    let text: string = texts.next().value;
    for (const { raw, nest, trees } of tree.nests) {
      const translated = nest.print(trees.map((each) => printTree(each, texts)));
      text = text.replaceAll(raw, () => translated);
    }
    return text;
  }
  return tree.selector.print(new Map([...tree.branches].map(([label, branch]) => [label, printTree(branch, texts)])));
}

function choose(nodes: readonly Node[], selector: Selector, choice: Choice): Node[] {
  return nodes.flatMap((node): Node | Node[] => {
    if (isWords(node)) return node;
    if (!isSelector(node)) {
      const plain = selector.offset === 0 && /^(?:\{[^,]*(?:,\s*number\s*)?\}$|[:%]|\$\d)/.test(node.raw);
      const isCount = node.inner
        ? false
        : node.countOf
          ? node.countOf === selector.id
          : plain && node.argument === selector.argument;
      return isCount && choice.sample !== undefined ? { ...node, sample: choice.sample } : node;
    }
    if (node.id === selector.id) {
      const label = choice.from.find((candidate) => node.branches.has(candidate)) ?? "other";
      return choose(node.branches.get(label) ?? [], selector, choice);
    }
    const branches = [...node.branches].map(([label, branch]) => [label, choose(branch, selector, choice)] as const);
    return { ...node, branches: new Map(branches) };
  });
}

function withFormSample(parts: readonly Part[], { form }: MessageRules): readonly Part[] {
  const count = form && countArgument(placeholdersOf(parts).flatMap((placeholder) => placeholder.argument ?? []));
  if (!count) return parts;
  return parts.map((part) =>
    !isWords(part) && part.argument === count && !part.inner ? { ...part, sample: form.sample } : part,
  );
}
