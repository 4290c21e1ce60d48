import { byKey, idOf } from "../catalog/byKey.ts";
import { type Catalog, type CultureEntries, listIn, listsWithAllKeys, usable } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { hashText } from "../catalog/hashText.ts";
import type { Key } from "../catalog/key.ts";
import { baseKeyOf } from "../catalog/plural.ts";
import { textOfKey } from "../catalog/textOfKey.ts";
import { type CatalogLedger, hasRecords } from "../ledger/Ledger.ts";
import { markCultureDetails } from "./ownCultureValue.ts";
import { PeoplesTexts } from "./PeoplesTexts.ts";
import { type StoredEntries, storedEntriesOf } from "./StoredEntries.ts";
import { markVerbatim } from "./verbatim.ts";

/** What a catalog's cultures are translated from. */
export interface SourceTexts {
  readonly keyIsText: boolean;
  /** By key, in order. */
  readonly entries: ReadonlyMap<string, Entry>;
  /** Keys that stand for no text, because they look like identifiers. */
  readonly textless: ReadonlyMap<string, Entry>;
  /** As `hashText`, but it hashes each text once. */
  hashOf(text: string): string;
  storedIn(culture: string): StoredEntries;
}

type Texts = Pick<SourceTexts, "keyIsText" | "textless"> & { readonly entries: Map<string, Entry> };

/**
 * `vanished`: the ledger knows the catalog with a source, and it is now absent or empty. An editor half way through a
 * save looks like that, and translating the keys would replace every machine text.
 */
export function sourceTexts(
  catalog: Catalog,
  own: readonly Entry[],
  ledger: CatalogLedger,
  extra: readonly Entry[],
): SourceTexts | "vanished" {
  const texts = findTexts(catalog, own, ledger, extra);
  if (texts === "vanished") return texts;
  const inFile = listIn(catalog, catalog.sourceCulture);
  const hashes = new Map<string, string>();
  inFile.all().forEach(({ text }, position) => void hashes.set(text, inFile.hashAt(position)));
  const hashOf = (text: string): string => {
    const hash = hashes.get(text) ?? hashText(text);
    hashes.set(text, hash);
    return hash;
  };
  const source = { ...texts, hashOf, storedIn: storedEntriesOf(catalog, texts.entries.keys()) };
  const people = new PeoplesTexts(source, catalog, ledger);
  markVerbatim(texts.entries, catalog, people);
  markCultureDetails(texts.entries, catalog.sourceCulture, people);
  return source;
}

function findTexts(
  catalog: Catalog,
  own: readonly Entry[],
  ledger: CatalogLedger,
  extra: readonly Entry[],
): Texts | "vanished" {
  const entries = byKey(own, catalog.rules);
  const stated = catalog.rules.keyIsText;
  const isKnownKeyed = stated === undefined && !ledger.keyIsText && hasRecords(ledger);
  if (isKnownKeyed && entries.size === 0) return "vanished";
  if (isKnownKeyed || stated === false) return { keyIsText: false, entries, textless: new Map() };
  const isListOfKeys = listsOnlyKeys(own);
  if (isListOfKeys) for (const [id, { text, locked }] of entries) if (text === "" && !locked) entries.delete(id);
  const isKeyText = stated || ledger.keyIsText || entries.size === 0 || isListOfKeys;
  // A source of a few overrides, whatever their keys, stands beside cultures that have all the texts.
  const fewestSentences = hasTextsAsKeys(own) ? entries.size : Math.max(20, 4 * entries.size);
  const isFuller = (each: CultureEntries): boolean => usable(each).length >= fewestSentences;
  if (!isKeyText && !hasTextsAsKeys(own) && ![...catalog.cultures.values()].some(isFuller))
    return { keyIsText: false, entries, textless: new Map() };

  const others = keysBeyond(catalog, entries);
  const sentences = [...others.values()].filter((entry) => isSentence(entry.key)).length;
  // With no ledger to say so, a source that lacks most of the texts has gained entries, not lost them.
  if (!isKeyText && sentences < fewestSentences) return { keyIsText: false, entries, textless: new Map() };

  const sure = [...others.values()].filter((entry) => textOfKey(entry.key, false) !== undefined).length;
  const isAmongTexts = stated === true || ledger.keyIsText || sure * 2 >= others.size;
  const textless = new Map<string, Entry>();
  for (const [id, { key, locked, keep }] of others) {
    const text = textOfKey(baseKeyOf(key, catalog.rules), isAmongTexts);
    if (text === undefined && !locked) textless.set(id, { key, text: "" });
    else entries.set(id, { key, text: text ?? "", locked, keep });
  }
  for (const entry of extra) {
    const id = idOf(entry.key, catalog.rules);
    if (!entries.has(id)) entries.set(id, entry);
    textless.delete(id);
  }
  return { keyIsText: entries.size > 0, entries, textless };
}

function keysBeyond(catalog: Catalog, source: ReadonlyMap<string, Entry>): Map<string, Entry> {
  const others = new Map<string, Entry>();
  for (const list of listsWithAllKeys(catalog)) {
    list.ids(catalog.rules).forEach((id, position) => {
      if (!source.has(id) && !others.has(id)) others.set(id, list.at(position));
    });
  }
  return others;
}

/** An extractor may list sentences as keys and leave their values blank, since the runtime then shows the key. */
function listsOnlyKeys(source: readonly Entry[]): boolean {
  const blank = source.filter(({ text }) => text === "");
  return blank.length * 2 > source.length && blank.filter(({ key }) => isSentence(key)).length * 2 >= blank.length;
}

/** `"OK": "OK"` shows nothing, since an identifier may be its own text. It takes a sentence, and mostly such keys. */
function hasTextsAsKeys(source: readonly Entry[]): boolean {
  if (!source.some(({ key }) => isSentence(key))) return false;
  const plain = source.filter(({ key, text }) => isSentence(key) || (key.length === 1 && key[0] === text));
  return plain.length * 2 >= source.length;
}

function isSentence([first, second]: Key): boolean {
  return second === undefined && typeof first === "string" && first.includes(" ");
}
