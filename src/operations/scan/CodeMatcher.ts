import type { Key } from "../../catalog/key.ts";
import { ForeignFolders } from "../../discover/detect/ForeignFolders.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeSighting, ComputedKey } from "../../sightings/code/codeScan.ts";
import type { Route, Router } from "../../sightings/code/platform.ts";
import { platformOf, platforms } from "../../sightings/code/registry.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { SightingContext } from "../sightings/CatalogFinder.ts";
import { SightingResolver } from "../sightings/resolveSightings.ts";
import { CodeCatalogs } from "./CodeCatalogs.ts";
import { type Hit, type Match, weigh } from "./match.ts";

/** Matches the uses in source code with the catalogs' entries, as their runtimes would. */
export class CodeMatcher {
  readonly catalogs: CodeCatalogs;
  readonly #uses: readonly CodeSighting[];
  readonly #resolver: SightingResolver;
  readonly #foreign: ForeignFolders;
  readonly #routers: ReadonlyMap<string, Router>;

  /** `uses` are all that a scan found. Together they show which system the project uses. */
  constructor(plan: ProjectPlan, context: SightingContext, uses: readonly CodeSighting[] = []) {
    this.catalogs = new CodeCatalogs(plan, context);
    this.#uses = uses;
    this.#foreign = new ForeignFolders(context.root);
    this.#resolver = new SightingResolver(plan, context);
    const usesOf = (name: string): CodeSighting[] => uses.filter(({ platform }) => platform === name);
    this.#routers = new Map(platforms.map((each) => [each.name, each.router(usesOf(each.name), this.catalogs)]));
  }

  /** Leaves out the uses that turn out to be no look-ups of texts. */
  matchAll(): Match[] {
    const matches = this.#uses.map((use) => this.match(use));
    return weigh(matches, this.catalogs);
  }

  /** One use by itself, whether or not it is a look-up. */
  match(use: CodeSighting): Match {
    const { catalogs } = this;
    const { sighting, home, lookups, isOpen, doubt, refusal } = this.#route(use);
    const found = lookups.map((lookup) => this.#hits(sighting, lookup)).filter((hits) => hits.length > 0);
    const isLost = (ids?: readonly string[]): boolean =>
      lookups.some(({ catalog, key }) => (ids?.includes(catalog) ?? true) && catalogs.isTranslated(catalog, key));
    let hits = found[0] ?? [];
    if (isOpen) {
      // Another application's catalog may have the key by chance.
      const near = catalogs.near(sighting);
      const nearHits = found.flat().filter(({ catalog }) => near.includes(catalog));
      hits = nearHits.length > 0 || (found.length > 0 && isLost(near)) ? nearHits : found.flat();
    }
    const catalog = hits.some((hit) => hit.catalog === home) ? home : (hits[0]?.catalog ?? home);
    const match = { sighting, hits, catalog, isOpen, isLookUp: lookups.length > 0 || isOpen || doubt !== undefined };
    if (hits.length > 0) return { ...match, isMissing: false };
    // Many a function is named `t`, and the scripts of a .NET application may have no catalog at all.
    const isStray = !home && lookups.length === 0 && (catalogs.plans.size > 0 || !isOpen);
    const isExcused =
      sighting.isUnsure ||
      this.#isForeign(sighting) ||
      this.#resolver.ignores({ key: sighting.key, catalog: sighting.catalog, catalogId: catalog }) ||
      lookups.some((each) => catalogs.ids.includes(each.catalog) && !catalogs.plans.has(each.catalog)) ||
      catalogs.plans.get(catalog ?? "")?.catalog.rules.ignores?.(sighting.key);
    if (isExcused) return { ...match, isMissing: false };
    const wasTranslated = isLost();
    if (doubt && !wasTranslated) return { ...match, isMissing: false, doubt };
    return { ...match, isMissing: !isStray, wasTranslated, refusal };
  }

  /** Each catalog that the runtime tries for a use, with the key that it asks for there. */
  lookupsOf(use: CodeSighting): NonNullable<Route["lookups"]> {
    return this.#route(use).lookups;
  }

  /** The catalogs that a computed look-up can read. `isOpen`: the code does not say which, so these are all. */
  reachOf(computed: ComputedKey): { readonly ids: readonly string[]; readonly isOpen: boolean } {
    const { lookups, isOpen } = this.#route({ ...computed, key: computed.prefix });
    return { ids: lookups.map(({ catalog }) => catalog), isOpen };
  }

  /** The code of a scaffolding template or a vendored library reads catalogs of its own, which were passed over. */
  #isForeign(use: CodeSighting): boolean {
    const reason = this.#foreign.why(use.file);
    return reason !== undefined && !this.catalogs.near(use).some((id) => this.#foreign.why(id) === reason);
  }

  #route(use: CodeSighting): Route & Required<Pick<Route, "lookups">> & { isOpen: boolean } {
    const { catalogs } = this;
    const route = this.#routers.get(use.platform)?.(use) ?? { sighting: use, home: catalogs.find(use.catalog, use) };
    if (route.lookups) return { ...route, lookups: route.lookups, isOpen: false };
    const { key, catalog, fallbacks = [] } = route.sighting;
    const named = [route.home, ...fallbacks.map((name) => catalogs.find(name, use))].filter((id) => id !== undefined);
    const ids = catalog === undefined ? catalogs.readableBy(platformOf(use)) : named;
    return { ...route, lookups: ids.map((id) => ({ catalog: id, key })), isOpen: catalog === undefined };
  }

  #hits({ text, suffixes, names }: CodeSighting, { catalog, key: name }: { catalog: string; key: string }): Hit[] {
    const plan = this.catalogs.plans.get(catalog);
    if (!plan) return [];
    const others = this.catalogs.entriesOf(plan);
    const hitsOf = (keys: readonly Key[]): Hit[] => keys.map((key) => ({ catalog, key }));
    if (names === "text" || names === "owner") return hitsOf(others.find(names, name));
    // Some runtimes write a position as `items[2]`, or the dot in `Title.Text` as a slash.
    const respelled = name.replace(/\[(\d+)\]/g, ".$1").replace(/(?<=\w)\/(?=\p{Lu})/gu, ".");
    const hasText = text !== undefined;
    const key =
      this.#find(plan, name, hasText) ?? (respelled === name ? undefined : this.#find(plan, respelled, hasText));
    if (names === "identifier" && !key) return hitsOf(others.find(names, name));
    // `_plural` and `_0` are plural endings in older files.
    const ending = suffixes?.includes("context") ? /./ : /^_(plural|\d|interval)$/;
    const variants = suffixes ? others.find("stem", name) : [];
    return hitsOf([
      ...(key ? [key] : []),
      ...variants.filter((each) => ending.test(each.join(".").slice(name.length))),
    ]);
  }

  /** A key that only other cultures have counts as defined, unless the code has a text to add to the source. */
  #find(plan: CatalogPlan, name: string, hasText: boolean): Key | undefined {
    const anywhere = hasText ? undefined : this.catalogs.keysOf(plan).find(name);
    return anywhere ?? this.#resolver.known({ key: name, catalogId: plan.catalog.id })?.key;
  }
}
