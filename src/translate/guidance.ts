import { CultureNames, unknownCulture } from "../../config/CultureNames.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import type { Formality } from "../../config/translationSettings.ts";
import { foldCulture } from "../catalog/culture.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { glossaryOf } from "./glossary/glossaryOf.ts";

/** What the project asks of every provider. `ofProvider` is a provider's own `formality`. */
export interface Guidance {
  readonly glossary: Glossary;
  readonly description: string | undefined;
  /** The tag of a culture as the settings name it. */
  tagOf(name: string): string;
  /** Those for all cultures, then those for each culture that covers this one, the widest first. */
  instructionsFor(culture: string): string | undefined;
  /** The culture's own formality, else the provider's, else the project's. */
  formalityOf(culture: string, ofProvider: Formality | undefined): Formality;
  /** Every value that `formalityOf` may give. */
  formalities(ofProvider: Formality | undefined): ReadonlySet<Formality>;
}

export function guidanceOf(settings: Settings): Guidance {
  const names = new CultureNames(settings);
  const tagOf = (name: string): string => names.named(name) ?? name;
  const { formality = {} } = settings;
  const { "*": general = "default", ...byName } = typeof formality === "string" ? { "*": formality } : formality;
  const byCulture = Object.entries<Formality>(byName)
    .map(([name, value]) => ({ tag: tagOf(name), value }))
    .sort((a, b) => b.tag.length - a.tag.length);
  const { instructions = {} } = settings;
  const { "*": forAll, ...forSome } = typeof instructions === "string" ? { "*": instructions } : instructions;
  const instructed = Object.entries<string>(forSome)
    .map(([name, words]) => {
      const tag = names.named(name);
      if (!tag) throw new SettingsError(`"instructions": ${unknownCulture(name)}`);
      return { tag, words };
    })
    .sort((a, b) => a.tag.length - b.tag.length);
  return {
    glossary: glossaryOf(settings),
    description: settings.description?.trim() || undefined,
    tagOf,
    instructionsFor(culture) {
      const own = instructed.filter(({ tag }) => coversCulture(tag, culture)).map(({ words }) => words);
      return [forAll, ...own].join("\n").trim() || undefined;
    },
    formalityOf: (culture, ofProvider) =>
      byCulture.find(({ tag }) => coversCulture(tag, culture))?.value ?? ofProvider ?? general,
    formalities: (ofProvider) => new Set([ofProvider ?? general, ...byCulture.map(({ value }) => value)]),
  };
}

/** A setting for `pt` covers `pt-BR`. */
export function coversCulture(wider: string, culture: string): boolean {
  return `${foldCulture(culture)}-`.startsWith(`${foldCulture(wider)}-`);
}
