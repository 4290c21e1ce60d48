import { CultureNames } from "../../config/CultureNames.ts";
import type { Settings } from "../../config/settings.ts";
import type { Formality } from "../../config/translationSettings.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { glossaryOf } from "./glossary/glossaryOf.ts";
import { includes } from "./Routes.ts";

/** What the project asks of every provider. `own` is a provider's own setting. */
export interface Guidance {
  readonly glossary: Glossary;
  readonly description: string | undefined;
  tagOf(name: string): string;
  /** The culture's own formality, else the provider's, else the project's. */
  formalityOf(culture: string, own: Formality | undefined): Formality;
  /** Every value that `formalityOf` may give. */
  formalities(own: Formality | undefined): ReadonlySet<Formality>;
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
    formalityOf: (culture, own) => byCulture.find(({ tag }) => includes(tag, culture))?.value ?? own ?? general,
    formalities: (own) => new Set([own ?? general, ...byCulture.map(({ value }) => value)]),
  };
}
