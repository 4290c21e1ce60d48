import { keyName } from "../catalog/key.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import { entriesOf } from "../operations/scan/entriesOf.ts";
import { nearest } from "../wording/nearest.ts";
import type { Journal } from "./Journal.ts";
import type { Session } from "./Session.ts";
import type { UnusedKey } from "./status.ts";

// The page that reported a key is still waiting for its other texts, and the scan would hold them up.
const quietMs = 1_000;
const mostUnused = 500;
const mostNewKeys = 50;

/**
 * Where the key is the text, a corrected typo is a new key, and no source file shows that the old one has gone. So
 * after such a key arrives, this scans the code for the keys that it no longer uses.
 */
export class UnusedKeys {
  readonly #journal: Journal;
  #keys: readonly UnusedKey[] = [];
  #newKeys: string[] = [];
  #isStale = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  get keys(): readonly UnusedKey[] {
    return this.#keys;
  }

  /** The code has changed, as these new keys show, or as the watcher has seen. */
  invalidate(newKeys: readonly string[] = []): void {
    this.#newKeys = [...this.#newKeys, ...newKeys].slice(-mostNewKeys);
    this.#isStale = true;
  }

  /** Called after each pass. It drops the keys that have been removed, and scans once the passes rest. */
  update(session: Session, plan: ProjectPlan): void {
    this.#keys = stillDefined(this.#keys, plan);
    clearTimeout(this.#timer);
    if (!this.#isStale || !plan.catalogs.some(({ keyIsText }) => keyIsText)) return;
    const fail = (error: Error): void => {
      const message = `Unused keys cannot be looked for: ${error.message}`;
      this.#journal.setProblems("unused", [{ severity: "warning", code: "unscanned", message }]);
    };
    this.#timer = setTimeout(() => this.#find(session, plan).catch(fail), quietMs).unref();
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  async #find(session: Session, plan: ProjectPlan): Promise<void> {
    this.#isStale = false;
    const { keyUsage } = await import("../operations/scan/keyUsage.ts");
    const { unused } = await keyUsage(session.project, plan, await session.scanCode());
    const before = new Set(this.#keys.map(idOf));
    // A key that a computed look-up might use is listed only where a new key looks like its correction.
    const looksCorrected = (key: string): boolean =>
      !this.#newKeys.includes(key) && nearest(key, this.#newKeys) !== undefined;
    this.#keys = unused
      .filter(({ catalog }) => catalog.keyIsText)
      .slice(0, mostUnused)
      .map(({ catalog, entry, doubt }) => ({ catalog: catalog.catalog.id, key: keyName(entry.key), doubt }))
      .filter((each) => !each.doubt || before.has(idOf(each)) || looksCorrected(each.key));
    this.#newKeys = [];
    const keys = this.#keys.filter((each) => !before.has(idOf(each)));
    if (keys.length > 0) this.#journal.emit({ type: "unused", keys });
  }
}

function stillDefined(keys: readonly UnusedKey[], { catalogs }: ProjectPlan): UnusedKey[] {
  const ids = new Set(keys.map(({ catalog }) => catalog));
  const defined = new Set(
    catalogs
      .filter(({ catalog }) => ids.has(catalog.id))
      .flatMap((plan) => entriesOf(plan).map(({ key }) => idOf({ catalog: plan.catalog.id, key: keyName(key) }))),
  );
  return keys.filter((each) => defined.has(idOf(each)));
}

function idOf({ catalog, key }: UnusedKey): string {
  return `${catalog}\n${key}`;
}
