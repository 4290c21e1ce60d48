import { byKey, idOf } from "../../catalog/byKey.ts";
import { type Catalog, listsWithAllKeys, sourceOf, usable } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { baseKeyOf, type PluralKey, pluralForms } from "../../catalog/plural.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import { isReadByLocalizer } from "../../dotnet/catalogKinds.ts";
import { findDotnetProjects } from "../../dotnet/findDotnetProjects.ts";
import type { ResxPlace } from "../../dotnet/ResxCatalogs.ts";
import { caseTwinId, forbidsCaseTwins } from "../../dotnet/resxKeys.ts";
import { suffixPlurals } from "../../formats/kit/suffixPlurals.ts";
import { formatsByExtension } from "../../formats/registry.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import { longestKey, longestText, type Sighting } from "../../sightings/sighting.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { CatalogFinder, type SightingContext } from "./CatalogFinder.ts";
import { IgnoreList } from "./ignoredKeys.ts";
import { KeyIndex } from "./KeyIndex.ts";
import { borrowedTexts, hasDefaultText } from "./pluralDefaults.ts";
import type { EntriesByCatalog, HoldReason, NewKey, Resolution } from "./resolution.ts";
import { numberShape, shortestRun, suspect } from "./suspicion.ts";

type Plan = Pick<ProjectPlan, "catalogs" | "unplanned">;

/** A key whose default text in the code is not its source text. */
export interface ChangedDefault extends Pick<NewKey, "sighting" | "catalog" | "key" | "text"> {
  readonly source: Entry;
}

export async function sightingContext({ root, settings }: Project): Promise<SightingContext> {
  return { root, settings, dotnet: await findDotnetProjects(root) };
}

/**
 * Says of each sighting, in order, where its key belongs and whether it is there. It writes nothing.
 * Sightings of one new key all give the same entry.
 */
export function resolveSightings<Of extends Sighting>(
  sightings: readonly Of[],
  plan: Plan,
  context: SightingContext,
): Resolution<Of>[] {
  return new SightingResolver(plan, context).resolve(sightings);
}

/** Keeps the indexes of one plan, for a caller that asks many times. */
export class SightingResolver {
  readonly #plans: ReadonlyMap<string, CatalogPlan>;
  readonly #unplanned: ReadonlySet<string>;
  readonly #finder: CatalogFinder;
  readonly #indexes = new Map<string, KeyIndex>();
  readonly #sources = new Map<string, ReadonlyMap<string, Entry>>();
  readonly #unwritten: ReadonlySet<Entry>;
  readonly #ignored: IgnoreList;

  /** `extra` are the entries that were planned with and that no file has. They do not count as known. */
  constructor({ catalogs, unplanned }: Plan, context: SightingContext, extra: EntriesByCatalog = new Map()) {
    this.#unwritten = new Set([...extra.values()].flat());
    this.#ignored = new IgnoreList(context.root);
    this.#plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
    this.#unplanned = new Set(unplanned.map(({ id }) => id));
    this.#finder = new CatalogFinder(context, [...this.#plans.keys(), ...this.#unplanned]);
  }

  /** The entry that the sighting names, where it exists. */
  known(sighting: Sighting): { catalog: string; key: Key } | undefined {
    const place = (sighting.catalogId ?? sighting.catalog) === undefined ? undefined : this.#placeOf(sighting);
    for (const catalog of !place ? this.#plans.keys() : "template" in place ? [place.template] : []) {
      const key = this.#plans.has(catalog) ? this.#indexOf(catalog).find(sighting.key) : undefined;
      if (key) return { catalog, key };
    }
    return undefined;
  }

  /** The id of the catalog that the key is in, or would go into. */
  catalogOf(sighting: Sighting): string | undefined {
    const place = this.#placeOf(sighting);
    return "template" in place ? place.template : undefined;
  }

  /** Whether a person has ignored the key for good. */
  ignores(sighting: Sighting): boolean {
    return this.#ignored.has(sighting.key, [this.catalogOf(sighting), sighting.catalog]);
  }

  changedDefault(sighting: Sighting): ChangedDefault | undefined {
    const known = hasDefaultText(sighting) ? this.known(sighting) : undefined;
    if (!known) return undefined;
    const { catalog } = this.#plans.get(known.catalog) as CatalogPlan;
    const sources = this.#sources.get(catalog.id) ?? byKey(sourceOf(catalog), catalog.rules);
    this.#sources.set(catalog.id, sources);
    const source = sources.get(idOf(known.key, catalog.rules));
    const text = sighting.text as string;
    return source && source.text !== text ? { ...known, sighting, text, source } : undefined;
  }

  resolve<Of extends Sighting>(sightings: readonly Of[]): Resolution<Of>[] {
    // A new key decides where later ones nest, but must not count as known. So it goes into a second index.
    const withNewKeys = new Map<string, KeyIndex>();
    const borrowed = borrowedTexts(sightings);
    const resolutions = sightings.map((sighting) => this.#resolve(sighting, withNewKeys, borrowed.get(sighting)));
    return this.#holdCaseTwins(this.#holdNumberedRuns(shareBestText(resolutions)));
  }

  #resolve<Of extends Sighting>(
    sighting: Of,
    withNewKeys: Map<string, KeyIndex>,
    borrowedText: string | undefined,
  ): Resolution<Of> {
    const known = this.known(sighting);
    if (known) return { kind: "known", sighting, ...known };
    const name = sighting.key;
    if (name.trim() === "" || this.ignores(sighting)) return { kind: "ignored", sighting };
    const place = this.#placeOf(sighting);
    if ("fault" in place) return { kind: "held", sighting, reason: "no-catalog", message: place.fault };

    const catalog = place.template;
    const hold = (reason: HoldReason, message: string): Resolution<Of> => ({
      kind: "held",
      sighting,
      catalog,
      reason,
      message,
    });
    if (this.#ignored.fault) return hold("unreadable", this.#ignored.fault);
    if (this.#unplanned.has(catalog)) return hold("unreadable", "Its catalog's source cannot be read.");
    if (name.length > longestKey || (sighting.text?.length ?? 0) > longestText)
      return hold("dynamic", "It is too long.");

    const plan = this.#plans.get(catalog);
    const nests = formatsByExtension(catalog).some(({ nestsKeys }) => nestsKeys);
    const plurals = plan ? plan.catalog.rules.plurals : nests ? suffixPlurals : undefined;
    const newIndex = (): KeyIndex => new KeyIndex(plan ? this.#keysOf(plan) : [], { ...plan?.catalog.rules, plurals });
    const index = withNewKeys.get(catalog) ?? (plan ? this.#indexOf(catalog) : newIndex());
    const key = sighting.segments ?? (sighting.isFlat ? index.placeWhole(name) : index.place(name, nests));
    if (!key) return hold("unwritable", "It names a new position in an array.");
    if (plan?.catalog.rules.ignores?.(keyName(key))) return { kind: "ignored", sighting };
    const plural = plurals?.split(key);
    if (plural && sighting.culture && plan && isFormThatSourceLacks(plan.catalog, plural, sighting.culture)) {
      return { kind: "ignored", sighting };
    }

    const base = plural?.base ?? key;
    const text = defaultTextOf(sighting, base) ?? borrowedText ?? keyAsText(base, catalog, plan);
    const suspicion = sighting.isTrusted ? undefined : suspect(name, text ?? "");
    if (suspicion) return hold(suspicion.reason, suspicion.message);
    if (text === undefined) return hold("no-text", "It looks like an identifier and has no text.");
    if (index.isBranch(name)) return hold("unwritable", "Other new keys lie inside it.");
    const grown = withNewKeys.get(catalog) ?? newIndex();
    withNewKeys.set(catalog, grown);
    grown.add(key);
    return { kind: "new", sighting, catalog, key, text };
  }

  /** Holds keys such as `Order 17`, `Order 18` and `Order 19`. Those in the files count towards a run. */
  #holdNumberedRuns<Of extends Sighting>(resolutions: readonly Resolution<Of>[]): Resolution<Of>[] {
    const runs = new Map<string, Set<string>>();
    const countedCatalogs = new Set<string>();
    const addToRun = (catalog: string, key: Key, text: string): Set<string> | undefined => {
      const shape = numberShape(key.join("."));
      if (shape === undefined) return undefined;
      // `step1` and `step2` with texts of their own were written by a person.
      const id = `${catalog}\n${shape}\n${numberShape(text) ?? text}`;
      const run = runs.get(id) ?? new Set<string>();
      runs.set(id, run.add(key.join(".")));
      return run;
    };
    const runOfEach = resolutions.map((each) => {
      if (each.kind !== "new" || each.sighting.isTrusted) return undefined;
      const run = addToRun(each.catalog, each.key, each.text);
      const plan = run && !countedCatalogs.has(each.catalog) ? this.#plans.get(each.catalog) : undefined;
      if (plan) {
        countedCatalogs.add(each.catalog);
        for (const { key, text } of sourceOf(plan.catalog)) addToRun(each.catalog, key, text);
        for (const key of plan.keyIsText ? this.#keysOf(plan) : []) addToRun(each.catalog, key, key.join("."));
      }
      return run;
    });
    const message = "It is one of a run of keys that differ only by a number.";
    return resolutions.map((each, index) =>
      each.kind === "new" && (runOfEach[index]?.size ?? 0) >= shortestRun
        ? { kind: "held", sighting: each.sighting, catalog: each.catalog, reason: "dynamic", message }
        : each,
    );
  }

  #holdCaseTwins<Of extends Sighting>(resolutions: readonly Resolution<Of>[]): Resolution<Of>[] {
    const spellingsByCatalog = new Map<string, Map<string, string>>();
    return resolutions.map((each) => {
      if (each.kind !== "new" || !forbidsCaseTwins(each.catalog)) return each;
      const { sighting, catalog } = each;
      const spellings = spellingsByCatalog.get(catalog) ?? this.#spellingsIn(catalog);
      spellingsByCatalog.set(catalog, spellings);
      const name = keyName(each.key);
      const twin = spellings.get(caseTwinId(name)) ?? name;
      spellings.set(caseTwinId(name), twin);
      if (twin === name) return each;
      const message = `"${name}" and "${twin}" differ only in letter case, and one file cannot hold both. Use one spelling in the code, or change the key with "locsync rename".`;
      return { kind: "held", sighting, catalog, reason: "clash", message };
    });
  }

  /** The names in all of a catalog's files, by `caseTwinId`. The source's spelling wins. */
  #spellingsIn(id: string): Map<string, string> {
    const catalog = this.#plans.get(id)?.catalog;
    if (!catalog) return new Map();
    const lists = listsWithAllKeys(catalog);
    const names = new Set(lists.flatMap((list) => list.keys().map(keyName)));
    return new Map([...names].reverse().map((name) => [caseTwinId(name), name]));
  }

  /** The keys that have a source text. */
  *#keysOf({ catalog, keyIsText }: CatalogPlan): Generator<Key> {
    for (const entry of sourceOf(catalog)) if (!this.#unwritten.has(entry)) yield entry.key;
    if (!keyIsText) return;
    for (const [culture, entries] of catalog.cultures) {
      if (culture === catalog.sourceCulture) continue;
      const list = usable(entries);
      for (const [position, key] of list.keys().entries()) {
        if (list.markedAt(position)?.locked || textOfKey(baseKeyOf(key, catalog.rules), true) !== undefined) yield key;
      }
    }
  }

  #placeOf({ catalog, catalogId }: Sighting): ResxPlace {
    return catalogId ? { template: catalogId } : this.#finder.find(catalog);
  }

  #indexOf(catalog: string): KeyIndex {
    let index = this.#indexes.get(catalog);
    if (!index) {
      const plan = this.#plans.get(catalog) as CatalogPlan;
      index = new KeyIndex(this.#keysOf(plan), plan.catalog.rules);
      this.#indexes.set(catalog, index);
    }
    return index;
  }
}

function defaultTextOf({ key, text, isTrusted }: Sighting, base: Key): string | undefined {
  // With no default text, i18next reports the key in its place.
  const isJustTheKey = !isTrusted && (text === key || text === base.join("."));
  return isJustTheKey || !text?.trim() ? undefined : text;
}

/** The text that a key stands for. `undefined` where it looks like an identifier. */
function keyAsText(key: Key, catalog: string, plan: CatalogPlan | undefined): string | undefined {
  const hasSourceTexts = plan !== undefined && sourceOf(plan.catalog).length > 0;
  const isAmongTexts = plan?.keyIsText || (isReadByLocalizer(catalog) && !hasSourceTexts);
  const lastSegment = key.slice(-1);
  return textOfKey(/\s/.test(String(lastSegment[0])) ? lastSegment : key, isAmongTexts);
}

/** Gives every sighting of a new key the best text that any of them has. */
function shareBestText<Of extends Sighting>(resolutions: readonly Resolution<Of>[]): Resolution<Of>[] {
  const best = new Map<string, NewKey<Of>>();
  const isFromDefault = ({ sighting, text }: NewKey): boolean => text === sighting.text && text !== sighting.key;
  for (const each of resolutions) {
    if (each.kind !== "new") continue;
    const id = `${each.catalog}\n${each.sighting.key}`;
    const first = best.get(id);
    if (!first || (!isFromDefault(first) && isFromDefault(each))) best.set(id, each);
  }
  return resolutions.map((each) => {
    const isOpen = each.kind === "new" || (each.kind === "held" && each.reason === "no-text");
    const chosen = isOpen ? best.get(`${each.catalog}\n${each.sighting.key}`) : undefined;
    return chosen ? { ...chosen, sighting: each.sighting } : each;
  });
}

/** i18next reports the forms of the page's language: `seat_few` from a Polish page has no place in English. */
function isFormThatSourceLacks({ sourceCulture }: Catalog, { category, type }: PluralKey, culture: string): boolean {
  const has = (each: string): boolean => pluralForms(each, type).some((form) => form.category === category);
  try {
    return !has(sourceCulture) && has(culture);
  } catch {
    return false;
  }
}
