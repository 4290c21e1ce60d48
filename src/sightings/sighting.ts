/** A key that a running application looked up, or that its source code uses. It may well exist already. */
export interface Sighting {
  /** As the application spells it: `cart.title`, `Save as...`. */
  readonly key: string;
  /** The source text, where the application gave one. */
  readonly text?: string;
  /** As the application names it: an i18next namespace, or a .NET base name such as `App.Resources.Pages.Index`. */
  readonly catalog?: string;
  readonly culture?: string;
  /** The runtime takes a dot as part of the key, and not as a step into an object. */
  readonly isFlat?: boolean;
  /** A person wrote or released this very key, so it is not held back for looking dynamic or personal. */
  readonly isTrusted?: boolean;
  /** The id of its catalog, which may not exist yet, where a scan of the code has worked that out. */
  readonly catalogId?: string;
  /** The key's path, where its name does not show it: Lexical's `["Type:App.Page", "Key:Ok"]`. */
  readonly segments?: readonly string[];
  /** Texts that the code holds, by culture in lower case: Lexical's `.Inline("fi", …)`. The invariant one is `""`. */
  readonly translations?: Readonly<Record<string, string>>;
}

export const longestKey = 2_000;
export const longestText = 10_000;

/** Equal for sightings of one key in one catalog, whatever their culture. */
export function sightingId({ catalog = "", catalogId = catalog, key }: Sighting): string {
  return `${catalogId}\n${key}`;
}

/** A copy that is fit to keep. A string that was cut from a log keeps the whole chunk that it came in alive. */
export function detached(sighting: Sighting): Sighting {
  const { key, text, catalog, culture, isFlat, isTrusted, catalogId, segments, translations } = sighting;
  const cut = { key: key.slice(0, longestKey + 1), text: text?.slice(0, longestText + 1) };
  const names = { catalog: catalog?.slice(0, longestKey), culture: culture?.slice(0, 35) };
  return JSON.parse(JSON.stringify({ ...cut, ...names, isFlat, isTrusted, catalogId, segments, translations }));
}
