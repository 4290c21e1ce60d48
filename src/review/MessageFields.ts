import { choicesFor } from "../messages/count.ts";
import type { MessageRules } from "../messages/message.ts";
import { syntaxOfPair } from "../messages/registry.ts";
import { isSelector, type Node, type Selector, type Syntax } from "../messages/syntax.ts";
import { parseWithSpans, type Span } from "./parseWithSpans.ts";

/** Words between the syntax of plurals and selects, which a person edits in a box of their own. */
export interface MessageField {
  /** The way to it through the selectors. It stays the same while the text keeps its structure. */
  readonly name: string;
  /** The branches that it is in, outermost first. None for the words around a selector. */
  readonly labels: readonly string[];
  /** A number that selects its branch. */
  readonly sample?: number;
  readonly source?: Span;
  /** None in a branch that the translation does not have yet. */
  readonly translation?: Span;
}

/** A text or a branch: a span of words before, between and after its selectors. */
interface Sequence {
  readonly words: readonly Span[];
  readonly selectors: readonly { readonly node: Selector; readonly branches: ReadonlyMap<string, Branch> }[];
}

interface Branch extends Sequence {
  readonly span: Span;
}

interface Place extends Pick<MessageField, "name" | "labels" | "sample"> {
  /** The part of the translation, or else the part of the source that gives it its structure. */
  readonly shape: Sequence;
  readonly isNew: boolean;
  readonly source: Sequence | undefined;
}

const mostFields = 40;

/** A text with plurals or selects inside, as one field for each branch that the target culture needs. */
export class MessageFields {
  /** Empty where the text has no selector, or cannot be taken apart. */
  readonly fields: readonly MessageField[];
  readonly #translation: string;
  readonly #rules: MessageRules;
  readonly #root: Place | undefined;

  constructor(source: string, translation: string, rules: MessageRules) {
    this.#translation = translation;
    this.#rules = rules;
    const syntax = syntaxOfPair(source, translation, rules.syntax);
    const original = sequenceOf(source, syntax);
    const shape = translation === "" ? original : sequenceOf(translation, syntax);
    this.#root = shape?.selectors.length
      ? { name: "", labels: [], shape, isNew: translation === "", source: original }
      : undefined;
    const fields = this.#root ? this.#fieldsAt(this.#root) : [];
    this.fields = fields.length > mostFields ? [] : fields;
  }

  /**
   * The translation with these fields changed. A branch that is left blank is left out. `gap` is the label of one
   * that cannot be, because the branches after it would shift.
   */
  join(changes: Readonly<Record<string, string>>): { text: string; gap?: string } {
    if (!this.#root) return { text: this.#translation };
    const gaps: string[] = [];
    const { text, isBlank } = this.#print(this.#root, changes, gaps);
    return isBlank ? { text: "" } : { text, gap: gaps[0] };
  }

  #fieldsAt(place: Place): MessageField[] {
    const { name, labels, sample, shape, isNew, source } = place;
    return shape.words.flatMap((span, index) => {
      const translation = isNew ? undefined : span;
      const original = sourceWords(source, shape, index);
      const isNeeded = shape.selectors.length === 0 || hasWords(translation) || hasWords(original);
      const own = isNeeded ? [{ name: `${name}${index}`, labels, sample, source: original, translation }] : [];
      return [...own, ...[...this.#branchesAt(place, index).values()].flatMap((branch) => this.#fieldsAt(branch))];
    });
  }

  /** The branches of a selector: those that the target needs, and any others that the translation has. */
  #branchesAt({ name, labels, shape, isNew, source }: Place, index: number): Map<string, Place> {
    const places = new Map<string, Place>();
    const selector = shape.selectors[index];
    if (!selector) return places;
    const { node, branches } = selector;
    const twin = source?.selectors.find((each) => each.node.id === node.id);
    const needed = choicesFor(twin?.node ?? node, [twin?.node ?? node], this.#rules);
    // Where a branch's position is its only label, another number of branches gives each another meaning.
    const isOwnLayout = node.choices !== undefined && !isNew && needed.length !== branches.size;
    if (isOwnLayout) needed.length = 0;
    const extra = isNew ? [] : [...branches.keys()].filter((label) => !needed.some((each) => each.label === label));
    const choices = [...needed, ...extra.map((label) => ({ label, sample: undefined, from: [label, "other"] }))];
    for (const { label, sample, from } of choices) {
      const original = from.map((each) => twin?.branches.get(each)).find(Boolean);
      const own = isNew ? undefined : branches.get(label);
      places.set(label, {
        name: `${name}${index}/${label}/`,
        labels: [...labels, node.choices && /^\d+$/.test(label) ? `form ${Number(label) + 1}` : label],
        sample: sample === undefined ? undefined : sample + node.offset,
        shape: own ?? original ?? { words: [[0, 0]], selectors: [] },
        isNew: own === undefined,
        source: original,
      });
    }
    return places;
  }

  #print(place: Place, changes: Readonly<Record<string, string>>, gaps: string[]): { text: string; isBlank: boolean } {
    const { name, shape, isNew } = place;
    let text = "";
    let isBlank = true;
    for (const [index, span] of shape.words.entries()) {
      const words = changes[`${name}${index}`] ?? (isNew ? "" : this.#translation.slice(...span));
      text += words;
      isBlank &&= words.trim() === "";
      const selector = shape.selectors[index];
      if (!selector) continue;
      const texts = new Map<string, string>();
      for (const [label, branch] of this.#branchesAt(place, index)) {
        const printed = this.#print(branch, changes, gaps);
        isBlank &&= printed.isBlank;
        if (!printed.isBlank || this.#isMeantBlank(branch)) texts.set(label, printed.text);
        else if (selector.node.choices) gaps.push(branch.labels.join(" · "));
      }
      const whole: Span = [span[1], (shape.words[index + 1] as Span)[0]];
      const hasSameLabels =
        !isNew &&
        texts.size === selector.branches.size &&
        [...texts.keys()].every((each) => selector.branches.has(each));
      text += hasSameLabels ? this.#splice(whole, selector.branches, texts) : selector.node.print(texts);
    }
    return { text, isBlank };
  }

  /** The branch has no words in the translation, or for a new one in the source, as `=0 {}` has none. */
  #isMeantBlank({ shape, isNew, source }: Place): boolean {
    if (isNew) return source !== undefined && source.selectors.length === 0 && !hasWords(source.words[0]);
    return shape.selectors.length === 0 && this.#translation.slice(...(shape.words[0] as Span)).trim() === "";
  }

  /** Keeps the selector's own spelling: its order, spaces and line breaks. */
  #splice([start, end]: Span, branches: ReadonlyMap<string, Branch>, texts: ReadonlyMap<string, string>): string {
    let text = "";
    let at = start;
    for (const [label, { span }] of branches) {
      text += this.#translation.slice(at, span[0]) + texts.get(label);
      at = span[1];
    }
    return text + this.#translation.slice(at, end);
  }
}

function hasWords(span: Span | undefined): boolean {
  return span !== undefined && span[1] > span[0];
}

/** The source's words at the same place, where it has as many selectors there. */
function sourceWords(source: Sequence | undefined, shape: Sequence, index: number): Span | undefined {
  if (source?.selectors.length === shape.selectors.length) return source.words[index];
  return source && shape.selectors.length === 0
    ? [source.words[0]?.[0] ?? 0, source.words.at(-1)?.[1] ?? 0]
    : undefined;
}

function sequenceOf(text: string, syntax: Syntax): Sequence | undefined {
  const { message, spans } = parseWithSpans(text, syntax);
  function cut(nodes: readonly Node[], span: Span | undefined): Branch | undefined {
    if (!span) return undefined;
    const words: Span[] = [];
    const selectors: Sequence["selectors"][number][] = [];
    let at = span[0];
    for (const node of nodes.filter(isSelector)) {
      const own = spans.get(node);
      const branches = new Map<string, Branch>();
      for (const [label, inner] of node.branches) {
        const branch = cut(inner, spans.get(inner));
        if (branch) branches.set(label, branch);
      }
      if (!own || branches.size < node.branches.size) return undefined;
      words.push([at, own[0]]);
      selectors.push({ node, branches });
      at = own[1];
    }
    return { span, words: [...words, [at, span[1]]], selectors };
  }
  return "fault" in message ? undefined : cut(message.nodes, [0, text.length]);
}
