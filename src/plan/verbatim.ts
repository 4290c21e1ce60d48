import { idOf } from "../catalog/byKey.ts";
import { type Catalog, usable } from "../catalog/catalog.ts";
import { isCode, isWording } from "../catalog/codeValue.ts";
import { isPseudoCulture, languageOf, parseCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { type Key, keyId, keyName } from "../catalog/key.ts";
import { cultureOfCommonName, languageName } from "../catalog/languageName.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";

const fewestCultures = 3;

/**
 * Marks the source texts that are copied, and never sent: those that `copyKeys` lists, code, and names that people
 * leave alone. `translateKeys` overrides the last two. It changes the map.
 */
export function markVerbatim(source: Map<string, Entry>, catalog: Catalog, ledger: CatalogLedger): void {
  const { copies, translates } = catalog.rules;
  const people = new PeoplesTexts(source, catalog, ledger);
  const code = new Set(
    [...source]
      .filter(
        ([, { key, text, locked }]) => !locked && (isCode(text) || isCultureTag(key, text) || isIntlOption(key, text)),
      )
      .map(([id]) => id),
  );
  for (const id of settingsAmong(source, code)) code.add(id);
  const labels = new Set(languageLabels(source));
  const names = new Set(people.commonlyUnchanged().filter((id) => !isSentence(source.get(id)?.text ?? "")));

  for (const id of copies ? [...source.keys()] : [...code, ...labels, ...names]) {
    const entry = source.get(id);
    if (!entry || entry.locked) continue;
    const isGuessed =
      labels.has(id) || (code.has(id) ? !people.putIntoWords(id) : names.has(id) && people.allLeaveAlone(id));
    if (copies?.(keyName(entry.key)) || (isGuessed && !translates?.(keyName(entry.key))))
      source.set(id, { ...entry, verbatim: true });
  }
}

/** `commentsLanguage: en_US` is read by a program. */
function isCultureTag(key: Key, text: string): boolean {
  return (
    /^[a-z]{2}(?:[-_][A-Z]\w{1,3})?$/.test(text) && /lang|locale|culture/i.test(keyName(key)) && !!parseCulture(text)
  );
}

/** The options of `Intl.DateTimeFormat` and `Intl.NumberFormat`, which libraries keep beside each culture's texts. */
const intlOptions: readonly (readonly [name: RegExp, value: RegExp])[] = [
  [
    /^(?:weekday|era|year|month|day|dayPeriod|hour|minute|second|timeZoneName|(?:date|time)Style)$/,
    /^(?:numeric|2-digit|narrow|short|medium|long|full)$/,
  ],
  [/^hourCycle$/, /^h\d\d$/],
  [/^style$/, /^(?:decimal|currency|percent|unit)$/],
  [/^currency$/, /^[A-Z]{3}$/],
  [/^(?:currency|compact|unit|sign)Display$|^notation$/, /^[a-z]+$/],
];

function isIntlOption(key: Key, text: string): boolean {
  return key.length > 1 && intlOptions.some(([name, value]) => name.test(`${key.at(-1)}`) && value.test(text));
}

/** A language picker's labels, `de: Deutsch` and `ru: Русский`, are the same in every culture. */
function languageLabels(source: ReadonlyMap<string, Entry>): string[] {
  const pickers = new Map<string, { ids: string[]; inItself: number }>();
  for (const [id, { key, text }] of source) {
    const last = key.at(-1);
    const culture = typeof last === "string" && /^[a-z]{2}(?:[-_]|$)/.test(last) ? parseCulture(last) : undefined;
    if (!culture) continue;
    const parent = keyId(key.slice(0, -1));
    const picker = pickers.get(parent) ?? { ids: [], inItself: 0 };
    pickers.set(parent, picker);
    // At the top level, `no` and `id` are ordinary keys.
    if (key.length > 1 || cultureOfCommonName(text)) picker.ids.push(id);
    if (cultureOfCommonName(text) === culture && text.toLowerCase() !== languageName(culture).toLowerCase())
      picker.inItself++;
  }
  return [...pickers.values()].flatMap(({ ids, inItself }) => (inItself >= 2 ? ids : []));
}

/** `engine: pattern` is a setting where the other values of its object are such words or identifiers, and one is code. */
function settingsAmong(source: ReadonlyMap<string, Entry>, code: ReadonlySet<string>): string[] {
  const parentOf = ({ key }: Entry): string => keyId(key.slice(0, -1));
  const identifiers = [...code]
    .flatMap((id) => source.get(id) ?? [])
    .filter(({ key, text }) => key.length > 1 && /^[a-z][\w-]+$/.test(text));
  if (identifiers.length === 0) return [];
  const members = new Map(identifiers.map((entry): [string, [string, Entry][]] => [parentOf(entry), []]));
  for (const [id, entry] of source) members.get(parentOf(entry))?.push([id, entry]);
  // `day: day` is a text that is named after itself.
  const isSetting = ([id, { key, text }]: [string, Entry]): boolean =>
    code.has(id) || (/^[a-z][a-z-]*$/.test(text) && !`${key.at(-1)}`.toLowerCase().includes(text.slice(0, 3)));
  return [...members.values()].filter((own) => own.every(isSetting)).flatMap((own) => own.map(([id]) => id));
}

/** `Delete account` and `Done.` are sentences. `Acme Cloud`, `OK` and `git rebase` are not. */
function isSentence(text: string): boolean {
  const words = text.replace(/\{[^{}]{0,80}\}|<[^<>]{0,200}>|%\S+/g, " ").match(/\p{L}[\p{L}'’-]*/gu) ?? [];
  const hasSmallWord = words.slice(1).some((word) => /^\p{Ll}+$/u.test(word));
  if (/\p{Ll}{3}[.!?]$|[。！？]$/u.test(text.trim()) || words.length > 4) return true;
  if (
    words.length > 1 &&
    words.some((word) =>
      /^(?:the|an?|to|of|for|your|is|not|all|new|add|edit|delete|remove|show|hide|save|select|create)$/i.test(word),
    )
  )
    return true;
  return hasSmallWord && (words.length > 2 || /^\p{Lu}\p{Ll}+$/u.test(words[0] ?? ""));
}

/** What people have made of a catalog's texts in other languages. Most runs need little of it, so it is worked out at need. */
class PeoplesTexts {
  readonly #source: ReadonlyMap<string, Entry>;
  readonly #catalog: Catalog;
  readonly #ledger: CatalogLedger;
  readonly #cultures: readonly string[];
  #texts: { readonly texts: ReadonlyMap<string, string>; readonly isWellTranslated: boolean }[] | undefined;

  constructor(source: ReadonlyMap<string, Entry>, catalog: Catalog, ledger: CatalogLedger) {
    this.#source = source;
    this.#catalog = catalog;
    this.#ledger = ledger;
    this.#cultures = [...catalog.cultures.keys()].filter(
      (culture) => languageOf(culture) !== languageOf(catalog.sourceCulture) && !isPseudoCulture(culture),
    );
  }

  /** The ids of the source texts that stand unchanged in enough cultures, under any key. */
  commonlyUnchanged(): string[] {
    if (this.#cultures.length < fewestCultures) return [];
    const counts = new Map([...this.#source.values()].map(({ text }) => [text, 0]));
    for (const culture of this.#cultures) {
      for (const { text } of usable(this.#catalog.cultures.get(culture))) {
        const count = counts.get(text);
        if (count !== undefined) counts.set(text, count + 1);
      }
    }
    const isCommon = ({ text }: Entry): boolean => (counts.get(text) ?? 0) >= fewestCultures && /\p{L}/u.test(text);
    return [...this.#source].filter(([, entry]) => isCommon(entry)).map(([id]) => id);
  }

  allLeaveAlone(id: string): boolean {
    const texts = this.#all().flatMap((each) => (each.isWellTranslated && each.texts.get(id)) || []);
    return texts.length >= fewestCultures && texts.every((text) => text === this.#source.get(id)?.text);
  }

  /** True where someone has translated a value that only looks like code. */
  putIntoWords(id: string): boolean {
    return this.#all().some(({ texts }) => {
      const text = texts.get(id);
      return text !== undefined && text !== this.#source.get(id)?.text && isWording(text);
    });
  }

  #all(): readonly { readonly texts: ReadonlyMap<string, string>; readonly isWellTranslated: boolean }[] {
    if (this.#texts) return this.#texts;
    // In a file of nothing but words such as `ltr`, there may be nothing that a translator would change.
    const areAllTokens = [...this.#source.values()].every(({ text }) => /^[a-z\d-]*$/.test(text));
    this.#texts = this.#cultures.map((culture) => {
      const texts = new Map<string, string>();
      let translated = 0;
      for (const { key, text, outdated } of usable(this.#catalog.cultures.get(culture))) {
        const id = idOf(key, this.#catalog.rules);
        if (text === "" || outdated) continue;
        if (text !== (this.#source.get(id)?.text ?? text)) translated++;
        if (this.#ledger.get(culture, id).every(({ author }) => author === "human")) texts.set(id, text);
      }
      return { texts, isWellTranslated: translated * 2 >= this.#source.size || areAllTokens };
    });
    return this.#texts;
  }
}
