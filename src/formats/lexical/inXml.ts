import type { Key } from "../../catalog/key.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext, EditResult, Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { indentAt, isBlank, lineEnd } from "../kit/lines.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { attribute, isSelfClosing } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute, whyUnwritable } from "../kit/xml/escape.ts";
import { insertChildren, leadOf, removeElement, setAttribute, setText, spaceBefore } from "../kit/xml/splice.ts";
import { type Parameter, type Path, segmentOf } from "./Lines.ts";
import { lexicalFormat, type Task } from "./lexicalFormat.ts";
import { type Branch, type Leaf, parseTree, prefixesOf, type Tree, urn } from "./parseTree.ts";

export const lexicalXml: Format = lexicalFormat<Leaf>({
  parse: (xml) => (isBlank(xml) ? [] : parseTree(xml).leaves),
  edit(xml, tasks, _others, context): EditResult {
    // The tasks point into the tree that was read.
    let root = tasks.find((task) => task.written)?.written?.branch;
    while (root?.parent) root = root.parent;
    const model = parseModel(context.model, parseTree);
    const edit = (text: string): EditResult =>
      new TreeEditor({ xml: text, root: root ?? parseTree(text).root }, model).edit(tasks);
    return isBlank(xml) ? editAsNew(xml, emptyLike(model, context), edit) : edit(xml);
  },
});

function emptyLike(model: Tree | undefined, { spelling, culture }: EditContext): string {
  if (!model)
    return `<?xml version="1.0" encoding="UTF-8"?>\n<Localization xmlns:Key="${urn}:Key" xmlns="${urn}">\n</Localization>\n`;
  const {
    xml,
    root: { element },
  } = model;
  const named = attribute(element, "Culture") ? setAttribute(xml, element, "Culture", spelling ?? culture) : [];
  const end = element.contentEnd - spaceBefore(xml, element.contentEnd).length;
  return applyEdits(xml, isSelfClosing(element) ? named : [...named, { start: element.contentStart, end, text: "" }]);
}

/** An element to be added. */
interface Sprout {
  readonly level: readonly Parameter[];
  readonly children: Map<string, Sprout>;
  text?: string;
}

const idOf = (level: readonly Parameter[]): string => JSON.stringify(level);

class TreeEditor {
  readonly #tree: Tree;
  readonly #eol: string;
  readonly #unit: string;
  readonly #prefixes: ReadonlyMap<string, string>;
  readonly #edits: Edit[] = [];
  readonly #gone = new Set<Branch>();
  readonly #children = new Map<Branch, Map<string, Branch>>();
  readonly #sprouts = new Map<Branch, Map<string, Sprout>>();
  /** For each element, the child that holds the culture's latest line, and the new children by the one they follow. */
  readonly #latest = new Map<Branch, Branch>();
  readonly #earliest = new Map<Branch, Branch>();
  readonly #added = new Map<Branch, Map<Branch | undefined, Sprout[]>>();

  constructor(tree: Tree, model: Tree | undefined) {
    this.#tree = tree;
    this.#eol = lineEnd(tree.xml) ?? "\n";
    const unitOf = (of: Tree | undefined): string | undefined =>
      of?.root.children[0] && indentAt(of.xml, of.root.children[0].element.start);
    this.#unit = unitOf(tree) ?? unitOf(model) ?? "  ";
    this.#prefixes = new Map([...prefixesOf(tree.root.element, new Map())].map(([prefix, name]) => [name, prefix]));
  }

  edit(tasks: readonly Task<Leaf>[]): EditResult {
    const refused: { key: Key; reason: string }[] = [];
    const removed = new Set(
      tasks.filter(({ change }) => change && change.text === undefined).map((task) => task.written?.branch),
    );
    const vanishes = (branch: Branch): boolean => removed.has(branch) && branch.children.every(vanishes);
    for (const branch of removed) if (branch && vanishes(branch)) this.#gone.add(branch);
    for (const { written, path, change } of tasks) {
      const reason = change?.text === undefined ? undefined : whyRefused(change.text, path);
      if (change && reason) refused.push({ key: change.key, reason });
      else if (change && written) this.#change(written, change.text);
      else if (change?.text !== undefined) this.#add(path, change.text);
      for (let at = written?.branch; at?.parent && !this.#gone.has(at); at = at.parent) {
        this.#latest.set(at.parent, at);
        if (!this.#earliest.has(at.parent)) this.#earliest.set(at.parent, at);
      }
    }
    for (const [parent, groups] of this.#added) {
      for (const [after, sprouts] of groups) this.#insert(parent, after, sprouts);
    }
    return { edits: this.#edits, refused };
  }

  #change({ branch, text: before }: Leaf, text: string | undefined): void {
    const { xml } = this.#tree;
    if (!this.#gone.has(branch)) {
      if (text !== before) this.#setText(branch, text ?? "");
    } else if (!branch.parent || !this.#gone.has(branch.parent)) {
      this.#edits.push(removeElement(xml, branch.element));
    }
  }

  #setText({ span, element }: Branch, text: string): void {
    const { xml } = this.#tree;
    const [first] = element.children;
    const spelled = escapeText(text, this.#eol);
    if (span) this.#edits.push({ ...span, text: spelled });
    else if (isSelfClosing(element)) this.#edits.push(setText(xml, element, text, this.#eol));
    else
      this.#edits.push({
        start: element.contentStart,
        end: element.contentStart,
        text: (first ? leadOf(xml, first, this.#eol) : "") + spelled,
      });
  }

  /** Goes down the elements that exist, and grows the rest. */
  #add(path: Path, text: string): void {
    const levels = this.#below(path);
    let parent = this.#tree.root;
    for (let next = this.#child(parent, levels[0]); next; next = this.#child(parent, levels[0])) {
      parent = next;
      levels.shift();
    }
    if (levels.length === 0) {
      this.#setText(parent, text);
      return;
    }
    let siblings = this.#sprouts.get(parent) ?? new Map<string, Sprout>();
    this.#sprouts.set(parent, siblings);
    for (const [depth, level] of levels.entries()) {
      const sprout: Sprout = siblings.get(idOf(level)) ?? { level, children: new Map() };
      if (depth === 0 && !siblings.has(idOf(level))) {
        const groups = this.#added.get(parent) ?? new Map<Branch | undefined, Sprout[]>();
        this.#added.set(parent, groups);
        if (!groups.get(this.#latest.get(parent))?.push(sprout)) groups.set(this.#latest.get(parent), [sprout]);
      }
      siblings.set(idOf(level), sprout);
      if (depth === levels.length - 1) sprout.text = text;
      siblings = sprout.children;
    }
  }

  /** The levels without what the root says already. */
  #below(path: Path): (readonly Parameter[])[] {
    const given = new Set(this.#tree.root.level.map(segmentOf));
    const levels = path.map((level) => level.filter((part) => !given.has(segmentOf(part))));
    return levels.filter((level) => level.length > 0);
  }

  #child(parent: Branch, level: readonly Parameter[] | undefined): Branch | undefined {
    let children = this.#children.get(parent);
    if (!children) {
      const usable = parent.children.filter((child) => !this.#gone.has(child) && !isSelfClosing(child.element));
      children = new Map(usable.map((child) => [idOf(child.level), child]));
      this.#children.set(parent, children);
    }
    return level && children.get(idOf(level));
  }

  #insert(parent: Branch, after: Branch | undefined, sprouts: readonly Sprout[]): void {
    const { xml } = this.#tree;
    const { element, span } = parent;
    const outer = this.#eol + (indentAt(xml, element.start) ?? "");
    const sample = after ?? parent.children.at(-1);
    const lead = sample ? leadOf(xml, sample.element, this.#eol) : outer + this.#unit;
    const spelled = sprouts.map((sprout) => lead + this.#spell(sprout, lead)).join("");
    const next = after ? undefined : this.#earliest.get(parent);
    const before = next ? parent.children[parent.children.indexOf(next) - 1] : sample;
    if (before || !span) {
      this.#edits.push(insertChildren(xml, element, before?.element, spelled, outer));
    } else {
      this.#edits.push({
        start: span.end,
        end: span.end,
        text: spelled + (span.end === element.contentEnd ? outer : ""),
      });
    }
  }

  #spell({ level, text, children }: Sprout, lead: string): string {
    const [name = "", value = "", isAttribute] = level[0] ?? [];
    const prefix = !isAttribute && /^[A-Za-z_][\w.-]*$/.test(value) ? this.#prefixes.get(name) : undefined;
    const tag = prefix ? `${prefix}:${value}` : "Line";
    const attributes = level.slice(prefix ? 1 : 0).map(([each, said], index, all) => {
      const repeats = all.slice(0, index).filter(([earlier]) => earlier === each).length;
      return ` ${each}${repeats > 0 ? `_${repeats}` : ""}=${quoteAttribute(said, '"')}`;
    });
    const inner = lead && lead + this.#unit;
    const words = text === undefined ? [] : [escapeText(text, this.#eol)];
    const parts = [...words, ...[...children.values()].map((child) => this.#spell(child, inner))];
    const content = children.size === 0 ? parts.join("") : parts.map((part) => inner + part).join("") + lead;
    return `<${tag}${attributes.join("")}>${content}</${tag}>`;
  }
}

function whyRefused(text: string, path: Path): string | undefined {
  if (text !== text.trim()) return "Lexical drops the white space around a text in XML.";
  return whyUnwritable(`${text} ${path.flat().join(" ")}`);
}
