import type { Change } from "../../catalog/entry.ts";
import { groupBy } from "../../catalog/groupBy.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { editThenRemove } from "../kit/editThenRemove.ts";
import { parseModel } from "../kit/guards.ts";
import { gatherWishes } from "../kit/json/wishes.ts";
import { indentAt, isBlank, lineEnd } from "../kit/lines.ts";
import { editLiterals } from "../kit/literals/editLiterals.ts";
import { LiteralComposer, type Notation } from "../kit/literals/LiteralComposer.ts";
import { isCollection } from "../kit/literals/literal.ts";
import { followsBlankLine, gapStart, removeBlocks } from "../kit/rows/spliceBlocks.ts";
import { anchor, type Setting } from "../kit/sortChanges.ts";
import { type Pair, parseToml, type Table, type TomlFile } from "./parseToml.ts";
import { readToml } from "./readToml.ts";

interface Spelled {
  readonly key: Key;
  readonly spelled: string;
}

const letters = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" }));
const quoteBasic = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]/gu, (each) => letters.get(each) ?? unicodeEscape(each))}"`;
const spellName = (name: string | number): string => (/^[\w-]+$/.test(`${name}`) ? `${name}` : quoteBasic(`${name}`));
/** The key and each of its beginnings, the longest first. */
const prefixesOf = (key: Key): Key[] => key.map((_, index) => key.slice(0, key.length - index));
const endOf = ({ pairs, headEnd }: Table): number => pairs.at(-1)?.end ?? headEnd;

export function editToml(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const model = parseModel(context.model, parseToml);
  return editThenRemove(
    text,
    changes,
    (settings) => new TomlEditor(parseToml(text), model, context.order).set(settings),
    (edited, removals) => new TomlEditor(parseToml(edited), model, context.order).remove(removals),
  );
}

/** A file's pairs and tables by their keys. */
class Index {
  readonly pairs: ReadonlyMap<string, Pair>;
  readonly tables: ReadonlyMap<string, Table>;
  /** For each key that holds others without a header of its own, as `a` does in `a.b = ""`: the table that it is in. */
  readonly dotted = new Map<string, Table>();
  /** Every key that holds others. */
  readonly parents = new Set<string>();

  constructor(file: TomlFile | undefined) {
    this.pairs = new Map(file?.pairs.map((pair) => [keyId(pair.key), pair]));
    this.tables = new Map(file?.tables.map((table) => [keyId(table.key), table]));
    for (const table of file?.tables ?? []) {
      for (const prefix of prefixesOf(table.key)) this.parents.add(keyId(prefix));
      for (const prefix of table.pairs.flatMap(({ key }) => prefixesOf(key).slice(1, key.length - table.key.length))) {
        this.dotted.set(keyId(prefix), table);
        this.parents.add(keyId(prefix));
      }
    }
  }

  /** The pair that has this key, or whose value would hold it. */
  holder(key: Key): Pair | undefined {
    return prefixesOf(key)
      .map((prefix) => this.pairs.get(keyId(prefix)))
      .find(Boolean);
  }

  /** The nearest table that a new pair with this key could stand in, and how much of the key is defined there. */
  nearest(key: Key): { table: Table; depth: number } | undefined {
    for (const prefix of prefixesOf(key).slice(1)) {
      const table = this.tables.get(keyId(prefix)) ?? this.dotted.get(keyId(prefix));
      if (table) return { table, depth: prefix.length };
    }
    return undefined;
  }
}

class TomlEditor {
  readonly #file: TomlFile;
  readonly #model: TomlFile | undefined;
  readonly #order: readonly Key[];
  readonly #own: Index;
  readonly #models: Index;
  /** The file that shows the style. */
  readonly #sample: TomlFile;
  readonly #eol: string;
  readonly #notation: Notation;

  constructor(file: TomlFile, model: TomlFile | undefined, order: readonly Key[]) {
    this.#file = file;
    this.#model = model;
    this.#order = order;
    this.#own = new Index(file);
    this.#models = new Index(model);
    this.#sample = file.pairs.length > 0 ? file : (model ?? file);
    const { text, pairs } = this.#sample;
    this.#eol = lineEnd(text) ?? lineEnd(model?.text ?? "") ?? "\n";
    const [first] = pairs;
    const literals = pairs.filter(({ value }) => text[value.start] === "'").length;
    this.#notation = {
      arrow: first ? text.slice(first.keyEnd, first.value.start).replace(/[ \t]+/g, " ") : " = ",
      brackets: (kind) => (kind === "array" ? ["[", "]"] : ["{", "}"]),
      key: spellName,
      text: (words) => (literals * 2 > pairs.length && !/['\p{Cc}]/u.test(words) ? `'${words}'` : quoteBasic(words)),
    };
  }

  set(settings: readonly Setting[]): EditResult {
    const refused: { key: Key; reason: string }[] = [];
    const edits: Edit[] = [];
    const taken = new Set(settings.flatMap(({ key }) => prefixesOf(key).slice(1).map(keyId)));
    const allowed = settings.filter((setting) => {
      const reason = this.#whyRefused(setting, taken);
      if (reason) refused.push({ key: setting.key, reason });
      return !reason;
    });
    const added: Spelled[] = [];
    for (const group of groupBy(allowed, ({ key }) => keyId(this.#pairKey(key))).values()) {
      const [{ key, text }] = group as [Setting];
      const pair = this.#own.holder(key);
      if (pair?.value.kind === "string") {
        if (pair.value.text !== text)
          edits.push({ start: pair.value.start, end: pair.value.end, text: this.#notation.text(text) });
        continue;
      }
      const result = pair ? this.#editValue(pair, group) : this.#newValue(this.#pairKey(key), group);
      for (const each of result.refused) refused.push(each);
      if ("spelled" in result) added.push({ key: this.#pairKey(key), spelled: result.spelled });
      else for (const edit of result.edits) edits.push(edit);
    }
    return { edits: edits.concat(this.#insert(added)), refused };
  }

  /** A table goes with its last text, unless it holds anything but a message's description and hash. */
  remove(removals: readonly Change[]): Edit[] {
    const { text, tables } = this.#file;
    const edits: Edit[] = [];
    const gone = new Set<Pair>();
    const entries = new Set(readToml(this.#file).map(({ key }) => keyId(key)));
    const counts = groupBy(readToml(this.#file), ({ key }) => keyId(this.#own.holder(key)?.key ?? key));
    for (const [id, group] of groupBy(
      removals.filter(({ key }) => entries.has(keyId(key))),
      ({ key }) => keyId(this.#pairKey(key)),
    )) {
      const pair = this.#own.pairs.get(id);
      if (pair && group.length === counts.get(id)?.length) gone.add(pair);
      else if (pair) for (const edit of this.#editValue(pair, group).edits) edits.push(edit);
    }
    const isNote = ({ key, value }: Pair): boolean => value.kind === "string" && !entries.has(keyId(key));
    const blocks = tables.flatMap((table) => {
      const removed = table.pairs.filter((pair) => gone.has(pair));
      const isEmptied =
        table.key.length > 0 && removed.length > 0 && table.pairs.every((pair) => gone.has(pair) || isNote(pair));
      return isEmptied ? [{ start: table.start, end: table.headEnd }, ...table.pairs] : removed;
    });
    return edits.concat(removeBlocks(text, blocks));
  }

  #whyRefused({ key, text }: Setting, taken: ReadonlySet<string>): string | undefined {
    if (!`${key.join(" ")} ${text}`.isWellFormed()) return "The text holds half a character.";
    if (this.#own.parents.has(keyId(key)) || taken.has(keyId(key))) return "The file has a table here.";
    if (typeof key[0] !== "string" || prefixesOf(key).some((prefix) => this.#own.tables.has(keyId([...prefix, 0]))))
      return "TOML cannot hold this key here.";
    const pair = this.#own.holder(key);
    if (!pair)
      return this.#own.parents.has(keyId(this.#pairKey(key)))
        ? "The file has a table where this key needs a list."
        : undefined;
    const fits = pair.key.length === key.length ? pair.value.kind === "string" : isCollection(pair.value);
    return fits ? undefined : "The file has another kind of value here.";
  }

  /** The key of the pair that holds a text: a list, or an inline table that the model has, is one pair. */
  #pairKey(key: Key): Key {
    const twin = this.#models.holder(key);
    const inline = twin && isCollection(twin.value) && !this.#own.parents.has(keyId(twin.key)) ? twin : undefined;
    const position = key.findIndex((part) => typeof part === "number");
    return (this.#own.holder(key) ?? inline)?.key ?? (position === -1 ? key : key.slice(0, position));
  }

  #within(key: Key, changes: readonly Change[]) {
    const twin = this.#models.pairs.get(keyId(key))?.value;
    const model = this.#model && isCollection(twin) ? { text: this.#model.text, root: twin } : undefined;
    return { model, changes: changes.map((change) => ({ ...change, key: change.key.slice(key.length) })) };
  }

  #editValue({ key, value }: Pair, group: readonly Change[]): EditResult {
    if (!isCollection(value)) return { edits: [], refused: [] };
    const { model, changes } = this.#within(key, group);
    const task = {
      file: { text: this.#file.text, root: value },
      model,
      notation: this.#notation,
      order: [],
      isInline: true,
    };
    const { edits, refused } = editLiterals(task, changes);
    return { edits, refused: refused.map((each) => ({ ...each, key: [...key, ...each.key] })) };
  }

  #newValue(key: Key, group: readonly Setting[]): { spelled: string; refused: EditResult["refused"] } {
    if (group[0]?.key.length === key.length) return { spelled: this.#notation.text(group[0].text), refused: [] };
    const { model, changes } = this.#within(key, group);
    const root = { kind: "object", start: 0, end: 0, close: 0, headEnd: 0, members: [] } as const;
    const composer = new LiteralComposer({ text: "", root }, model, this.#notation);
    const spelled = composer.value(gatherWishes(changes, []), model?.root, undefined);
    return { spelled, refused: composer.refused.map((each) => ({ ...each, key: [...key, ...each.key] })) };
  }

  /** The key of the table that a new pair goes into: the model's, unless the file has defined that much in another way. */
  #tableKey(key: Key): Key {
    const twin = this.#models.pairs.get(keyId(key))?.table ?? this.#models.nearest(key)?.table;
    const wanted = twin?.key ?? key.slice(0, -1);
    const nearest = this.#own.nearest(key);
    const isDotted = nearest !== undefined && nearest.depth > nearest.table.key.length;
    const table = nearest && (isDotted || nearest.depth >= wanted.length) ? nearest.table.key : wanted;
    // A dotted key may not add to a table that a header has defined, even in passing.
    const next = key.slice(0, table.length + 1);
    return !isDotted && next.length < key.length && this.#own.parents.has(keyId(next)) ? key.slice(0, -1) : table;
  }

  #insert(added: readonly Spelled[]): Edit[] {
    if (added.length === 0) return [];
    const { text, tables } = this.#file;
    const pairOrder = this.#order.map((key) => this.#pairKey(key));
    const tableKeyOf = (key: Key): Key => this.#own.pairs.get(keyId(key))?.table.key ?? this.#tableKey(key);
    const orders = groupBy(pairOrder, (key) => keyId(tableKeyOf(key)));
    const edits: Edit[] = [];
    const put = (at: number, spelled: string): number => edits.push({ start: at, end: at, text: spelled });
    const created: Spelled[] = [];
    let top = "";
    for (const [id, group] of groupBy(added, ({ key }) => keyId(this.#tableKey(key)))) {
      const key = this.#tableKey(group[0]?.key ?? []);
      const table = this.#own.tables.get(id);
      const like = table?.pairs.at(-1) ?? (key.length > 0 ? this.#sample.tables.at(-1)?.pairs[0] : undefined);
      const indent =
        like?.table.key.length || table?.pairs.length
          ? (indentAt(table?.pairs.length ? text : this.#sample.text, like?.keyStart ?? 0) ?? "")
          : "";
      const lines = group.map((each) => ({
        ...each,
        spelled:
          this.#eol +
          indent +
          each.key.slice(key.length).map(spellName).join(".") +
          this.#notation.arrow +
          each.spelled,
      }));
      for (const [kept, list] of anchor(table?.pairs ?? [], lines, orders.get(id) ?? [])) {
        const spelled = joined(list);
        if (!table) created.push({ key, spelled: `${this.#tableGap()}[${key.map(spellName).join(".")}]${spelled}` });
        else if (kept || key.length > 0) put(kept?.end ?? table.headEnd, spelled);
        else if (table.pairs[0]) put(this.#startOf(table.pairs[0]), spelled.slice(this.#eol.length) + this.#eol);
        else top = spelled;
      }
    }
    const [first, ...headed] = tables;
    const groups = anchor(headed, created, pairOrder.map(tableKeyOf));
    for (const [kept, list] of groups) if (kept) put(endOf(kept), joined(list));
    const leading = top + joined(groups.get(undefined) ?? []);
    if (leading === "") return edits;
    if (first.pairs.length > 0) put(endOf(first), leading);
    else if (headed[0]) put(this.#startOf(headed[0]), leading.trimStart() + this.#tableGap());
    else {
      const ending = this.#sample.pairs.length === 0 || /[\r\n]$/.test(this.#sample.text) ? this.#eol : "";
      const lead = isBlank(text) ? "" : this.#eol.repeat(2);
      edits.push({ start: gapStart(text, text.length), end: text.length, text: lead + leading.trimStart() + ending });
    }
    return edits;
  }

  /** Before the comments directly above it, unless they head the file. */
  #startOf({ start }: Pair | Table): number {
    const { text } = this.#file;
    let at = start;
    // A line that starts at 1 has only the file's empty first line above it.
    while (at > 1 && !followsBlankLine(text, at)) at = text.lastIndexOf("\n", at - 2) + 1;
    return at <= 1 ? start : at;
  }

  #tableGap(): string {
    const { text, tables } = this.#sample;
    const [last, isOnly] = [tables.at(-1), tables.length < 3];
    return this.#eol.repeat(
      isOnly || !last || text.slice(endOf(tables.at(-2) ?? last), last.start).split("\n").length > 2 ? 2 : 1,
    );
  }
}

function joined(list: readonly Spelled[]): string {
  return list.map(({ spelled }) => spelled).join("");
}
