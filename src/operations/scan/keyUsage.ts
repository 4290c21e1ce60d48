import { usable } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan, CodeSighting, ComputedKey } from "../../sightings/code/codeScan.ts";
import { platforms } from "../../sightings/code/registry.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import { nearest } from "../../wording/nearest.ts";
import { placeOf } from "../../wording/placeOf.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher, type Match } from "./CodeMatcher.ts";
import { entriesOf } from "./entriesOf.ts";
import { placesIn } from "./keyPlaces.ts";
import { mentionedTexts } from "./mentionedTexts.ts";

export interface KeyUsage {
  /** One for each use of a key that no catalog has. With no `catalog`, none exists for it yet. */
  readonly missing: readonly {
    readonly sighting: CodeSighting;
    readonly catalog?: CatalogPlan;
    readonly nearest?: string;
  }[];
  /**
   * `doubt` says why the entry may be in use all the same. Catalogs that no scanned code reads, or that it reads through
   * a generated class, are not judged.
   */
  readonly unused: readonly {
    readonly catalog: CatalogPlan;
    readonly entry: Entry;
    readonly file: string;
    readonly doubt?: string;
  }[];
}

// Finding the nearest key compares it with every other.
const mostComparisons = 200_000;

/** Compares the keys that the code uses with those that the catalogs define. It scans the code unless `given` a scan. */
export async function keyUsage(project: Project, plan: ProjectPlan, given?: CodeScan): Promise<KeyUsage> {
  const scan = given ?? (await scanProject(project.root, project.settings.scan));
  const matcher = new CodeMatcher(plan, await sightingContext(project));
  const matches = matcher.matchAll(scan.sightings);
  const placesOf = placesIn([...matches, ...embeddedUses(plan, matcher)], plan);
  const computed = scan.computed.map((each) => ({
    ...each,
    catalogId: each.catalog && matcher.catalogs.find(each.catalog, each),
  }));
  const readers = platformsByCatalog(matches, computed);

  const unused: KeyUsage["unused"][number][] = [];
  for (const catalog of plan.catalogs) {
    const { id, rules } = catalog.catalog;
    const platforms = readers.get(id) ?? new Set();
    const isGenerated = (platform: string): boolean =>
      scan.generated.some((name) => matcher.catalogs.find(name, { file: "", platform }) === id);
    if (platforms.size === 0 || [...platforms].some(isGenerated)) continue;
    // Those that name this catalog come first, as the likelier explanation.
    const reaching = [
      ...computed.filter(({ catalogId }) => catalogId === id),
      ...computed.filter((each) => each.catalog === undefined && platforms.has(each.platform)),
    ];
    const unread = scan.unread.find(({ platform }) => platforms.has(platform));
    for (const entry of entriesOf(catalog)) {
      if (entry.locked || rules.ignores?.(keyName(entry.key)) || placesOf(id, entry.key).length > 0) continue;
      const doubt = computedDoubt(entry.key, reaching) ?? (unread && `${unread.file} was not scanned, and may use it.`);
      unused.push({ catalog, entry, file: catalog.catalog.locate(entry.culture), ...(doubt && { doubt }) });
    }
  }
  // A key that stands in quotes somewhere, as in `label: "cart.title"`, is what a computed look-up is given.
  const doubted = new Set(unused.flatMap(({ catalog, entry, doubt }) => (doubt ? nameInCode(entry.key, catalog) : [])));
  const mentioned = mentionedTexts(project.root, [...scan.files, ...scan.unread.map(({ file }) => file)], doubted);
  return {
    missing: missingUses(matches, plan),
    unused: unused.filter(({ catalog, entry, doubt }) => !doubt || !mentioned.has(nameInCode(entry.key, catalog))),
  };
}

/** The platforms whose code reads each catalog. */
function platformsByCatalog(
  matches: readonly Match[],
  computed: readonly { readonly catalogId?: string; readonly platform: string }[],
): Map<string | undefined, Set<string>> {
  const readers = new Map<string | undefined, Set<string>>();
  const add = (id: string | undefined, platform: string): void =>
    void readers.set(id, (readers.get(id) ?? new Set()).add(platform));
  for (const { sighting, hits, catalog, isMissing } of matches) {
    for (const hit of hits) add(hit.catalog, sighting.platform);
    if (isMissing && sighting.catalog !== undefined) add(catalog, sighting.platform);
  }
  for (const { catalogId, platform } of computed) add(catalogId, platform);
  return readers;
}

function nameInCode(key: Key, { catalog }: CatalogPlan): string {
  return keyName(catalog.rules.plurals?.split(key)?.base ?? key);
}

/** The uses of keys by other texts. Their place is the entry that embeds them. */
function* embeddedUses({ catalogs }: ProjectPlan, matcher: CodeMatcher): Generator<Match> {
  for (const { catalog } of catalogs) {
    const readers = platforms.filter((platform) => platform.embeddedKeys && platform.canRead(catalog.id));
    for (const platform of readers) {
      for (const { text, line = 1 } of [...catalog.cultures.values()].flatMap(usable)) {
        for (const use of platform.embeddedKeys?.(text, catalog.id) ?? []) {
          yield matcher.match({ ...use, file: catalog.id, line, platform: platform.name });
        }
      }
    }
  }
}

/** Names the computed look-up whose known beginning matches most of the key. */
function computedDoubt(key: Key, computed: readonly ComputedKey[]): string | undefined {
  const names = [keyName(key), key.join(".")];
  let best: ComputedKey | undefined;
  for (const each of computed) {
    if (each.prefix.length > (best?.prefix.length ?? -1) && names.some((name) => name.startsWith(each.prefix)))
      best = each;
  }
  return best && `It may be the key that ${placeOf(best)} computes: ${best.expression}.`;
}

function missingUses(matches: readonly Match[], { catalogs }: ProjectPlan): KeyUsage["missing"] {
  const plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
  const names = new Map<CatalogPlan, string[]>();
  let comparisons = 0;
  return matches
    .filter(({ isMissing }) => isMissing)
    .map(({ sighting, catalog: id = "" }) => {
      const catalog = plans.get(id);
      if (!catalog || comparisons > mostComparisons) return { sighting, catalog };
      const all = names.get(catalog) ?? entriesOf(catalog).map(({ key }) => nameInCode(key, catalog));
      names.set(catalog, all);
      const alike = all.filter((name) => Math.abs(name.length - sighting.key.length) <= 12);
      comparisons += alike.length * Math.max(1, (sighting.key.length / 25) ** 2);
      return { sighting, catalog, nearest: nearest(sighting.key, alike) };
    });
}
