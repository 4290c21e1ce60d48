import type { Entry } from "../../catalog/entry.ts";
import { asGoMessages } from "../kit/goMessages.ts";
import { lineCounter } from "../kit/lines.ts";
import { isCollection } from "../kit/literals/literal.ts";
import { readLiterals } from "../kit/literals/readLiterals.ts";
import { readNotes } from "../kit/notes.ts";
import type { TomlFile } from "./parseToml.ts";

/** A message's `description` and `hash` are no entries: they go with it when it is removed. */
export function readToml({ text, pairs }: TomlFile): Entry[] {
  const lineOf = lineCounter(text);
  const arrays = new Set<string>();
  const entries = pairs.flatMap(({ key, table, value, keyStart, comment }): Entry | Entry[] => {
    // The tables of `[[name]]` are told apart by a field, so their positions need not agree between files.
    // One locked entry stands for each array, so that reports name it.
    const position = table.key.findIndex((part) => typeof part === "number");
    if (position !== -1) {
      const name = `[[${table.key.slice(0, position).join(".")}]]`;
      if (value.kind === "constant" || arrays.has(name)) return [];
      arrays.add(name);
      return { key: [name], text: "", line: lineOf(keyStart), locked: true, computed: true };
    }
    if (isCollection(value))
      return readLiterals({ text, root: value }, undefined, lineOf).map((entry) => ({
        ...entry,
        key: [...key, ...entry.key],
      }));
    return value.kind === "string"
      ? { key, text: value.text, line: lineOf(keyStart), ...(comment && readNotes(comment)) }
      : [];
  });
  return asGoMessages(entries).filter((entry, index) => !entry.locked || entries[index]?.locked);
}
