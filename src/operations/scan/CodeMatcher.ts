import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import { platformOf } from "../../sightings/code/registry.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { SightingContext } from "../sightings/CatalogFinder.ts";
import { SightingResolver } from "../sightings/resolveSightings.ts";
import { CodeCatalogs } from "./CodeCatalogs.ts";
import { entriesOf } from "./entriesOf.ts";

/** What a use in the code stands for: an entry, or all that lie inside or are forms of `key`. */
export interface Hit {
  readonly catalog: string;
  readonly key: Key;
}

export interface Match {
  readonly sighting: CodeSighting;
  /** Several where the code names no catalog, and more than one has the key. */
  readonly hits: readonly Hit[];
  /** The id of the catalog that has the key, or should. */
  readonly catalog?: string;
  /** The key is certainly looked up, and nothing has it. */
  readonly isMissing: boolean;
}

/** Matches the uses in source code with the catalogs' entries, as their runtimes would. */
export class CodeMatcher {
  readonly catalogs: CodeCatalogs;
  readonly #resolver: SightingResolver;
  readonly #suffixed = new Map<CatalogPlan, Map<string, Entry[]>>();

  constructor(plan: ProjectPlan, context: SightingContext) {
    this.#resolver = new SightingResolver(plan, context);
    this.catalogs = new CodeCatalogs(plan, context);
  }

  matchAll(uses: readonly CodeSighting[]): Match[] {
    return uses.map((use) => this.match(use));
  }

  match(use: CodeSighting): Match {
    const { catalogs } = this;
    const platform = platformOf(use);
    const { sighting, home } = platform.route?.(use, catalogs) ?? {
      sighting: use,
      home: catalogs.find(use.catalog, use),
    };
    const named = [home, ...(sighting.fallbacks ?? []).map((name) => catalogs.find(name, sighting))];
    const tried =
      sighting.catalog === undefined ? catalogs.readableBy(platform) : named.filter((id) => id !== undefined);
    const found = tried.map((id) => this.#hits(sighting, id)).filter((hits) => hits.length > 0);
    const hits = sighting.catalog === undefined ? found.flat() : (found[0] ?? []);
    const catalog = hits.some((hit) => hit.catalog === home) ? home : (hits[0]?.catalog ?? home);
    // Many a function is named `t`, and the scripts of a .NET application may have no catalog at all.
    const isStray = sighting.catalog === undefined && !catalog && tried.length === 0 && this.catalogs.plans.size > 0;
    const isExcused =
      isStray ||
      sighting.isUnsure ||
      tried.some((id) => catalogs.ids.includes(id) && !catalogs.plans.has(id)) ||
      this.catalogs.plans.get(catalog ?? "")?.catalog.rules.ignores?.(sighting.key);
    return { sighting, hits, catalog, isMissing: hits.length === 0 && !isExcused };
  }

  #hits({ key: name, text, suffixes }: CodeSighting, catalog: string): Hit[] {
    const plan = this.catalogs.plans.get(catalog);
    if (!plan) return [];
    const known = (spelled: string): Hit | undefined => {
      // A key that only other cultures have counts as defined, unless the code has a text to add to the source.
      const key = text === undefined ? this.catalogs.keysOf(plan).find(spelled) : undefined;
      return key ? { catalog, key } : this.#resolver.known({ key: spelled, catalog });
    };
    // Some runtimes write a position as `items[2]`.
    const exact = known(name) ?? (name.includes("[") ? known(name.replace(/\[(\d+)\]/g, ".$1")) : undefined);
    // `_plural` and `_0` are plural endings in older files.
    const ending = suffixes?.includes("context") ? /./ : /^_(plural|\d|interval)$/;
    const variants = (suffixes ? (this.#bySuffix(plan).get(name) ?? []) : []).filter(({ key }) =>
      ending.test(key.join(".").slice(name.length)),
    );
    return [...(exact ? [exact] : []), ...variants.map(({ key }) => ({ catalog, key }))];
  }

  /** A catalog's entries, by their names without a suffix: `seat` for `seat_one`. The separator is a setting of the runtime. */
  #bySuffix(plan: CatalogPlan): Map<string, Entry[]> {
    let stems = this.#suffixed.get(plan);
    if (stems) return stems;
    stems = new Map();
    this.#suffixed.set(plan, stems);
    for (const entry of entriesOf(plan)) {
      const name = keyName(entry.key);
      for (const { index } of name.matchAll(/[_/|#@~+:-]/g)) {
        const entries = stems.get(name.slice(0, index)) ?? [];
        stems.set(name.slice(0, index), entries);
        entries.push(entry);
      }
    }
    return stems;
  }
}
