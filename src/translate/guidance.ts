import { CultureNames } from "../../config/CultureNames.ts";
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
  return {
    glossary: glossaryOf(settings),
    description: settings.description?.trim() || undefined,
    tagOf,
    formalityOf: (culture, ofProvider) =>
      byCulture.find(({ tag }) => coversCulture(tag, culture))?.value ?? ofProvider ?? general,
    formalities: (ofProvider) => new Set([ofProvider ?? general, ...byCulture.map(({ value }) => value)]),
  };
}

/** A setting for `pt` covers `pt-BR`. */
export function coversCulture(wider: string, culture: string): boolean {
  return `${foldCulture(culture)}-`.startsWith(`${foldCulture(wider)}-`);
}
