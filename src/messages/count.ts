import { categoryOf, pluralForms } from "../catalog/plural.ts";
import type { MessageRules } from "./message.ts";
import { walk } from "./parse.ts";
import type { Choice, Node, Selector } from "./syntax.ts";

const countName = /^\W+(?:count|smart_count|PluralCount|n|num|number)\W*$/i;

/** The argument that holds the number, in a text that is one plural form. */
export function countArgument(names: readonly string[]): string | undefined {
  const numeric = [...new Set(names)].filter((name) => /^%\d+\$d$/.test(name));
  const sole = new Set(names).size === 1 && /^(?:\{0\}|%1\$[s@])$/.test(names[0] ?? "") ? names[0] : undefined;
  return names.find((name) => countName.test(name)) ?? (numeric.length === 1 ? numeric[0] : sole);
}

/** The target's branches for selectors that share an id. */
export function choicesFor(first: Selector, all: readonly Selector[], rules: MessageRules): Choice[] {
  if (first.choices) return first.choices(rules);
  const { type, offset } = first;
  const labels = new Set(all.flatMap((selector) => [...selector.branches.keys()]));
  if (type === "select") return [...labels].map((label) => ({ label, from: [label, "other"] }));
  const inSource = (number: number): string => categoryOf(number, rules.sourceCulture, type);
  const exact = [...labels].filter((label) => label.startsWith("="));
  const showsCount = (branch: readonly Node[] = []): boolean =>
    [...walk(branch)].some((node) => node.kind === "value" && node.argument === first.argument);
  // Russian's `one` also takes 21, so it cannot be made from "a seat", nor from a 1 that `=1` has taken.
  const suits = (number: number): boolean =>
    !labels.has(`=${number + offset}`) &&
    (showsCount(first.branches.get(inSource(number)) ?? first.branches.get("other")) ||
      !showsCount(first.branches.get("other")));
  return [
    ...exact.map((label) => {
      const sample = Number(label.slice(1)) - offset;
      return { label, from: [label, inSource(sample), "other"], ...(sample >= 0 && { sample }) };
    }),
    ...pluralForms(rules.targetCulture, type).map(({ category, sample: usual }) => {
      // "1st" is often spelled out or given an ending of its own, which would not do for every number.
      const candidates = [...(type === "ordinal" && category === "other" ? [5] : []), usual, 21, 22, 25, 101, 102];
      const sample = candidates.find((n) => categoryOf(n, rules.targetCulture, type) === category && suits(n)) ?? usual;
      return { label: category, sample, from: [inSource(sample), "other"] };
    }),
  ];
}
