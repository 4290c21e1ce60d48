import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Code, doubtTitles, rules } from "../../config/checkCodes.ts";
import { hashText } from "../catalog/hashText.ts";
import { type State, states } from "../catalog/state.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import type { Project } from "../operations/project.ts";
import { entryFinder, type LocatedEntry } from "../operations/review/locatedEntry.ts";
import { lengthLimits } from "../translate/maxLength.ts";
import { type SimilarTextFinder, similarTextFinder } from "../translate/similarTexts.ts";
import { Findings } from "./Findings.ts";
import { type Item, itemsIn, ranks } from "./items.ts";
import {
  type Anchor,
  type Counts,
  type Facet,
  type Filter,
  pageSize,
  type ReviewRow,
  type RowQuery,
  type Share,
  type View,
} from "./protocol.ts";
import { rowOf } from "./rowOf.ts";
import { searchTerms, searchText } from "./search.ts";

/** One culture of one catalog. */
interface Part extends Omit<LocatedEntry, "entry"> {
  /** Of its entries, so that the coverage is that of `status`. */
  readonly counts: Counts;
  joined?: Listing;
  separate?: Listing;
}

/** A part's rows, with its plurals either joined or as separate forms. The indexes are made when first needed. */
interface Listing {
  readonly items: readonly Item[];
  byKey?: ReadonlyMap<string, Item>;
  searchTexts?: readonly string[];
}

type Selection = Pick<View, "counts" | "attention" | "findings" | "providers"> & { readonly items: readonly Item[] };

const mostProblems = 100;
const findingTitles: Partial<Record<Code, string>> = {
  ...doubtTitles,
  LOC003: "Only white space",
  LOC005: "Wrong placeholders",
  LOC006: "Wrong markup",
  LOC007: "Broken or partial plural",
  LOC008: "Outdated",
  LOC020: "Pseudo text",
};

/** A plan, arranged for filtering and paging. The browser gets a page at a time, however large the project. */
export class Snapshot {
  /** The revision of the workspace at which it was last found current. */
  revision: number;
  readonly project: Project;
  readonly plan: ProjectPlan;
  readonly findings: Findings;
  readonly find: (id: string) => readonly LocatedEntry[];
  readonly findSimilar: SimilarTextFinder;
  readonly #lengthLimitOf: ReturnType<typeof lengthLimits>;
  readonly #parts: readonly Part[];
  readonly #partsById: ReadonlyMap<string, Part>;

  constructor(project: Project, revision: number, whole: ProjectPlan, earlier?: Findings) {
    this.revision = revision;
    this.project = project;
    this.plan = whole;
    this.#lengthLimitOf = lengthLimits(project.settings);
    this.findings = new Findings(project.settings, whole.catalogs, earlier);
    this.findSimilar = similarTextFinder(whole.catalogs);
    this.find = entryFinder(whole.catalogs);
    const parts = whole.catalogs.flatMap(({ catalog, cultures }) =>
      cultures.map((plan): Part => {
        const counts = { ...noCounts(), missing: plan.textless.length, orphan: plan.orphans.length };
        for (const { state } of plan.entries.standings()) counts[state]++;
        return { catalog, plan, counts };
      }),
    );
    this.#parts = parts.sort((a, b) => compare(a.plan.culture, b.plan.culture));
    this.#partsById = new Map(parts.map((part) => [`${part.plan.culture}\t${part.catalog.id}`, part]));
  }

  /** Whether a new plan says the same as this one's. The planner hands on the parts that nothing has changed. */
  isCurrent(project: Project, { catalogs, problems }: ProjectPlan): boolean {
    const own = this.plan.catalogs;
    const isSame = catalogs.length === own.length && catalogs.every((each, at) => each.cultures === own[at]?.cultures);
    return isSame && project === this.project && isDeepStrictEqual(problems, this.plan.problems);
  }

  /** Makes the page's rows ahead of its first request. */
  prepare(): void {
    for (const part of this.#parts) this.#listing(part, true);
  }

  /** The row with this id: an entry, a plural, or one form of a plural. */
  item(id: string): Item | undefined {
    return this.#item(id, true) ?? this.#item(id, false);
  }

  view(query: RowQuery, wished: number, anchor?: Anchor): View {
    const anchorId = anchor?.ids.find((id) => this.#item(id, query.joinsPlurals));
    const { items, ...tallies } = this.select(anchorId ? { ...query, kept: [...query.kept, anchorId] } : query);
    const found = anchorId ? items.indexOf(this.#item(anchorId, query.joinsPlurals) as Item) : -1;
    // Where the first row is gone, the one after it has already taken a step forwards.
    const step = anchorId === anchor?.ids[0] || (anchor?.step ?? 0) < 0 ? (anchor?.step ?? 0) : 0;
    const place = Math.max(0, Math.min(found < 0 ? wished : found + step, items.length - 1));
    const offset = found < 0 && wished < items.length ? wished : place - (place % pageSize);
    const { filter } = query;
    return {
      project: basename(this.project.root),
      projectId: hashText(this.project.root),
      revision: this.revision,
      cultures: this.#shares((part) => part.plan.culture, { ...filter, culture: "" }),
      catalogs: this.#shares((part) => part.catalog.id, { ...filter, catalog: "" }),
      ...tallies,
      total: items.length,
      offset,
      active: found < 0 ? undefined : place - offset,
      rows: items.slice(offset, offset + pageSize).map((item) => this.rowOf(item)),
      problems: this.plan.problems.slice(0, mostProblems),
    };
  }

  rowOf(item: Item): ReviewRow {
    const source = item.forms[0]?.entry.source;
    return { ...rowOf(item), maxLength: source && this.#lengthLimitOf(source) };
  }

  select({ filter, kept, ranks: keptRanks = {}, only, joinsPlurals }: RowQuery): Selection {
    const keptItems = new Map(kept.map((id) => [this.#item(id, joinsPlurals), keptRanks[id]]));
    const onlyItems = only && new Set(only.map((id) => this.#item(id, joinsPlurals)));
    const terms = searchTerms(filter.search);
    const items: Item[] = [];
    const counts = noCounts();
    const [findings, providers] = [new Map<string, number>(), new Map<string, number>()];
    let attention = 0;
    for (const part of this.#parts.filter((each) => isWithin(each, filter))) {
      const listing = this.#listing(part, joinsPlurals);
      if (terms.length > 0) listing.searchTexts ??= listing.items.map(searchText);
      let index = 0;
      for (const item of listing.items) {
        let isMatch = terms.length === 0 || hasAll(listing.searchTexts?.[index++] ?? "", terms);
        if (isMatch) {
          const { provider } = item;
          const codes = item.findings.length > 0 ? new Set(item.findings.map(({ code }) => code)) : undefined;
          if (provider) providers.set(provider, (providers.get(provider) ?? 0) + 1);
          for (const code of codes ?? []) findings.set(code, (findings.get(code) ?? 0) + 1);
          isMatch =
            (!filter.provider || filter.provider === provider) && (!filter.finding || !!codes?.has(filter.finding));
        }
        if (isMatch) counts[item.state]++;
        if (isMatch && item.rank < ranks.sound) attention++;
        if ((isMatch && (onlyItems?.has(item) ?? hasState(item, filter))) || keptItems.has(item)) items.push(item);
      }
    }
    const rankOf = (item: Item): number => keptItems.get(item) ?? item.rank;
    if (filter.state === "attention") items.sort((a, b) => rankOf(a) - rankOf(b));
    return {
      items,
      counts,
      attention,
      findings: facetsOf(findings, (code) => findingTitles[code as Code] ?? rules[code as Code].summary),
      providers: facetsOf(providers, (provider) => provider),
    };
  }

  #listing(part: Part, joinsPlurals = false): Listing {
    const kind = joinsPlurals ? "joined" : "separate";
    part[kind] ??= { items: itemsIn(part, joinsPlurals, (forms) => this.findings.of(forms)) };
    return part[kind];
  }

  #item(id: string, joinsPlurals: boolean | undefined): Item | undefined {
    const [culture, keyId = "", ...catalog] = id.split("\t");
    const part = this.#partsById.get([culture, ...catalog].join("\t"));
    if (!part) return undefined;
    const listing = this.#listing(part, joinsPlurals);
    listing.byKey ??= new Map(listing.items.map((item) => [item.keyId, item]));
    return listing.byKey.get(keyId);
  }

  #shares(idOf: (part: Part) => string, filter: Filter): Share[] {
    const shares = new Map<string, Record<State, number>>();
    for (const part of this.#parts) {
      const counts = shares.get(idOf(part)) ?? noCounts();
      shares.set(idOf(part), counts);
      if (isWithin(part, filter)) for (const state of states) counts[state] += part.counts[state];
    }
    return [...shares].map(([id, counts]) => ({ id, counts })).sort((a, b) => compare(a.id, b.id));
  }
}

function isWithin(part: Part, { culture, catalog }: Filter): boolean {
  return (culture === "" || culture === part.plan.culture) && (catalog === "" || catalog === part.catalog.id);
}

function hasAll(text: string, terms: readonly string[]): boolean {
  return terms.every((term) => text.includes(term));
}

function hasState(item: Item, { state }: Filter): boolean {
  return state === "attention" ? item.rank < ranks.sound : state === "" || state === item.state;
}

function noCounts(): Record<State, number> {
  return { human: 0, machine: 0, inherited: 0, missing: 0, outdated: 0, invalid: 0, orphan: 0 };
}

function facetsOf(counts: ReadonlyMap<string, number>, labelOf: (id: string) => string): Facet[] {
  return [...counts].map(([id, count]) => ({ id, label: labelOf(id), count })).sort((a, b) => compare(a.id, b.id));
}

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}
