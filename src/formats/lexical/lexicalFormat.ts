import type { Change, Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { type PluralKeys, pluralCategories } from "../../catalog/plural.ts";
import type { EditContext, EditResult, Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { relayChanges } from "../kit/relayChanges.ts";
import { type Line, Lines, linesOf, type Path, type Written } from "./Lines.ts";

/** What to do to a file: to one of its texts, or to one that is to be added. */
export interface Task<Of extends Written> {
  readonly written: Of | undefined;
  readonly path: Path;
  /** Absent where the line stays as it is, and only shows where new ones go. */
  readonly change?: Change;
}

/** INI, JSON or XML. */
export interface Notation<Of extends Written> {
  parse(text: string): readonly Of[];
  /** The tasks are in the source's order. `others` are the other cultures' lines. */
  edit(text: string, tasks: readonly Task<Of>[], others: readonly Of[], context: EditContext): EditResult;
}

/** `N:one`, and `N1:one` for the second argument. */
const plurals: PluralKeys = {
  split(key) {
    const [, name, category = ""] = /^(N\d*):(\w+)$/.exec(String(key.at(-1))) ?? [];
    return name && pluralCategories.includes(category)
      ? { base: key.with(-1, name), category, type: "cardinal" }
      : undefined;
  },
  join: ({ base, category }) => base.with(-1, `${base.at(-1)}:${category}`),
};

export function lexicalFormat<Of extends Written>(notation: Notation<Of>): Format {
  return {
    inherits: true,
    keyIsText: false,
    syntax: "lexical",
    plurals,
    cultures: (text) => [...new Set(linesOf(notation.parse(text)).map((line) => line.culture))].filter(Boolean),
    read: (text, context) => entriesOf(new Lines(notation.parse(text), context).own),
    edit(text, changes, context) {
      const lines = new Lines(notation.parse(text), context);
      const asSource = { culture: context.sourceCulture ?? "en", isSource: true };
      const pathOf = lines.speller(new Lines(parseModel(context.model, notation.parse) ?? [], asSource).own);
      const held = new Map<string, Of[]>();
      for (const { key, written } of lines.own)
        if (!held.get(keyId(key))?.push(written)) held.set(keyId(key), [written]);
      const wanted = new Map(changes.map((change) => [keyId(change.key), change]));
      const refused: { key: Key; reason: string }[] = [];
      const ids = new Set([...context.order.map(keyId), ...held.keys(), ...wanted.keys()]);
      const tasks = [...ids].flatMap((id): Task<Of>[] => {
        const change = wanted.get(id);
        const present = held.get(id)?.map((written) => ({ written, path: written.path, change }));
        if (change?.text === undefined) return present ?? [];
        if (present) return present.slice(-1);
        const path = pathOf(change.key);
        if (!path)
          refused.push({ key: change.key, reason: 'A Lexical key is made of parameters, such as "Key:Hello".' });
        return path ? [{ written: undefined, path, change }] : [];
      });
      const own = new Set(lines.own);
      const others = lines.all.filter((line) => !own.has(line)).map((line) => line.written);
      const result = notation.edit(text, tasks, others, context);
      return { edits: result.edits, refused: [...refused, ...result.refused] };
    },
  };
}

/** Ordinal forms are left to people: a key does not show that it is one. The runtime falls back to the plain text. */
function entriesOf(lines: readonly Line[]): Entry[] {
  const stemOf = (key: Key): string => keyId(key.filter((segment) => !/^N\d*:/.test(String(segment))));
  const ordinals = new Set(
    lines.filter(({ written }) => written.text.includes("{ordinal:")).map(({ key }) => stemOf(key)),
  );
  return lines.map(({ key, written: { text, line, comment } }) => {
    const locked = ordinals.size > 0 && stemOf(key) !== keyId(key) && ordinals.has(stemOf(key));
    return { key, text, line, ...(comment && { comment }), ...(locked && { locked }) };
  });
}

/** A text in a notation that has keys of its own. */
export interface Keyed extends Written {
  readonly key: Key;
}

/** Edits through such a notation's own editor. `keyOf` spells a new line's key. */
export function editByKeys(inner: Pick<Format, "edit">, keyOf: (path: Path) => Key): Notation<Keyed>["edit"] {
  return (text, tasks, others, context) => {
    const keys = tasks.map(({ written, path }) => written?.key ?? keyOf(path));
    const places = new Map<Change, Key[]>();
    for (const [index, { change }] of tasks.entries()) {
      if (change) places.set(change, [...(places.get(change) ?? []), keys[index] ?? []]);
    }
    const order = [...others.map(({ key }) => key), ...keys];
    return relayChanges(
      [...places.keys()],
      (change) => places.get(change) ?? [],
      (relayed) => inner.edit(text, relayed, { ...context, order }),
    );
  };
}
