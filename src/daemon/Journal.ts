import type { Problem } from "../catalog/problem.ts";
import type { AddedKey, FilledText } from "../operations/fill/fillReport.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import type { DaemonCounts, DaemonEvent, KeyChange } from "./status.ts";

const mostAdded = 100;
const mostErrors = 50;

/** What the daemon has done and what is wrong, and the events that tell of each once. */
export class Journal {
  readonly counts: { -readonly [Name in keyof DaemonCounts]: number } = {
    sightings: 0,
    added: 0,
    written: 0,
    failed: 0,
    dropped: 0,
  };
  readonly emit: (event: DaemonEvent) => void;
  #added: readonly AddedKey[] = [];
  readonly #problems = new Map<string, ReadonlyMap<string, Problem>>();
  readonly #providers = new Set<string>();

  constructor(emit: (event: DaemonEvent) => void) {
    this.emit = emit;
  }

  get added(): readonly AddedKey[] {
    return this.#added;
  }

  get errors(): Problem[] {
    const all = [...this.#problems.values()].flatMap((problems) => [...problems.values()]);
    return all.filter(({ severity, code }) => severity === "error" || code === "provider").slice(0, mostErrors);
  }

  /** Replaces what is wrong with one part of the daemon. */
  setProblems(part: string, problems: readonly Problem[]): void {
    const before = this.#problems.get(part);
    // A problem whose line moved is the same problem.
    const now = new Map(problems.map((each) => [[each.file, each.culture, each.key, each.message].join("\n"), each]));
    this.#problems.set(part, now);
    const fresh = [...now].filter(([id]) => !before?.has(id)).map(([, problem]) => problem);
    if (fresh.length > 0) this.emit({ type: "problems", problems: fresh });
  }

  announceProvider(name: string, destination: string): void {
    if (!this.#providers.has(`${name} ${destination}`)) this.emit({ type: "provider", name, destination });
    this.#providers.add(`${name} ${destination}`);
  }

  recordChanges(plan: ProjectPlan | undefined, added: readonly AddedKey[], texts: readonly FilledText[]): void {
    if (added.length + texts.length === 0) return;
    this.counts.added += added.length;
    this.counts.written += texts.length;
    this.#added = [...this.#added, ...added].slice(-mostAdded);

    const catalogOfFile = new Map<string, string>();
    for (const { catalog } of plan?.catalogs ?? []) {
      for (const culture of catalog.targetCultures) catalogOfFile.set(catalog.locate(culture), catalog.id);
    }
    const changes = new Map<string, KeyChange & { readonly cultures: string[] }>();
    for (const { catalog, key } of added)
      changes.set(`${catalog}\n${key}`, { catalog, key, isNew: true, cultures: [] });
    for (const { file, key, culture } of texts) {
      const catalog = catalogOfFile.get(file) ?? file;
      const change = changes.get(`${catalog}\n${key}`) ?? { catalog, key, isNew: false, cultures: [] };
      changes.set(`${catalog}\n${key}`, change);
      change.cultures.push(culture);
    }
    this.emit({ type: "changed", changes: [...changes.values()] });
  }
}
