import { usable } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId, keyName } from "../../catalog/key.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan, CodeSighting, ComputedKey, Platform } from "../../sightings/code/codeScan.ts";
import { nearest } from "../../wording/nearest.ts";
import { placeOf } from "../../wording/placeOf.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher, type Match } from "./CodeMatcher.ts";
import { entriesOf } from "./entriesOf.ts";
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

/** Compares the keys that the code uses with those that the catalogs define. */
export async function keyUsage(project: Project, plan: ProjectPlan, scan: CodeScan): Promise<KeyUsage> {
  const matcher = new CodeMatcher(plan, await sightingContext(project));
  const matches = scan.sightings.map((sighting) => matcher.match(sighting));
  const used = usedKeys([...matches, ...nestedUses(plan, matcher)]);
  const readers = new Map<string | undefined, Set<Platform>>();
  const note = (id: string | undefined, platform: Platform): void =>
    void readers.set(id, (readers.get(id) ?? new Set()).add(platform));
  for (const { sighting, hits, catalog, isMissing } of matches) {
    for (const hit of hits) note(hit.catalog, sighting.platform);
    if (isMissing && sighting.catalog !== undefined) note(catalog, sighting.platform);
  }
  const computed = scan.computed.map((each) => ({
    ...each,
    id: each.catalog && matcher.catalogs.find(each.catalog, each),
  }));
  for (const { id, platform } of computed) note(id, platform);
  const generated = scan.generated.map((name) => matcher.catalogs.find(name, { file: "", platform: "dotnet" }));

  const unused: KeyUsage["unused"][number][] = [];
  for (const catalog of plan.catalogs) {
    const { id, rules } = catalog.catalog;
    const platforms = readers.get(id);
    if (!platforms || generated.includes(id)) continue;
    const reaching = computed.filter((each) =>
      each.catalog === undefined ? platforms.has(each.platform) : each.id === id,
    );
    // Of equally good explanations the first is given, and one that names this catalog is the likelier.
    reaching.sort((a, b) => Number(b.id === id) - Number(a.id === id));
    const unread = scan.unread.find(({ platform }) => platforms.has(platform));
    for (const entry of entriesOf(catalog)) {
      if (entry.locked || rules.ignores?.(keyName(entry.key)) || isUsed(entry.key, catalog, used.get(id))) continue;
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

function nameInCode(key: Key, { catalog }: CatalogPlan): string {
  return keyName(catalog.rules.plurals?.split(key)?.base ?? key);
}

function usedKeys(matches: readonly Match[]): Map<string, Set<string>> {
  const used = new Map<string, Set<string>>();
  for (const { catalog, key } of matches.flatMap(({ hits }) => hits)) {
    used.set(catalog, (used.get(catalog) ?? new Set()).add(keyId(key)));
  }
  return used;
}

/** An entry is used along with the object that holds it, and a plural form along with its group. */
function isUsed(key: Key, { catalog }: CatalogPlan, used: ReadonlySet<string> | undefined): boolean {
  const base = catalog.rules.plurals?.split(key)?.base;
  return [...key.map((_, index) => key.slice(0, index + 1)), base ?? key].some((each) => used?.has(keyId(each)));
}

/** The keys that texts embed, as i18next's `$t(key)` does. */
function* nestedUses({ catalogs }: ProjectPlan, matcher: CodeMatcher): Generator<Match> {
  for (const { catalog } of catalogs) {
    for (const entries of catalog.cultures.values()) {
      for (const { text } of usable(entries)) {
        for (const [, namespace, key = ""] of text.includes("$t(")
          ? text.matchAll(/\$t\(\s*(?:([\w/-]+):)?([^,()]+)/g)
          : []) {
          const place = { file: catalog.id, line: 1, platform: "javascript" } as const;
          yield matcher.match({ ...place, key: key.trim(), catalog: namespace ?? catalog.id, suffixes: ["count"] });
        }
      }
    }
  }
}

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
