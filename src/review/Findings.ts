import { isDeepStrictEqual } from "node:util";
import { rules } from "../../config/checkCodes.ts";
import type { Settings } from "../../config/settings.ts";
import { createEntryVerifier, type EntryVerifier } from "../operations/check/entryVerifier.ts";
import { aboutForm } from "../operations/review/applyDecisions.ts";
import type { LocatedEntry } from "../operations/review/locatedEntry.ts";
import type { PlannedEntry } from "../plan/entry.ts";
import type { CatalogPlan, CulturePlan } from "../plan/plan.ts";
import type { RowFinding } from "./protocol.ts";

/** A culture's entries that have one source text. A doubt may compare them with each other, and with no others. */
interface Group {
  readonly members: { readonly plan: CulturePlan; readonly entry: PlannedEntry }[];
  /** By member. */
  findings: (readonly RowFinding[] | undefined)[];
}

const none: readonly RowFinding[] = [];

/** What `check` says of each entry. Judging takes long, so what an earlier plan's entries got is kept where it holds. */
export class Findings {
  readonly #settings: Settings;
  readonly #verify: EntryVerifier;
  /** By culture, then by source text. */
  readonly #groups = new Map<string, Map<string, Group>>();
  readonly #places = new Map<PlannedEntry, readonly [Group, number]>();

  constructor(settings: Settings, catalogs: readonly CatalogPlan[], earlier?: Findings) {
    this.#settings = settings;
    this.#verify = createEntryVerifier(settings, catalogs);
    for (const plan of catalogs.flatMap(({ cultures }) => cultures)) this.#add(plan);
    if (!earlier || !isDeepStrictEqual(earlier.#settings, settings)) return;
    for (const [culture, groups] of this.#groups) {
      const before = earlier.#groups.get(culture);
      for (const [source, group] of groups) {
        const same = before?.get(source);
        if (same && isAlike(same, group)) group.findings = same.findings;
      }
    }
  }

  /** Of a text, or of a plural's forms. What all the forms have is said once. */
  of(forms: readonly LocatedEntry[]): readonly RowFinding[] {
    const [first] = forms;
    if (first && forms.length === 1) return this.#ofEntry(first);
    const all = forms.flatMap((located) => this.#ofEntry(located).map((finding) => ({ located, finding })));
    const named = all.map(({ located, finding }) => {
      const isShared = all.filter((each) => each.finding.message === finding.message).length === forms.length;
      return isShared ? finding : { ...finding, message: aboutForm(located, forms, finding.message) };
    });
    return [...new Map(named.map((finding) => [finding.message, finding])).values()].sort(
      (a, b) => Number(b.isError) - Number(a.isError),
    );
  }

  /** Of a person's text in place of the entry's. */
  ofTyped({ plan, entry }: LocatedEntry, typed?: string): readonly RowFinding[] {
    const found = this.#verify(plan, entry, typed);
    if (found.length === 0) return none;
    return found.map(({ code, message, severity }) => {
      const isError = (this.#settings.check?.severity?.[code] ?? severity ?? rules[code].severity) === "error";
      return { code, message, isError };
    });
  }

  #ofEntry(located: LocatedEntry): readonly RowFinding[] {
    const [group, index] = this.#places.get(located.entry) ?? [];
    if (!group || index === undefined) return none;
    group.findings[index] ??= this.ofTyped(located);
    return group.findings[index];
  }

  #add(plan: CulturePlan): void {
    const groups = this.#groups.get(plan.culture) ?? new Map<string, Group>();
    this.#groups.set(plan.culture, groups);
    for (const entry of plan.entries.values()) {
      if (!entry.current?.text) continue;
      const group = groups.get(entry.source.text) ?? { members: [], findings: [] };
      groups.set(entry.source.text, group);
      this.#places.set(entry, [group, group.members.push({ plan, entry }) - 1]);
    }
  }
}

function isAlike(before: Group, now: Group): boolean {
  return (
    before.members.length === now.members.length &&
    before.members.every(({ plan, entry: a }, index) => {
      const { plan: other, entry: b } = now.members[index] as Group["members"][number];
      if (a === b) return true;
      return (
        a.id === b.id &&
        a.current?.text === b.current?.text &&
        a.current?.outdated === b.current?.outdated &&
        a.state === b.state &&
        a.isDue === b.isDue &&
        a.record?.provider === b.record?.provider &&
        plan.rules.syntax === other.rules.syntax &&
        (a.source === b.source || isDeepStrictEqual({ ...a.source, line: 0 }, { ...b.source, line: 0 }))
      );
    })
  );
}
