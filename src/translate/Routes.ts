import type { Provider } from "../../providers/provider.ts";
import { foldCulture, isPseudoCulture } from "../catalog/culture.ts";
import { digestOf, shelfOf } from "./cache/names.ts";
import type { Route } from "./unit.ts";

export interface RouteSettings {
  readonly name: string;
  /** Its `baseUrl`, which may be another engine than the service's own. */
  readonly address: string;
  readonly cultures: readonly string[] | undefined;
  readonly description: string | undefined;
  /** The provider as opened for this culture's formality, with the name of that. */
  voiceFor(culture: string): { readonly provider: Provider; readonly formality: string };
}

/** The ways in which one provider serves pairs of cultures. */
export class Routes {
  readonly #settings: RouteSettings;
  readonly #known = new Map<string, Map<string, Route | string | undefined>>();

  constructor(settings: RouteSettings) {
    this.#settings = settings;
  }

  /** The route; or why the provider cannot translate these cultures; or nothing where it is not meant to. */
  between(from: string, into: string): Route | string | undefined {
    let known = this.#known.get(from);
    if (!known) {
      known = new Map();
      this.#known.set(from, known);
    }
    if (!known.has(into)) known.set(into, this.#find(from, into));
    return known.get(into);
  }

  #find(from: string, into: string): Route | string | undefined {
    const { name, address, cultures, voiceFor } = this.#settings;
    if (cultures?.every((allowed) => !includes(allowed, into))) return undefined;
    const { provider, formality } = voiceFor(into);
    const codeOf = (culture: string, role: "source" | "target"): string | undefined => {
      const locale = localeOf(culture);
      return locale && provider.language(locale, role);
    };
    const source = codeOf(from, "source");
    const target = codeOf(into, "target");
    if (!source || !target || source === target) return `${name}: cannot translate ${from} into ${into}`;
    const description = provider.takesNotes || provider.takesContext ? this.#settings.description : undefined;
    const facts = JSON.stringify([address, provider.cacheKey, formality, description, source, target]);
    const takesGlossary = provider.takesGlossary?.(source, target) ?? false;
    return {
      source,
      target,
      provider,
      description,
      takesGlossary,
      id: digestOf(facts),
      shelf: shelfOf(name, source, target),
    };
  }
}

/** `pt` includes `pt-BR`. */
export function includes(wider: string, culture: string): boolean {
  return `${foldCulture(culture)}-`.startsWith(`${foldCulture(wider)}-`);
}

function localeOf(culture: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(isPseudoCulture(culture) ? "en-XA" : culture);
  } catch {
    return undefined;
  }
}
