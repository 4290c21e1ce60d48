import { type PluralForm, pluralForms } from "../catalog/plural.ts";
import { takeAccessKey } from "./accessKey.ts";
import { expand, type Leaf, printTree } from "./expand.ts";
import { layOut } from "./layout.ts";
import { hasLiteral, protectLiterals } from "./literals.ts";
import type { MessageRules } from "./message.ts";
import { type Message, parse } from "./parse.ts";
import { print } from "./print.ts";
import { syntaxOf } from "./registry.ts";
import { hasWords, isWords, type Part, type Placeholder, placeholdersOf, type Segment } from "./segment.ts";
import type { Node } from "./syntax.ts";
import { verifyMachine } from "./verifyMachine.ts";

export type { Segment } from "./segment.ts";

export type Assembled = { text: string } | { fault: string };

export interface Prepared {
  /** What a service must translate. With none, `assemble([])` gives the result. */
  readonly segments: readonly Segment[];
  /** For each segment, the target's plural form that it is, where it is exactly one. */
  readonly forms?: readonly (PluralForm | undefined)[];
  /** Builds the verified text from one translation for each segment, in order. */
  assemble(translated: readonly Segment[]): Assembled;
}

/** Takes a source text apart into the sentences to translate, and keeps what is needed to put it together again. */
export function prepare(source: string, rules: MessageRules): Prepared {
  const message = parse(source, syntaxOf(source, rules.syntax));
  if ("fault" in message) return refuse(message.fault);
  if (isSentence(message, rules)) return new Sentence(source, message, rules);
  const expanded = expand(message, rules);
  if ("fault" in expanded) return refuse(expanded.fault);
  const variants = expanded.leaves.map((leaf) => prepareLeaf(leaf, message, rules));
  const segments = variants.flatMap((variant) => variant.segments);
  if (segments.length === 0 && expanded.tree === expanded.leaves[0]) {
    return { segments, assemble: () => ({ text: source }) };
  }
  return {
    segments,
    forms: expanded.leaves.flatMap((leaf, index) => (variants[index]?.segments ?? []).map(() => formOf(leaf, rules))),
    assemble(translated: readonly Segment[]): Assembled {
      if (translated.length !== segments.length) return miscount(segments.length, translated);
      const texts: string[] = [];
      let used = 0;
      for (const variant of variants) {
        const result = variant.assemble(translated.slice(used, used + variant.segments.length));
        if ("fault" in result) return result;
        texts.push(result.text);
        used += variant.segments.length;
      }
      const text = printTree(expanded.tree, texts.values());
      const fault = verifyMachine(source, text, rules, message);
      return fault ? { fault } : { text };
    },
  };
}

const ordinaryWords = /^[\p{L}\p{M}\p{N} .,:;!?'’"“”()[\]/…-]*$/u;

/** Most texts are one line of words and values, with nothing to expand, lay out or protect. */
function isSentence({ nodes, strays }: Message, { form, keep }: MessageRules): boolean {
  const [first, last] = [nodes[0], nodes.at(-1)];
  const isPadded = (isWords(first) && first.startsWith(" ")) || (isWords(last) && last.endsWith(" "));
  if (form || keep || strays || isPadded) return false;
  return (
    nodes.every((node) => (isWords(node) ? ordinaryWords.test(node) && !hasLiteral(node) : isValue(node))) &&
    hasWords(nodes as Part[])
  );
}

function isValue(node: Exclude<Node, string>): node is Placeholder {
  return node.kind === "value" && !node.inner && !node.tag && !node.sequential && !node.reference;
}

class Sentence implements Prepared {
  readonly segments: readonly [Segment];
  readonly #source: string;
  readonly #message: Message;
  readonly #rules: MessageRules;

  constructor(source: string, message: Message, rules: MessageRules) {
    this.segments = [message.nodes as Segment];
    this.#source = source;
    this.#message = message;
    this.#rules = rules;
  }

  assemble(translated: readonly Segment[]): Assembled {
    if (translated.length !== 1) return miscount(1, translated);
    const printed = print(translated[0] as Segment, this.#message, undefined, false);
    if ("fault" in printed) return printed;
    const fault = verifyMachine(this.#source, printed.text, this.#rules, this.#message);
    return fault ? { fault } : printed;
  }
}

function miscount(expected: number, translated: readonly Segment[]): Assembled {
  return { fault: `expected ${expected} translated segments, and got ${translated.length}` };
}

function formOf({ parent, labels, parts }: Leaf, { form, targetCulture }: MessageRules): PluralForm | undefined {
  if (!parent) return form;
  if (parent.type !== "cardinal" || labels.size > 1 || form) return undefined;
  const usual = pluralForms(targetCulture, parent.type).find(({ category }) => category === labels.get(parent.id));
  const sample = placeholdersOf(parts).find((placeholder) => placeholder.sample !== undefined)?.sample;
  return usual && { category: usual.category, sample: sample ?? usual.sample };
}

function refuse(reason: string): Prepared {
  return { segments: [], assemble: () => ({ fault: `the source text cannot be translated: ${reason}` }) };
}

function prepareLeaf(leaf: Leaf, message: Message, rules: MessageRules): Prepared {
  const accessKey = takeAccessKey(leaf.parts, rules.accessKey);
  const layout = layOut(protectLiterals(accessKey.parts, rules.keep));
  const order = placeholdersOf(leaf.parts).filter((placeholder) => placeholder.sequential);
  return {
    segments: layout.segments,
    assemble(translated: readonly Segment[]): Assembled {
      const parts = accessKey.putBack(layout.fill(translated));
      const reordered = placeholdersOf(parts)
        .filter((placeholder) => placeholder.sequential)
        .some((placeholder, index) => placeholder.argument !== order[index]?.argument);
      if (reordered && order.some((placeholder) => !placeholder.portable)) {
        return { fault: "the translation reorders placeholders that are filled in order" };
      }
      return print(parts, message, leaf.parent, reordered);
    },
  };
}
