import { foldCulture } from "../../catalog/culture.ts";
import type { Change, Entry } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import type { EditResult, Format, ReadContext } from "../format.ts";

/** One text in one language. Its key is its row's position and its language's code. */
export interface Cell extends Entry {
  readonly key: readonly [row: number, code: string];
}

/** JSON or `.lpack`. */
export interface Notation {
  cells(text: string): readonly Cell[];
  whyRefused?(text: string): string | undefined;
  /** The keys are those of cells. A row beyond the last is a new one. */
  edit(text: string, changes: readonly Change[]): EditResult;
}

/** The runtime finds a row by any of its texts, whatever their case. */
const fold = (text: string): string => text.toLowerCase();

/** VeyDlin's packs, whose rows have no keys. A row's source text serves as one, so rows may move. */
export function packFormat(notation: Notation): Format {
  return {
    ignoresCase: true,
    keyIsText: false,
    cultures: (text) => [...new Set(notation.cells(text).map(({ key }) => key[1]))],
    read(text, context) {
      const { own, sources } = columnsOf(notation.cells(text), context);
      return own.flatMap((cell) => {
        const source = sources.get(cell.key[0])?.text;
        return source ? [{ ...cell, key: [source] }] : [];
      });
    },
    edit(text, changes, context) {
      const cells = notation.cells(text);
      const { own, sources } = columnsOf(cells, context);
      const code = own[0]?.key[1] ?? context.spelling ?? context.culture;
      const sourceCode = [...sources.values()][0]?.key[1] ?? context.sourceCulture ?? "en";
      const rows = new Map([...sources].map(([row, cell]) => [fold(cell.text), row]));
      const texts = new Map(own.map((cell) => [cell.key[0], cell.text]));
      const rowOf = ({ key }: Change): number | undefined => rows.get(fold(String(key[0])));
      // A text that is set or removed frees its old one for another row, but only once that has happened.
      const taken = new Map(own.map((cell) => [fold(cell.text), cell.key[0]]));
      let next = (cells.at(-1)?.key[0] ?? -1) + 1;
      const refused: { key: Key; reason: string }[] = [];
      const relayed: Change[] = [];
      for (const change of changes.toSorted((a, b) => (rowOf(a) ?? next) - (rowOf(b) ?? next))) {
        const [row, source] = [rowOf(change), String(change.key[0])];
        const wanted = change.text || undefined;
        if (wanted === (row === undefined ? undefined : texts.get(row))) continue;
        const reason =
          whyRefused(change, row, taken, context) ??
          [source, wanted].map((each) => each && notation.whyRefused?.(each)).find(Boolean);
        if (reason) {
          refused.push({ key: change.key, reason });
          continue;
        }
        const at = row ?? next++;
        if (row === undefined && !context.isSource) relayed.push({ key: [at, sourceCode], text: source });
        relayed.push({ key: [at, code], text: wanted });
        taken.delete(fold(texts.get(at) ?? ""));
        if (wanted) taken.set(fold(wanted), at);
      }
      const result = notation.edit(text, relayed);
      const keyOf = ([row]: Key): Key => [sources.get(Number(row))?.text ?? ""];
      return {
        edits: result.edits,
        refused: [...refused, ...result.refused.map(({ key, reason }) => ({ key: keyOf(key), reason }))],
      };
    },
  };
}

function columnsOf(
  cells: readonly Cell[],
  { culture, spelling = culture, sourceCulture = "en", isSource }: ReadContext,
): { own: Cell[]; sources: Map<number, Cell> } {
  const column = (...names: string[]): Cell[] =>
    cells.filter(({ key }) => names.some((name) => foldCulture(name) === foldCulture(key[1])));
  const own = column(culture, spelling);
  return { own, sources: new Map((isSource ? own : column(sourceCulture)).map((cell) => [cell.key[0], cell])) };
}

function whyRefused(
  { key, text }: Change,
  row: number | undefined,
  taken: ReadonlyMap<string, number>,
  { isSource }: ReadContext,
): string | undefined {
  if (key.length !== 1 || (isSource && (row !== undefined || text !== key[0])))
    return "A pack has no keys: a row goes by its source text.";
  const holder = text ? taken.get(fold(text)) : undefined;
  if (holder === undefined || holder === row) return undefined;
  return `Row ${holder + 1} has "${text}" already, and a pack that has a text twice does not load. Word one of them differently.`;
}
