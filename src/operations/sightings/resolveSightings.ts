import { type Catalog, sourceOf, usable } from "../../catalog/catalog.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { type PluralKey, pluralForms } from "../../catalog/plural.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import { findDotnetProjects } from "../../dotnet/findDotnetProjects.ts";
import type { ResxPlace } from "../../dotnet/ResxCatalogs.ts";
import { isLocalizerCatalog } from "../../dotnet/resxKeys.ts";
import { suffixPlurals } from "../../formats/kit/suffixPlurals.ts";
import { formatsByExtension } from "../../formats/registry.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import { longestKey, longestText, type Sighting } from "../../sightings/sighting.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { CatalogFinder, type SightingContext } from "./CatalogFinder.ts";
import { KeyIndex } from "./KeyIndex.ts";
import type { HoldReason, NewKey, Resolution } from "./resolution.ts";
import { numberShape, shortestRun, suspect } from "./suspicion.ts";

type Plan = Pick<ProjectPlan, "catalogs" | "unplanned">;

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

  constructor({ catalogs, unplanned }: Plan, context: SightingContext) {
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

  resolve<Of extends Sighting>(sightings: readonly Of[]): Resolution<Of>[] {
    // A new key decides where later ones nest, but must not count as known. So it goes into a second index.
    const withNewKeys = new Map<string, KeyIndex>();
    const resolutions = sightings.map((sighting) => this.#resolve(sighting, withNewKeys));
    return this.#holdNumberedRuns(shareBestText(resolutions));
  }

  #resolve<Of extends Sighting>(sighting: Of, withNewKeys: Map<string, KeyIndex>): Resolution<Of> {
    const known = this.known(sighting);
    if (known) return { kind: "known", sighting, ...known };
    const name = sighting.key;
    if (name.trim() === "") return { kind: "ignored", sighting };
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
    if (this.#unplanned.has(catalog)) return hold("unreadable", "Its catalog's source cannot be read.");
    if (name.length > longestKey || (sighting.text?.length ?? 0) > longestText)
      return hold("dynamic", "It is too long.");

    const plan = this.#plans.get(catalog);
    const nests = formatsByExtension(catalog).some(({ nestsKeys }) => nestsKeys);
    const plurals = plan ? plan.catalog.rules.plurals : nests ? suffixPlurals : undefined;
    const newIndex = (): KeyIndex => new KeyIndex(plan ? keysOf(plan) : [], { ...plan?.catalog.rules, plurals });
    const index = withNewKeys.get(catalog) ?? (plan ? this.#indexOf(catalog) : newIndex());
    const key = sighting.segments ?? (sighting.isFlat ? index.placeWhole(name) : index.place(name, nests));
    if (!key) return hold("unwritable", "It names a new position in an array.");
    if (plan?.catalog.rules.ignores?.(keyName(key))) return { kind: "ignored", sighting };
    const plural = plurals?.split(key);
    if (plural && sighting.culture && plan && isFormThatSourceLacks(plan.catalog, plural, sighting.culture)) {
      return { kind: "ignored", sighting };
    }

    const base = plural?.base ?? key;
    const text = defaultTextOf(sighting, base) ?? keyAsText(base, catalog, plan);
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
        for (const key of plan.keyIsText ? keysOf(plan) : []) addToRun(each.catalog, key, key.join("."));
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

  #placeOf({ catalog, catalogId }: Sighting): ResxPlace {
    return catalogId ? { template: catalogId } : this.#finder.find(catalog);
  }

  #indexOf(catalog: string): KeyIndex {
    let index = this.#indexes.get(catalog);
    if (!index) {
      const plan = this.#plans.get(catalog) as CatalogPlan;
      index = new KeyIndex(keysOf(plan), plan.catalog.rules);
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
  const isAmongTexts = plan?.keyIsText || (isLocalizerCatalog(catalog) && !hasSourceTexts);
  const lastSegment = key.slice(-1);
  return textOfKey(/\s/.test(String(lastSegment[0])) ? lastSegment : key, isAmongTexts);
}

/** Gives every sighting of a new key the best text that any of them has. */
function shareBestText<Of extends Sighting>(resolutions: readonly Resolution<Of>[]): Resolution<Of>[] {
  const best = new Map<string, NewKey<Of>>();
  const hasDefaultText = ({ sighting, text }: NewKey): boolean => text === sighting.text && text !== sighting.key;
  for (const each of resolutions) {
    if (each.kind !== "new") continue;
    const id = `${each.catalog}\n${each.sighting.key}`;
    const first = best.get(id);
    if (!first || (!hasDefaultText(first) && hasDefaultText(each))) best.set(id, each);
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

/** The keys that have a source text. */
function* keysOf({ catalog, keyIsText }: CatalogPlan): Generator<Key> {
  for (const { key } of sourceOf(catalog)) yield key;
  for (const entries of keyIsText ? catalog.cultures.values() : []) {
    for (const { key, locked } of usable(entries)) {
      if (locked || textOfKey(catalog.rules.plurals?.split(key)?.base ?? key, true) !== undefined) yield key;
    }
  }
}
