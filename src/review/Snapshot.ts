import type { Entry } from "../catalog/entry.ts";
import { keyName } from "../catalog/key.ts";
import { type State, states } from "../catalog/state.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import { entryFinder, type LocatedEntry } from "../operations/review/locatedEntry.ts";
import { type Counts, type Filter, pageSize, type Share, type View } from "./protocol.ts";
import { entriesOf, type Item, rowOf, stateOf } from "./rowOf.ts";

/** One culture of one catalog. */
interface Part {
  readonly culture: string;
  readonly catalog: string;
  readonly items: readonly Item[];
  readonly counts: Counts;
  /** What a search looks through, by item. It is made by the first search. */
  words?: readonly string[];
}

const mostProblems = 100;
/** An entry outlives a snapshot for as long as its file stays the same. */
const folded = new WeakMap<Entry, string>();

/** A plan, arranged for filtering and paging. The browser gets a page at a time, however large the project. */
export class Snapshot {
  readonly plan: ProjectPlan;
  readonly find: (id: string) => LocatedEntry | undefined;
  readonly #name: string;
  readonly #revision: number;
  readonly #parts: readonly Part[];

  constructor(name: string, revision: number, whole: ProjectPlan) {
    this.#revision = revision;
    this.#name = name;
    this.plan = whole;
    this.find = entryFinder(whole.catalogs);
    const parts = whole.catalogs.flatMap(({ catalog, cultures }) =>
      cultures.map((plan): Part => {
        const items: Item[] = [
          ...[...plan.entries.values()].map((entry) => ({ catalog, plan, entry })),
          ...plan.textless.map((stored) => ({ catalog, plan, stored, state: "missing" as const })),
          ...plan.orphans.map((stored) => ({ catalog, plan, stored, state: "orphan" as const })),
        ];
        return { culture: plan.culture, catalog: catalog.id, items, counts: countsOf(items) };
      }),
    );
    this.#parts = parts.sort((a, b) => (a.culture === b.culture ? 0 : a.culture < b.culture ? -1 : 1));
  }

  view(filter: Filter, kept: readonly string[], wished: number): View {
    const { items, counts } = this.select(filter, kept);
    const offset = Math.min(wished, Math.max(0, Math.ceil(items.length / pageSize) - 1) * pageSize);
    return {
      project: this.#name,
      revision: this.#revision,
      cultures: this.#shares("culture", { ...filter, culture: "" }),
      catalogs: this.#shares("catalog", { ...filter, catalog: "" }),
      counts,
      total: items.length,
      offset,
      rows: items.slice(offset, offset + pageSize).map(rowOf),
      problems: this.plan.problems.slice(0, mostProblems),
    };
  }

  select(filter: Filter, kept: readonly string[]): { items: Item[]; counts: Counts } {
    const keptEntries = new Set(kept.map((id) => this.find(id)?.entry));
    const terms = fold(filter.search).split(/\s+/).filter(Boolean);
    const items: Item[] = [];
    const counts = noCounts();
    for (const part of this.#parts.filter((each) => isWithin(each, filter))) {
      if (terms.length > 0) part.words ??= part.items.map(wordsOf);
      for (const [index, item] of part.items.entries()) {
        const state = stateOf(item);
        const isFound = terms.every((term) => part.words?.[index]?.includes(term));
        if (isFound) counts[state]++;
        const isMatch = isFound && (filter.state === "" || filter.state === state);
        if (isMatch || ("entry" in item && keptEntries.has(item.entry))) items.push(item);
      }
    }
    return { items, counts };
  }

  #shares(by: "culture" | "catalog", filter: Filter): Share[] {
    const shares = new Map<string, Record<State, number>>();
    for (const part of this.#parts) {
      const counts = shares.get(part[by]) ?? noCounts();
      shares.set(part[by], counts);
      if (isWithin(part, filter)) for (const state of states) counts[state] += part.counts[state];
    }
    return [...shares].map(([id, counts]) => ({ id, counts })).sort((a, b) => (a.id < b.id ? -1 : 1));
  }
}

function isWithin(part: Part, { culture, catalog }: Filter): boolean {
  return (culture === "" || culture === part.culture) && (catalog === "" || catalog === part.catalog);
}

function noCounts(): Record<State, number> {
  return { human: 0, machine: 0, inherited: 0, missing: 0, outdated: 0, invalid: 0, orphan: 0 };
}

function countsOf(items: readonly Item[]): Counts {
  const counts = noCounts();
  for (const item of items) counts[stateOf(item)]++;
  return counts;
}

function wordsOf(item: Item): string {
  const { source, current } = entriesOf(item);
  return current ? `${wordsIn(source)}\n${wordsIn(current)}` : wordsIn(source);
}

function wordsIn(entry: Entry): string {
  const words = folded.get(entry) ?? fold(`${keyName(entry.key)}\n${entry.text}\n${entry.comment ?? ""}`);
  folded.set(entry, words);
  return words;
}

/** A search ignores letter case, accents, and the optional vowel marks of Hebrew and Arabic. */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u05b0-\u05bc\u064b-\u0652]/g, "")
    .toLowerCase()
    .replaceAll("ς", "σ");
}
