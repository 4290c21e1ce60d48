import { allEntries } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import { ownCultureValue } from "../../plan/ownCultureValue.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan, ComputedKey } from "../../sightings/code/codeScan.ts";
import { platforms } from "../../sightings/code/registry.ts";
import { placeOf } from "../../wording/placeOf.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { CodeMatcher } from "./CodeMatcher.ts";
import { type DefinedEntry, entriesOf } from "./entriesOf.ts";
import { placesIn } from "./keyPlaces.ts";
import type { Match } from "./match.ts";
import { type Mention, mentionsOf, ownFiles } from "./mentions.ts";

export interface UnusedEntry {
  readonly catalog: CatalogPlan;
  readonly entry: Entry;
  readonly file: string;
  /** Why the entry may be in use all the same. */
  readonly doubt?: string;
}

/** So many keys in quotes outside every known look-up show that the project has one of its own. */
const fewestForUnknownReader = 5;

/** The entries that no look-up names. A catalog that no scanned code reads is not judged. */
export function unusedEntries(
  root: string,
  plan: ProjectPlan,
  scan: CodeScan,
  matcher: CodeMatcher,
  matches: readonly Match[],
): UnusedEntry[] {
  const placesOf = placesIn([...matches, ...embeddedUses(plan, matcher)], plan.catalogs);
  const computed = scan.computed.map((each) => ({ ...each, ...matcher.reachOf(each) }));
  const readers = platformsByCatalog(matches, computed);
  const judged = plan.catalogs
    .filter(({ catalog }) => readers.has(catalog.id))
    .map((catalog) => {
      const { id, rules, sourceCulture } = catalog.catalog;
      const isText = (entry: Entry): boolean =>
        !entry.locked && !rules.ignores?.(keyName(entry.key)) && !isMetadata(entry, sourceCulture);
      const unnamed = entriesOf(catalog).filter((entry) => isText(entry) && placesOf(id, entry.key).length === 0);
      const namesOf = ({ key }: DefinedEntry): string[] => [
        nameInCode(key, catalog),
        key.join("."),
        ...platforms.flatMap((each) => each.namesInCode?.(key, catalog, matcher.catalogs) ?? []).filter(Boolean),
      ];
      return { catalog, unnamed: unnamed.map((entry) => ({ entry, names: namesOf(entry) })) };
    });
  const wanted = new Set(judged.flatMap(({ unnamed }) => unnamed.flatMap(({ names }) => names)));
  const files = ownFiles([...scan.files, ...scan.unread.map(({ file }) => file)], scan, matcher.catalogs);
  const mentions = mentionsOf(root, files, wanted);
  const byText = new Set(matches.flatMap(({ sighting, catalog }) => (sighting.names === "text" ? [catalog] : [])));
  const lookedUp = new Set(matches.map(({ sighting }) => `${sighting.file}\n${sighting.key}`));

  return judged.flatMap(({ catalog, unnamed }) => {
    const { id } = catalog.catalog;
    const isReader = (platform: string | undefined): boolean => readers.get(id)?.has(platform ?? "") === true;
    // Those that name this catalog come first, as the likelier explanation.
    const reaching = [
      ...computed.filter(({ ids, isOpen }) => !isOpen && ids.includes(id)),
      ...computed.filter(({ platform, isOpen }) => isOpen && isReader(platform)),
    ];
    // Code in another language reads the catalog if it has one of its keys in quotes.
    const quoting = new Set(
      unnamed.flatMap(({ names: [name = ""] }) => mentions.get(name) ?? []).map(({ file }) => file),
    );
    const unread = scan.unread.find(({ file, platform }) => isReader(platform) || quoting.has(file));
    const quotedAt = (names: readonly string[]): Mention | undefined =>
      names.flatMap((name) => mentions.get(name)?.filter(({ file }) => !lookedUp.has(`${file}\n${name}`)) ?? [])[0];
    const strays = unnamed.flatMap(({ names }) => quotedAt(names) ?? []);
    const [stray] = strays.length >= fewestForUnknownReader ? strays : [];
    const unknownReader = unread
      ? `${unread.file} was not scanned, and may use it.`
      : stray && `Code such as ${placeOf(stray)} gives keys to something that the scan does not know.`;
    const extracted = byText.has(id) ? "The framework's extraction also takes texts from packages." : undefined;
    return unnamed.flatMap(({ entry, names }): UnusedEntry | [] => {
      const open = computedDoubt(names, reaching) ?? unknownReader;
      // A key that stands in quotes somewhere, as in `label: "cart.title"`, is what such code is given.
      if (open && names.some((name) => mentions.has(name))) return [];
      const quoted = quotedAt(names);
      const implied = platforms.map((each) => each.impliedUse?.(entry.key, catalog, matcher.catalogs)).find(Boolean);
      const doubt = open ?? implied ?? extracted ?? (quoted && `${placeOf(quoted)} has it in quotes.`);
      return { catalog, entry, file: catalog.catalog.locate(entry.culture), ...(doubt && { doubt }) };
    });
  });
}

export function nameInCode(key: Key, { catalog }: CatalogPlan): string {
  return keyName(baseKeyOf(key, catalog.rules));
}

/** The runtime or an editor reads it: `"culture": "en"`, or `$schema`. */
function isMetadata(entry: Entry, sourceCulture: string): boolean {
  return (
    entry.key[0] === "$schema" ||
    ownCultureValue(entry, { sourceCulture, targetCulture: sourceCulture, syntax: "" }) !== undefined
  );
}

/** The platforms whose code reads each catalog. */
function platformsByCatalog(
  matches: readonly Match[],
  computed: readonly { readonly ids: readonly string[]; readonly isOpen: boolean; readonly platform: string }[],
): Map<string | undefined, Set<string>> {
  const readers = new Map<string | undefined, Set<string>>();
  const add = (id: string | undefined, platform: string): void =>
    void readers.set(id, (readers.get(id) ?? new Set()).add(platform));
  for (const { sighting, hits, catalog, isMissing, isOpen } of matches) {
    for (const hit of hits) add(hit.catalog, sighting.platform);
    if (isMissing && !isOpen) add(catalog, sighting.platform);
  }
  for (const { ids, isOpen, platform } of computed) if (!isOpen) add(ids[0], platform);
  return readers;
}

/** The uses of keys by other texts. Their place is the entry that embeds them. */
function* embeddedUses({ catalogs }: ProjectPlan, matcher: CodeMatcher): Generator<Match> {
  for (const { catalog } of catalogs) {
    const readers = platforms.filter((platform) => platform.embeddedKeys && platform.canRead(catalog.id));
    for (const platform of readers) {
      for (const { text, line = 1 } of allEntries(catalog)) {
        for (const use of platform.embeddedKeys?.(text, catalog.id) ?? []) {
          yield matcher.match({ ...use, file: catalog.id, line, platform: platform.name });
        }
      }
    }
  }
}

/** Names the computed look-up whose known beginning matches most of the key. */
function computedDoubt(names: readonly string[], computed: readonly ComputedKey[]): string | undefined {
  let best: ComputedKey | undefined;
  for (const each of computed) {
    const isBetter = each.prefix.length > (best?.prefix.length ?? -1);
    if (isBetter && names.some((name) => name.startsWith(each.prefix))) best = each;
  }
  return best && `It may be the key that ${placeOf(best)} computes: ${best.expression}.`;
}
