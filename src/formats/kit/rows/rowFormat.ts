import { idOf } from "../../../catalog/byKey.ts";
import type { Change } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import type { Edit, EditContext, EditResult, Format, ReadContext } from "../../format.ts";
import { parseModel, refuseConflicts } from "../guards.ts";
import { isBlank, lineEnd } from "../lines.ts";
import { anchor, type Setting, sortChanges } from "../sortChanges.ts";
import type { Dialect, Row, RowFile, Section, Speller } from "./row.ts";
import { followsBlankLine, gapStart, removeBlocks } from "./spliceBlocks.ts";

/** Reading and editing for a format whose entries are lines. */
export function rowFormat<File extends RowFile>(
  dialect: Dialect<File>,
): Pick<Format, "read" | "edit" | "ignoresCase" | "firstWins"> {
  const parse = (text: string, context: ReadContext): File => {
    refuseConflicts(text);
    return dialect.parse(text, context);
  };
  return {
    ignoresCase: dialect.ignoresCase,
    firstWins: dialect.firstWins,
    read: (text, context) => parse(text, context).rows.map((row) => row.entry),
    edit(text, changes, context) {
      const file = parse(isBlank(text) ? "" : text, context);
      const ofModel = { ...context, culture: context.sourceCulture ?? context.culture, isSource: true };
      const model = parseModel(context.model, (source) => parse(source, ofModel));
      const { edits, refused } = new RowEditor(dialect, file, model, context).edit(changes);
      return { edits: isBlank(text) ? edits.map((edit) => ({ ...edit, end: text.length })) : edits, refused };
    },
  };
}

interface Held {
  readonly key: Key;
  readonly text: string;
  readonly row: Row;
}

/** The new rows of one section. */
interface Group {
  readonly key: Key;
  readonly added: Setting[];
}

class RowEditor<File extends RowFile> {
  readonly #dialect: Dialect<File>;
  readonly #file: File;
  readonly #model: File | undefined;
  readonly #order: readonly Key[];
  readonly #speller: Speller;
  readonly #gap: string;
  readonly #edits: Edit[] = [];

  constructor(dialect: Dialect<File>, file: File, model: File | undefined, context: EditContext) {
    this.#dialect = dialect;
    this.#file = file;
    this.#model = model;
    this.#order = context.order;
    this.#speller = dialect.speller(file, model, context);
    this.#gap = rowGap(file) ?? rowGap(model) ?? "\n";
  }

  edit(changes: readonly Change[]): EditResult {
    const { text, rows } = this.#file;
    const held = rows.map((row): Held => ({ key: row.entry.key, text: row.entry.text, row }));
    const { replaced, removed, added, refused } = sortChanges(held, changes, {
      ...this.#dialect,
      whyRefused: (change, item) => this.#speller.whyRefused(change, item?.row),
    });
    for (const [{ row, text: before }, change] of replaced) {
      const value = before === change.text ? undefined : this.#speller.value(change, row);
      if (value !== undefined)
        this.#edits.push(typeof value === "string" ? { start: row.valueStart, end: row.valueEnd, text: value } : value);
    }
    const gone = new Set([...removed].map(({ row }) => row));
    if (added.length > 0) this.#insert(held, added, gone);
    const eol = lineEnd(text) ?? lineEnd(this.#model?.text ?? "") ?? "\n";
    const edits = this.#edits.map((edit) => ({ ...edit, text: edit.text.replaceAll("\n", eol) }));
    return { edits: edits.concat(removeBlocks(text, [...gone])), refused };
  }

  #sectionOf(key: Key): Key {
    return this.#speller.section ? key.slice(0, -1) : [];
  }

  #bySection<Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<string, Item[]> {
    const groups = new Map<string, Item[]>();
    for (const item of items) {
      const id = idOf(this.#sectionOf(keyOf(item)), this.#dialect);
      if (!groups.get(id)?.push(item)) groups.set(id, [item]);
    }
    return groups;
  }

  #insert(held: readonly Held[], added: readonly Setting[], gone: Set<Row>): void {
    const present = this.#bySection(held, ({ key }) => key);
    const orders = this.#bySection(this.#order, (key) => key);
    const headings = new Map(this.#file.sections?.map((section) => [idOf(section.key, this.#dialect), section]));
    const fresh: Group[] = [];
    for (const [id, news] of this.#bySection(added, ({ key }) => key)) {
      const rows = present.get(id) ?? [];
      const kept = rows.filter(({ row }) => !gone.has(row));
      for (const [after, group] of anchor(kept, news, orders.get(id) ?? [], this.#dialect)) {
        const [like, heading] = [(after ?? kept[0] ?? rows[0])?.row, headings.get(id)];
        if (!like && !heading) fresh.push({ key: this.#sectionOf(group[0]?.key ?? []), added: group });
        else if (!like) this.#put(heading?.end ?? 0, `\n${this.#spell(group)}`);
        else if (after) this.#put(like.end, this.#gap + this.#spell(group, like));
        // Where every row goes, the new ones take the place of the first.
        else if (gone.delete(like))
          this.#edits.push({ start: like.start, end: like.end, text: this.#spell(group, like) });
        else this.#put(like.top, this.#spell(group, like) + this.#gap);
      }
    }
    if (fresh.length > 0) this.#insertSections(fresh);
  }

  #insertSections(fresh: readonly Group[]): void {
    const { text, sections = [] } = this.#file;
    const gap = sectionGap(this.#file) ?? sectionGap(this.#model) ?? "\n\n";
    const spell = (groups: readonly Group[]): string =>
      groups
        .map(({ key, added }) => (key.length > 0 ? `${this.#speller.section?.(key)}\n` : "") + this.#spell(added))
        .join(gap);
    // Rows without a section can only stand above the first.
    const order = [[], ...this.#order.map((key) => this.#sectionOf(key))];
    const following = new Map<Section | undefined, Section | undefined>(
      [undefined, ...sections].map((each, index) => [each, sections[index]]),
    );
    for (const [after, groups] of anchor(sections, fresh, order, this.#dialect)) {
      const next = following.get(after);
      if (next) this.#put(next.top, spell(groups) + gap);
      else if (text !== "")
        this.#put(gapStart(text, text.length), (groups[0]?.key.length ? gap : this.#gap) + spell(groups));
      else this.#put(0, spell(groups) + (/[^\r\n]$/.test(this.#model?.text.slice(-1) ?? "") ? "" : "\n"));
    }
  }

  #spell(group: readonly Setting[], like?: Row): string {
    return group
      .map((change) => this.#speller.row(change, like ?? this.#file.rows[0] ?? this.#model?.rows[0]))
      .join(this.#gap);
  }

  #put(at: number, text: string): void {
    this.#edits.push({ start: at, end: at, text });
  }
}

/** A blank line between rows is the file's style only where nearly all of them have one. */
function rowGap(file: RowFile | undefined): string | undefined {
  const later = file?.rows.slice(1, 50) ?? [];
  if (!file || later.length === 0) return undefined;
  return later.filter(({ top }) => followsBlankLine(file.text, top)).length > later.length * 0.8 ? "\n\n" : "\n";
}

function sectionGap(file: RowFile | undefined): string | undefined {
  const second = file?.sections?.[1];
  return second && (followsBlankLine(file.text, second.top) ? "\n\n" : "\n");
}
