import { posix } from "node:path";
import { isCode, isWording } from "../../catalog/codeValue.ts";
import { areRelatives, parseCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyId } from "../../catalog/key.ts";
import { cultureOfCommonName } from "../../catalog/languageName.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import { FormatError } from "../../formats/format.ts";
import { hasResourceName } from "../../formats/kit/layouts.ts";
import { listingAdvice, type Objection } from "../candidate.ts";
import { entriesOf, listOf, type OpenCatalog, sourceEntriesOf } from "../openCatalogs.ts";

const sampleSize = 200;
const fewestInList = 3;
const fewestCodes = 20;
// `Invariant.resx`, `NonLocalizableStrings.resx`, `do-not-translate.en.json`
const namedAsUntranslated = /(?:^|[._-])(?:invariant(?!s)|(?:do[-_]?not|non|not?|un)[-_]?(?:locali[sz]|translat))/i;

/** Why files that are only named like a catalog are none. */
export function contentObjection(catalog: OpenCatalog): Objection | undefined {
  const sharedError = errorOfEveryFile(catalog);
  if (sharedError)
    return { reason: `None of its cultures' files is a catalog. ${sharedError}`, advice: listingAdvice(catalog) };
  const source = sourceEntriesOf(catalog);
  const values = sampleOf(source).filter(({ text, locked }) => !locked && /\p{L}/u.test(text));
  const list = listKind(values) ?? (hasCountriesBesideCodes(source) ? "countries" : undefined);
  if (list) return { reason: `It is a list of ${list}.` };
  const spellings = [...catalog.files.values()].map(({ spelling }) => spelling);
  const isNamedByLanguages =
    spellings.length > 0 && spellings.every(cultureOfCommonName) && !catalog.format.spelling?.read;
  if (isNamedByLanguages && !catalog.neutral && !hasResourceName(catalog.template) && !isTranslated(catalog))
    return { reason: "Its files are named for languages, but nothing says that they are translations." };

  const advice = listingAdvice(catalog);
  if (namedAsUntranslated.test(posix.basename(catalog.template)) && !isTranslated(catalog))
    return { reason: "Its name says that it is the same in every culture.", advice };
  const code = values.filter(({ text }) => isCode(text)).length;
  if (code * 2 > values.length && !isTranslated(catalog) && !hasManySentences(values, code))
    return { reason: "Most of its values are code, such as queries, paths or identifiers.", advice };
  const hasIdentifiers = values.some(({ text }) => /^[a-z][\w-]+$/i.test(text) && isCode(text));
  if (hasIdentifiers && haveOwnKeys(catalog, source))
    return { reason: "It holds settings, and each culture has keys of its own, so it is no catalog of texts.", advice };
  return undefined;
}

/** A format that is told by one file's content may have been mistaken, if all the others fail in the same way. */
function errorOfEveryFile({ files, format, reader }: OpenCatalog): string | undefined {
  if (!format.recognises || files.size < fewestInList) return undefined;
  let message: string | undefined;
  for (const [culture, { path }] of files) {
    const content = reader.read(path, culture);
    if (!(content instanceof FormatError) || content.message !== (message ?? content.message)) return undefined;
    message = content.message;
  }
  return message;
}

/** True where some other language gives a text of the source in words of its own. */
export function isTranslated(catalog: OpenCatalog): boolean {
  const source = new Map(sourceEntriesOf(catalog).map(({ key, text }) => [keyId(key), text]));
  return otherLanguages(catalog).some((culture) =>
    entriesOf(catalog, culture).some(({ key, text }) => {
      const original = source.get(keyId(key)) ?? (source.size === 0 ? "" : text);
      return text !== original && (isCode(original) ? isWording(text) : /\p{L}/u.test(text) && !isCode(text));
    }),
  );
}

/** A file with many sentences is a catalog, however many links it also has. */
function hasManySentences(values: readonly Entry[], code: number): boolean {
  const sentences = values.filter(({ text }) => !isCode(text) && /\p{L} \p{L}+ \p{L}/u.test(text)).length;
  return sentences * 2 >= code;
}

function otherLanguages({ files, source }: OpenCatalog): string[] {
  return [...files.keys()].filter((culture) => !areRelatives(culture, source.culture));
}

/** Spread evenly, since files often start with what is least like the rest. */
function sampleOf(entries: readonly Entry[]): readonly Entry[] {
  const step = Math.ceil(entries.length / sampleSize);
  return step > 1 ? entries.filter((_, index) => index % step === 0) : entries;
}

/** Names of languages and countries come from CLDR, and a picker shows each language in itself. */
function listKind(values: readonly Entry[]): string | undefined {
  const isMost = (test: (entry: Entry) => boolean): boolean =>
    values.length >= fewestInList && values.filter(test).length >= values.length * 0.8;
  const codeOf = ({ key }: Entry): string =>
    key.findLast((each) => /^[a-z]{2,3}(?:[-_]\w{2,4})*$/i.test(`${each}`))?.toString() ?? "";
  const isLanguage = ({ text }: Entry): boolean =>
    !!(cultureOfCommonName(text.replace(/ ?\(.*/, "")) ?? parseCulture(text));
  // A few short words may all look like codes by chance.
  if ((values.length >= fewestCodes || values.some(({ text }) => cultureOfCommonName(text))) && isMost(isLanguage))
    return "languages";
  if (!isMost((entry) => codeOf(entry) !== "")) return undefined;
  for (const [type, kind] of [
    ["language", "languages"],
    ["region", "countries"],
  ] as const) {
    const names = new Intl.DisplayNames("en", { type, fallback: "none" });
    const nameOf = (code: string): string | undefined => {
      try {
        return names.of(type === "region" ? code.toUpperCase() : code.replaceAll("_", "-"));
      } catch {
        return undefined; // It is no code of that type.
      }
    };
    const named = values.filter((entry) => nameOf(codeOf(entry))?.slice(0, 4) === entry.text.slice(0, 4));
    if (named.length * 2 > values.length) return kind;
  }
  return undefined;
}

/** As in `{ "names": ["Chile", …], "codes": ["CL", …] }`. Each culture sorts the two lists in its own way. */
function hasCountriesBesideCodes(source: readonly Entry[]): boolean {
  const codes = source.filter(({ text }) => /^[A-Z]{2}$/.test(text));
  if (codes.length < fewestInList || codes.length * 3 < source.length) return false;
  const regions = new Intl.DisplayNames("en", { type: "region" });
  const texts = new Set(source.map(({ text }) => text));
  return (
    codes.filter(({ text }) => texts.has(regions.of(text) ?? "") && regions.of(text) !== text).length * 2 > codes.length
  );
}

/** Translations share their source's keys. Files of grammar rules and the like each have what their language needs. */
function haveOwnKeys(catalog: OpenCatalog, source: readonly Entry[]): boolean {
  const cultures = otherLanguages(catalog);
  if (cultures.length < 2) return false;
  // Languages differ in their plural forms too.
  const idOf = (key: Entry["key"]): string => keyId(baseKeyOf(key, catalog.reader.format));
  const known = new Set(source.map(({ key }) => idOf(key)));
  const step = Math.ceil(cultures.length / 8);
  const keys = cultures
    .filter((_, index) => index % step === 0)
    .map((culture) => listOf(catalog, culture).keys().map(idOf));
  const extra = keys.flat().filter((id) => !known.has(id));
  // Where the source is only stale, the cultures all have the same further keys.
  return extra.length * 2 > keys.flat().length && new Set(extra).size * 2 > extra.length;
}
