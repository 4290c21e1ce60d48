import type { Catalog } from "../catalog/catalog.ts";
import { isCode, isCreditsSlot } from "../catalog/codeValue.ts";
import { parseCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { type Key, keyId, keyName } from "../catalog/key.ts";
import { cultureOfCommonName, languageName } from "../catalog/languageName.ts";
import type { PeoplesTexts } from "./PeoplesTexts.ts";

/**
 * Marks the source texts that are copied, and never sent: those that `copyKeys` lists, code, and names that people
 * leave alone. `translateKeys` overrides the last two. It changes the map.
 */
export function markVerbatim(source: Map<string, Entry>, catalog: Catalog, people: PeoplesTexts): void {
  const { copies, translates } = catalog.rules;
  const code = new Set(
    [...source]
      .filter(
        ([, { key, text, locked }]) => !locked && (isCode(text) || isCultureTag(key, text) || isIntlOption(key, text)),
      )
      .map(([id]) => id),
  );
  for (const id of settingsAmong(source, code)) code.add(id);
  // Each culture may have its own font, encoding and credits, so here a value that differs is no sign of a text.
  const settings = [...source].filter(
    ([, { key, text }]) => isFontName(key, text) || isEncoding(key, text) || isCreditsSlot(text),
  );
  const certain = new Set([...languageLabels(source), ...settings.map(([id]) => id)]);
  const names = new Set(people.commonlyUnchanged().filter((id) => !isSentence(source.get(id)?.text ?? "")));

  for (const id of copies ? [...source.keys()] : [...code, ...certain, ...names]) {
    const entry = source.get(id);
    if (!entry || entry.locked) continue;
    const isGuessed =
      certain.has(id) || (code.has(id) ? !people.putIntoWords(id) : names.has(id) && people.allLeaveAlone(id));
    if (copies?.(keyName(entry.key)) || (isGuessed && !translates?.(keyName(entry.key))))
      source.set(id, { ...entry, verbatim: true });
  }
}

/** `csv_encoding: ISO-8859-1`. */
function isEncoding(key: Key, text: string): boolean {
  return /^(?:UTF-?\d\d?|ISO-8859-\d\d?|windows-125\d)$/i.test(text) && /encoding|charset/i.test(`${key.at(-1)}`);
}

/** `pdf_font_name: freesans`. The label for such a setting has a capital, or the word "font". */
function isFontName(key: Key, text: string): boolean {
  return /^(?!.*font)[a-z][a-z\d-]+$/.test(text) && /font[ _-]?(?:name|family|face)$/i.test(`${key.at(-1)}`);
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
