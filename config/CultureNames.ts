import { foldCulture, languages, parseCulture, parseNamedCulture } from "../src/catalog/culture.ts";
import { commonLanguageNames, cultureOfCommonName, cultureOfRegionalName } from "../src/catalog/languageName.ts";
import { SettingsError } from "./SettingsError.ts";
import type { WrittenSettings } from "./settings.ts";

export function unknownCulture(name: string): string {
  return `"${name}" is not a culture. Use a tag such as de or pt-BR, or map the name to one in "cultureAliases".`;
}

// Each has the shape of a language and a region.
const phrases = /^(?:to-do|no-op|as-is|hi-fi|co-op|my-id)$/;

/** Turns a project's names for cultures into tags, and back. */
export class CultureNames {
  readonly #aliases = new Map<string, { readonly alias: string; readonly culture: string }>();
  readonly #listed = new Map<string, string>();
  readonly #inPaths = new Map<string, string | undefined>();
  #mention: RegExp | undefined;

  /** `also` are cultures named outside the settings, as `--to` names them. */
  constructor(settings: WrittenSettings, also: readonly string[] = []) {
    for (const [alias, name] of Object.entries(settings.cultureAliases ?? {})) {
      const culture = parseNamedCulture(name);
      if (culture) this.#aliases.set(foldCulture(alias), { alias, culture });
    }
    const owners = [settings, ...(settings.resources ?? [])];
    for (const name of [...also, ...owners.flatMap((each) => [each.sourceCulture, ...(each.targetCultures ?? [])])]) {
      const culture = name && this.named(name);
      if (culture) this.#listed.set(foldCulture(name), culture);
    }
  }

  /** The tag of a name that a person gave as a culture. */
  named(name: string): string | undefined {
    return this.#aliases.get(foldCulture(name))?.culture ?? parseNamedCulture(name);
  }

  require(name: string): string {
    const culture = this.named(name);
    if (!culture) throw new SettingsError(unknownCulture(name));
    return culture;
  }

  /** The tag of a part of a path, which may well be no culture. */
  inPath(name: string): string | undefined {
    if (!this.#inPaths.has(name)) {
      const usual = phrases.test(name)
        ? undefined
        : (parseCulture(name) ?? cultureOfCommonName(name) ?? cultureOfRegionalName(name));
      this.#inPaths.set(name, this.listed(name) ?? usual);
    }
    return this.#inPaths.get(name);
  }

  /** A quick test that every path passes in which `inPath` finds a culture. */
  get mention(): RegExp {
    if (!this.#mention) {
      const own = [...this.#aliases.keys(), ...this.#listed.keys()].map((name) => /[\p{L}\p{N}]*/u.exec(name)?.[0]);
      const words = [...languages, "iw", "in[-_]r?id", "qps", ...commonLanguageNames, ...own.filter(Boolean)];
      this.#mention = new RegExp(`(?:^|[/._+ -])(?:${words.join("|")})[/._@+ -]`, "i");
    }
    return this.#mention;
  }

  /** The tag of a name that the settings know. */
  listed(name: string): string | undefined {
    const folded = foldCulture(name);
    return this.#aliases.get(folded)?.culture ?? this.#listed.get(folded);
  }

  isAlias(name: string): boolean {
    return this.#aliases.has(foldCulture(name));
  }

  aliasOf(culture: string): string | undefined {
    return [...this.#aliases.values()].find((each) => each.culture === culture)?.alias;
  }
}
