import type { Catalog } from "../catalog/catalog.ts";
import { areRelatives, parentsOf } from "../catalog/culture.ts";

/** The `fallback` setting, in tags. */
export type Fallback = ReadonlyMap<string, readonly string[]>;

export interface Parent {
  readonly culture: string;
  /** The runtime finds this parent's text by itself, so there is no need to copy it. */
  readonly isInherited: boolean;
}

/** The cultures whose text serves this one, nearest first. */
export function fallbackChain(catalog: Catalog, keyIsText: boolean, culture: string, fallback: Fallback): Parent[] {
  const { sourceCulture, rules } = catalog;
  const configured = fallback.get(culture);
  const chain = (configured ?? parentsOf(culture)).map((parent) => ({ culture: parent, isInherited: rules.inherits }));
  if (
    !configured &&
    !chain.some((parent) => parent.culture === sourceCulture) &&
    areRelatives(culture, sourceCulture)
  ) {
    // `en-GB` reads well in `en-US`, but the runtime gets there only by way of a neutral file, or of the key itself.
    chain.push({ culture: sourceCulture, isInherited: rules.inherits && (catalog.isNeutral || keyIsText) });
  }
  return chain;
}
