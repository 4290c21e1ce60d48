import type { Problem } from "../catalog/problem.ts";
import type { AddedKey } from "../operations/fill/fillReport.ts";
import type { DaemonCounts, DaemonEvent, KeyChange, WrittenText } from "./status.ts";

const mostAdded = 100;
const mostErrors = 50;
const mostTold = 5_000;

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
  readonly #told = new Set<string>();
  readonly #deleted = new Set<string>();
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
    const now = new Map(problems.map((each) => [idOf(each), each]));
    this.#problems.set(part, now);
    const fresh = [...now].filter(([id]) => !before?.has(id)).map(([, problem]) => problem);
    if (fresh.length > 0) this.emit({ type: "problems", problems: fresh });
  }

  announceProvider(name: string, destination: string): void {
    if (!this.#providers.has(`${name} ${destination}`)) this.emit({ type: "provider", name, destination });
    this.#providers.add(`${name} ${destination}`);
  }

  /** Problems that are told once, and do not last. */
  addProblems(problems: readonly Problem[]): void {
    const fresh = problems.filter((problem) => !this.#told.has(idOf(problem)));
    if (this.#told.size > mostTold) this.#told.clear();
    for (const problem of fresh) this.#told.add(idOf(problem));
    if (fresh.length > 0) this.emit({ type: "problems", problems: fresh });
  }

  /** When these keys are next written, the line says that they were put back. */
  expectRestored(ids: Iterable<string>): void {
    for (const id of ids) this.#deleted.add(id);
  }

  recordChanges(added: readonly AddedKey[], texts: readonly WrittenText[]): void {
    if (added.length + texts.length === 0) return;
    this.counts.added += added.length;
    this.counts.written += texts.length;
    this.#added = [...this.#added, ...added].slice(-mostAdded);

    const changes = new Map<string, KeyChange & { readonly cultures: string[] }>();
    for (const { catalog, key } of added)
      changes.set(`${catalog}\n${key}`, { catalog, key, kind: "added", cultures: [] });
    for (const { catalog, key, culture } of texts) {
      const id = `${catalog}\n${key}`;
      const kind = this.#deleted.delete(id) ? "restored" : "translated";
      const change = changes.get(id) ?? { catalog, key, kind, cultures: [] };
      changes.set(id, change);
      change.cultures.push(culture);
    }
    this.emit({ type: "changed", changes: [...changes.values()] });
  }
}

/** A problem whose line moved is the same problem. */
function idOf({ file, culture, key, message }: Problem): string {
  return [file, culture, key, message].join("\n");
}
