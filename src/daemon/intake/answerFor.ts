import { idOf } from "../../catalog/byKey.ts";
import type { Key } from "../../catalog/key.ts";
import { pluralCategories } from "../../catalog/plural.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { Daemon } from "../Daemon.ts";

export interface Texts {
  [segment: string | number]: string | Texts;
}

/** What the intake says of one key. */
export interface KeyAnswer {
  readonly key: string;
  /** `queued`: it is not in every culture yet. */
  readonly state: "known" | "queued" | "held" | "ignored";
  /** Why it is held. */
  readonly message?: string;
  /** By culture, nested as in the files, with every plural form. */
  readonly texts?: Texts;
}

export function answerFor(daemon: Daemon, sighting: Sighting, withTexts: boolean): KeyAnswer {
  const { key } = sighting;
  const known = daemon.inbox.resolver?.known(sighting);
  const plan = known && daemon.lastPlan?.catalogs.find(({ catalog }) => catalog.id === known.catalog);
  if (!known || !plan) {
    const item = daemon.inbox.queue.find(sighting);
    if (!item) return { key, state: "ignored" };
    return item.hold ? { key, state: "held", message: item.hold.message } : { key, state: "queued" };
  }
  const forms = formsOf(plan, known.key);
  const isDue = plan.cultures.some(({ entries }) =>
    forms.some((form) => entries.get(idOf(form, plan.catalog.rules))?.isDue),
  );
  const state = isDue && daemon.session.translates ? "queued" : "known";
  return { key, state, texts: withTexts ? textsOf(plan, forms) : undefined };
}

/** The key, and the plural forms that it is one of or stands for. */
function formsOf({ catalog }: CatalogPlan, key: Key): Key[] {
  const { plurals } = catalog.rules;
  if (!plurals) return [key];
  const { base = key, type = "cardinal" } = plurals.split(key) ?? {};
  return [key, ...pluralCategories.map((category) => plurals.join({ base, category, type }))];
}

function textsOf({ catalog, cultures }: CatalogPlan, keys: readonly Key[]): Texts {
  const texts: Texts = Object.create(null);
  for (const { culture, stored, entries } of cultures) {
    for (const key of keys) {
      putText(texts, [culture, ...key], stored.get(idOf(key, catalog.rules))?.text);
      const source = entries.get(idOf(key, catalog.rules))?.source;
      if (source) putText(texts, [catalog.sourceCulture, ...key], source.text);
    }
  }
  return texts;
}

export function putText(texts: Texts, [segment = "", ...rest]: Key, text: string | undefined): void {
  if (!text) return;
  texts[segment] ??= rest.length === 0 ? text : typeof rest[0] === "number" ? [] : Object.create(null);
  const inner = texts[segment];
  if (typeof inner === "object" && rest.length > 0) putText(inner, rest, text);
}
