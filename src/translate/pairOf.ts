import { foldCulture, isPseudoCulture } from "../catalog/culture.ts";
import type { Link } from "./chain.ts";
import type { Pair } from "./unit.ts";

/** The provider's codes for two cultures; or why it cannot translate them; or nothing where it is not meant to. */
export function pairOf({ name, provider, cultures }: Link, from: string, into: string): Pair | string | undefined {
  if (cultures?.every((allowed) => !`${foldCulture(into)}-`.startsWith(`${foldCulture(allowed)}-`))) return undefined;
  const codeOf = (culture: string, role: "source" | "target"): string | undefined => {
    const locale = localeOf(culture);
    return locale && provider.language(locale, role);
  };
  const source = codeOf(from, "source");
  const target = codeOf(into, "target");
  return source && target && source !== target ? { source, target } : `${name}: cannot translate ${from} into ${into}`;
}

function localeOf(culture: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(isPseudoCulture(culture) ? "en-XA" : culture);
  } catch {
    return undefined;
  }
}
