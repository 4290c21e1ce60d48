import type { GlossarySettings } from "../../../config/translationSettings.ts";
import { parentsOf } from "../../catalog/culture.ts";
import { wholeWords } from "../../messages/literals.ts";
import type { MessageRules } from "../../messages/message.ts";

/** A term and its fixed translation. A name to keep is its own translation. */
export interface Term {
  readonly source: string;
  readonly target: string;
  readonly isKept: boolean;
}

export interface Occurrence {
  readonly term: Term;
  readonly start: number;
  readonly end: number;
}

interface Finder {
  readonly pattern: RegExp;
  /** By the term in lower case. Names that differ only in case come before a fixed translation. */
  readonly terms: ReadonlyMap<string, readonly Term[]>;
}

/** Finds the glossary's terms in source texts: whole words, the longest first. */
export class Glossary {
  readonly #settings: GlossarySettings;
  readonly #cultureOf: (name: string) => string | undefined;
  readonly #finders = new Map<string, Finder | undefined>();

  /** `cultureOf` turns a culture's name in the settings into its tag. */
  constructor(settings: GlossarySettings = {}, cultureOf: (name: string) => string | undefined = (name) => name) {
    this.#settings = settings;
    this.#cultureOf = cultureOf;
  }

  /** `words` must hold no placeholder, whose name could be taken for a term. */
  find(words: string, culture: string): Occurrence[] {
    if (!this.#finders.has(culture)) this.#finders.set(culture, this.#finderFor(culture));
    const finder = this.#finders.get(culture);
    if (!finder) return [];
    const found: Occurrence[] = [];
    const { pattern, terms } = finder;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(words); match; match = pattern.exec(words)) {
      const [spelling] = match;
      const term = terms.get(spelling.toLowerCase())?.find(({ source, isKept }) => !isKept || source === spelling);
      if (term) found.push({ term, start: match.index, end: pattern.lastIndex });
      else pattern.lastIndex = match.index + (spelling.codePointAt(0) === spelling.charCodeAt(0) ? 1 : 2);
    }
    return found;
  }

  /** Whether a whole source text may have a term: a quick test that spares taking it apart. */
  mayApply(text: string, { targetCulture, accessKey }: MessageRules): boolean {
    if (!this.#settings.keep && !this.#settings.terms) return false;
    return this.find(`${withoutMarkers(text, accessKey)} ${text}`.replace(/\s+/g, " "), targetCulture).length > 0;
  }

  #finderFor(culture: string): Finder | undefined {
    const { keep = [], terms = {} } = this.#settings;
    const line = [culture, ...parentsOf(culture)];
    const all = keep.map((name): Term => ({ source: name.trim(), target: name.trim(), isKept: true }));
    for (const [source, translations] of Object.entries(terms)) {
      const byTag = new Map(Object.entries(translations).map(([name, target]) => [this.#cultureOf(name), target]));
      const target = line.map((each) => byTag.get(each)?.trim()).find(Boolean);
      if (target) all.push({ source: source.trim(), target, isKept: false });
    }
    const listed = all.filter(({ source }) => source);
    if (listed.length === 0) return undefined;
    const byFolded = new Map<string, Term[]>();
    for (const term of listed) {
      byFolded.set(term.source.toLowerCase(), [...(byFolded.get(term.source.toLowerCase()) ?? []), term]);
    }
    const sources = listed.map(({ source }) => source);
    return { pattern: new RegExp(wholeWords(sources), "giu"), terms: byFolded };
  }
}

/** A marker may stand within a term, and a doubled one is the character itself. */
export function withoutMarkers(text: string, marker: MessageRules["accessKey"]): string {
  return marker ? text.replace(marker === "&" ? /&(.)/g : /_(.)/g, "$1") : text;
}
