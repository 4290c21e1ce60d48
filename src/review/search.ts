import type { Entry } from "../catalog/entry.ts";
import { keyName } from "../catalog/key.ts";
import type { Item } from "./items.ts";

/** An entry outlives a snapshot for as long as its file stays the same. */
const folded = new WeakMap<Entry, string>();

/** The words that a row must all have. */
export function searchTerms(search: string): string[] {
  return fold(search).split(/\s+/).filter(Boolean);
}

/** What a search looks through: the row's keys, texts and comments. */
export function searchText({ forms, stored }: Item): string {
  let text = stored ? wordsIn(stored) : "";
  for (const { entry } of forms) text += `${wordsIn(entry.source)}\n${entry.current ? wordsIn(entry.current) : ""}\n`;
  return text;
}

function wordsIn(entry: Entry): string {
  const words = folded.get(entry) ?? fold(`${keyName(entry.key)}\n${entry.text}\n${entry.comment ?? ""}`);
  folded.set(entry, words);
  return words;
}

/** A search ignores letter case, accents, and the optional vowel marks of Hebrew and Arabic. */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u05b0-\u05bc\u064b-\u0652]/g, "")
    .toLowerCase()
    .replaceAll("ς", "σ");
}
