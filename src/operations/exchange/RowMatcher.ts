import type { CultureNames } from "../../../config/CultureNames.ts";
import { unknownCulture } from "../../../config/CultureNames.ts";
import { areRelatives } from "../../catalog/culture.ts";
import { groupBy } from "../../catalog/groupBy.ts";
import { keyName } from "../../catalog/key.ts";
import { allCatalogs, type ProjectPlan } from "../planProject.ts";
import type { LocatedEntry } from "../review/locatedEntry.ts";
import { locatedEntries } from "../review/locatedEntry.ts";
import type { ReturnedRow } from "./row.ts";
import { parseTicket, ticketName } from "./ticket.ts";

interface Index {
  readonly byTicket: ReadonlyMap<string, readonly LocatedEntry[]>;
  readonly byKey: ReadonlyMap<string, readonly LocatedEntry[]>;
}

/** Finds the text that a returned row stands for: by its ticket, or else by its key. */
export class RowMatcher {
  readonly #names: CultureNames;
  readonly #entries: ReadonlyMap<string, readonly LocatedEntry[]>;
  readonly #catalogs: ReadonlyMap<string, string>;
  readonly #hasErrors: boolean;
  readonly #indexes = new Map<string, Index | string>();

  constructor(plan: ProjectPlan, names: CultureNames) {
    this.#names = names;
    this.#entries = groupBy(locatedEntries(plan.catalogs), (located) => located.plan.culture);
    const catalogs = allCatalogs(plan);
    this.#catalogs = new Map(catalogs.flatMap(({ id, paths }) => [id, ...paths].map((name) => [name, id] as const)));
    this.#hasErrors = plan.problems.some((problem) => problem.severity === "error");
  }

  /** The entry, or why there is none. */
  match(row: ReturnedRow): LocatedEntry | string {
    const index = this.#indexes.get(row.culture) ?? this.#indexOf(row.culture);
    this.#indexes.set(row.culture, index);
    if (typeof index === "string") return index;
    const ticket = parseTicket(row.ticket);
    const exact = ticket && index.byTicket.get(ticket.name)?.[0];
    if (exact) return exact;
    // The catalog may have been moved or converted since the export.
    const catalog = this.#catalogs.get(row.catalog ?? "");
    const [found, other] = (index.byKey.get(row.key) ?? []).filter((each) => !catalog || each.catalog.id === catalog);
    if (other) return `Both ${found?.catalog.id} and ${other.catalog.id} have this key. Name its catalog.`;
    return found ?? `The source has no such text${this.#hasErrors ? ", or a file of its catalog cannot be used" : ""}.`;
  }

  #indexOf(name: string): Index | string {
    if (name === "") return "The file does not say which culture it is in.";
    const named = this.#names.named(name);
    if (!named) return unknownCulture(name);
    const entries = this.#entries.get(named);
    if (!entries) {
      const relative = [...this.#entries.keys()].find((culture) => areRelatives(culture, named));
      const advice = relative ? ` If it means ${relative}, correct it in the file.` : "";
      return `${named} is no target culture${this.#hasErrors ? " that can be used" : ""}. Name it with --to.${advice}`;
    }
    return {
      byTicket: groupBy(entries, ticketName),
      byKey: groupBy(entries, ({ entry }) => keyName(entry.source.key)),
    };
  }
}
