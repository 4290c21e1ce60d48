import { defaultSourceCulture, languageOf } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { foreignScript } from "../../catalog/foreignScript.ts";
import { guessLanguage } from "../../catalog/guessLanguage.ts";
import { keyId } from "../../catalog/key.ts";
import { cultureOfCommonName, languageName } from "../../catalog/languageName.ts";
import { FormatError } from "../../formats/format.ts";
import type { Objection } from "../candidate.ts";
import { entriesOf, listOf, type OpenCatalog, sourceEntriesOf } from "../openCatalogs.ts";
import type { Search } from "../search.ts";

const sampleSize = 100;

/** A source file that names no culture is taken for English. This finds signs that it is not. */
export function sourceDoubt(catalog: OpenCatalog): Objection | undefined {
  const { source, files, reader, neutral, template } = catalog;
  if (!source.isAssumed || neutral === template) return undefined;
  const english = [...files.keys()].find((culture) => languageOf(culture) === defaultSourceCulture);
  const inEnglish = english === undefined ? [] : entriesOf(catalog, english);
  const entries =
    neutral === undefined && reader.format.bilingual && !english ? ownSources(catalog) : entriesOf(catalog);
  // A nearly empty neutral file is not the source.
  if (entries.length === 0 || (english === source.culture && entries.length * 2 <= inEnglish.length)) return undefined;

  const sample = entries.slice(0, sampleSize).filter(({ text, locked }) => !locked && !cultureOfCommonName(text));
  const texts = sample.map(({ text }) => text);
  const language = guessLanguage(texts);
  if (language === defaultSourceCulture) return undefined;
  const isForeign = language !== undefined || foreignScript(texts, defaultSourceCulture) === "other";
  if (!isForeign && !differsFrom(sample, inEnglish)) return undefined;
  return {
    reason: `Its source texts ${language ? `read as ${languageName(language)}` : "do not read as English"}, and nothing says which culture they are in.`,
    advice: `Set "sourceCulture"${language ? `: "${language}"` : ""}, or "en" if they are English.`,
  };
}

/** The source texts that a bilingual file holds beside its translations. */
function ownSources({ files, reader, source }: OpenCatalog): readonly Entry[] {
  const [first] = files.values();
  const content = first && reader.read(first.path, source.culture);
  return content && "entries" in content ? content.entries.all() : [];
}

/** True where the English file gives most texts in quite other words, as a translation does. */
function differsFrom(neutral: readonly Entry[], english: readonly Entry[]): boolean {
  const texts = new Map(english.map(({ key, text }) => [keyId(key), text.toLowerCase()]));
  const pairs = neutral.flatMap(({ key, text }) => {
    const other = texts.get(keyId(key));
    // A neutral file may repeat its keys as a stand-in for texts.
    return other && /\p{L}{3}/u.test(text) && key.join(".") !== text ? [[text.toLowerCase(), other] as const] : [];
  });
  const sharesWord = ([text, other]: readonly [string, string]): boolean =>
    (text.match(/\p{L}{3,4}/gu) ?? []).some((part) => other.includes(part));
  return pairs.length > 0 && pairs.filter(sharesWord).length * 2 < pairs.length;
}

/** Nested keys cannot be their own texts. Such translations of a library's texts have their source in that library. */
export function missingSource({ earlierTargets }: Search, catalog: OpenCatalog): Objection | undefined {
  const { files, reader, source, neutral, template } = catalog;
  if (reader.format.bilingual || neutral !== undefined || sourceEntriesOf(catalog).length > 0) return undefined;
  const own = files.get(source.culture);
  if (own && reader.read(own.path, source.culture) instanceof FormatError) return undefined;
  const keys = [...files.keys()].flatMap((culture) => listOf(catalog, culture).keys());
  // A source that has vanished since an earlier run is an error, which the planner reports.
  const flat = keys.filter((key) => key.length === 1);
  if (flat.length * 10 >= keys.length || earlierTargets?.().has(template)) return undefined;
  return {
    reason: `It has no ${source.culture} texts to translate from.`,
    advice: 'Add them, or set "sourceCulture" on its resource.',
  };
}
