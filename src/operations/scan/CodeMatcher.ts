import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { SightingContext } from "../sightings/CatalogFinder.ts";
import { KeyIndex } from "../sightings/KeyIndex.ts";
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
  readonly #plans: ReadonlyMap<string, CatalogPlan>;
  readonly #lexical: readonly CatalogPlan[];
  readonly #unreadable: readonly string[];
  readonly #resolver: SightingResolver;
  readonly #indexes = new Map<CatalogPlan, KeyIndex>();
  readonly #suffixed = new Map<CatalogPlan, Map<string, Entry[]>>();

  constructor(plan: ProjectPlan, context: SightingContext) {
    this.#plans = new Map(plan.catalogs.map((each) => [each.catalog.id, each]));
    this.#lexical = plan.catalogs.filter(({ catalog }) => catalog.rules.usualSyntax === "lexical");
    this.#unreadable = plan.unplanned.map(({ id }) => id);
    this.#resolver = new SightingResolver(plan, context);
    this.catalogs = new CodeCatalogs(context, [...this.#plans.keys(), ...this.#unreadable]);
  }

  match(use: CodeSighting): Match {
    const sighting = this.#asLine(use) ?? use;
    const home = this.#homeOfLine(sighting) ?? this.catalogs.find(sighting.catalog, sighting);
    const named = [home, ...(sighting.fallbacks ?? []).map((name) => this.catalogs.find(name, sighting))];
    const tried =
      sighting.catalog === undefined ? this.catalogs.of(sighting.platform) : named.filter((id) => id !== undefined);
    const found = tried.map((id) => this.#hits(sighting, id)).filter((hits) => hits.length > 0);
    const hits = sighting.catalog === undefined ? found.flat() : (found[0] ?? []);
    const catalog = hits.some((hit) => hit.catalog === home) ? home : (hits[0]?.catalog ?? home);
    // Many a function is named `t`, and the scripts of a .NET application may have no catalog at all.
    const isStray = sighting.catalog === undefined && !catalog && tried.length === 0 && this.#plans.size > 0;
    const isExcused =
      isStray ||
      sighting.isUnsure ||
      tried.some((id) => this.#unreadable.includes(id)) ||
      this.#plans.get(catalog ?? "")?.catalog.rules.ignores?.(sighting.key);
    return { sighting, hits, catalog, isMissing: hits.length === 0 && !isExcused };
  }

  #hits({ key: name, text, suffixes }: CodeSighting, catalog: string): Hit[] {
    const plan = this.#plans.get(catalog);
    if (!plan) return [];
    const known = (spelled: string): Hit | undefined => {
      // A key that only other cultures have is defined, but the code's default text is news to the source.
      const key = text === undefined ? this.#indexOf(plan).find(spelled) : undefined;
      return key ? { catalog, key } : this.#resolver.known({ key: spelled, catalog });
    };
    // J18n writes a position as `items[2]`.
    const exact = known(name) ?? (name.includes("[") ? known(name.replace(/\[(\d+)\]/g, ".$1")) : undefined);
    // `_plural` and `_0` are the plurals of i18next's older files.
    const ending = suffixes?.includes("context") ? /./ : /^_(plural|\d|interval)$/;
    const variants = (suffixes ? (this.#bySuffix(plan).get(name) ?? []) : []).filter(({ key }) =>
      ending.test(key.join(".").slice(name.length)),
    );
    return [...(exact ? [exact] : []), ...variants.map(({ key }) => ({ catalog, key }))];
  }

  /** Lexical serves `IStringLocalizer<T>` from files that all types share. */
  #asLine(use: CodeSighting): CodeSighting | undefined {
    if (!use.typeName || this.#lexical.length === 0) return undefined;
    if (this.#plans.has(this.catalogs.find(use.catalog, use) ?? "")) return undefined;
    const segments = [`Type:${use.typeName}`, `Key:${use.key}`];
    return { ...use, key: segments.join("."), segments, text: textOfKey([use.key], false), catalog: undefined };
  }

  /** A new line goes where others of its type or section are, or else in the nearest of Lexical's catalogs. */
  #homeOfLine({ segments, file }: CodeSighting): string | undefined {
    if (!segments) return undefined;
    const owner = segments.slice(0, -1).join(".");
    const nearness = ({ catalog }: CatalogPlan): number => [...catalog.id].findIndex((each, at) => each !== file[at]);
    const nearest = this.#lexical.toSorted((a, b) => nearness(b) - nearness(a));
    return (nearest.find((plan) => this.#indexOf(plan).isBranch(owner)) ?? nearest[0])?.catalog.id;
  }

  #indexOf(plan: CatalogPlan): KeyIndex {
    const keys = (): Key[] => entriesOf(plan).map(({ key }) => key);
    const index = this.#indexes.get(plan) ?? new KeyIndex(keys(), plan.catalog.rules);
    this.#indexes.set(plan, index);
    return index;
  }

  /** A catalog's entries, by each start of their names that ends before `_`, or a sign that could be set in its place. */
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
