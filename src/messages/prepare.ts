import { type PluralForm, pluralForms } from "../catalog/plural.ts";
import { takeAccessKey } from "./accessKey.ts";
import { expand, type Leaf, printTree } from "./expand.ts";
import { layOut } from "./layout.ts";
import { protectLiterals } from "./literals.ts";
import type { MessageRules } from "./message.ts";
import { type Message, parse } from "./parse.ts";
import { print } from "./print.ts";
import { syntaxOf } from "./registry.ts";
import { placeholdersOf, type Segment } from "./segment.ts";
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
      if (translated.length !== segments.length) {
        return { fault: `expected ${segments.length} translated segments, and got ${translated.length}` };
      }
      const texts: string[] = [];
      let used = 0;
      for (const variant of variants) {
        const result = variant.assemble(translated.slice(used, used + variant.segments.length));
        if ("fault" in result) return result;
        texts.push(result.text);
        used += variant.segments.length;
      }
      const text = printTree(expanded.tree, texts.values());
      const fault = verifyMachine(source, text, rules);
      return fault ? { fault } : { text };
    },
  };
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
