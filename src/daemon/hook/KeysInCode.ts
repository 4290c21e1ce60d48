import { setTimeout as sleep } from "node:timers/promises";
import { missingSightings } from "../../operations/scan/missingSightings.ts";
import { suspect } from "../../operations/sightings/suspicion.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { Daemon } from "../Daemon.ts";

// About one page's look-ups. New code needs a build, which takes longer.
const reuseMs = 1_000;

/**
 * A page looks its texts up one after another, and waits for each. So that 50 new texts take one trip to the service,
 * the first brings along the other missing keys of the source file that it stands in.
 */
export class KeysInCode {
  readonly #daemon: Daemon;
  #missing: Promise<readonly CodeSighting[]> | undefined;

  constructor(daemon: Daemon) {
    this.#daemon = daemon;
  }

  /** The first scan loads the parser and reads every file. */
  warmUp(): void {
    this.#daemon.session.scanCode().catch(() => undefined);
  }

  /** The key as the code has it, then its neighbours. The key alone where the code does not show it, or not in time. */
  async withNeighbours(sighting: Sighting, limitMs: number): Promise<[Sighting, ...Sighting[]]> {
    const missing = await Promise.race([this.#findMissing(), sleep(limitMs, [], { ref: false })]);
    const catalog = this.#daemon.inbox.resolver?.catalogOf(sighting);
    const uses = missing.filter(({ key, catalogId }) => key === sighting.key && catalogId === catalog);
    const files = new Set(uses.map(({ file }) => file));
    return uses[0] ? [uses[0], ...missing.filter(({ file }) => files.has(file))] : [sighting];
  }

  #findMissing(): Promise<readonly CodeSighting[]> {
    this.#missing ??= this.#scan().finally(() =>
      setTimeout(() => {
        this.#missing = undefined;
      }, reuseMs).unref(),
    );
    return this.#missing;
  }

  async #scan(): Promise<CodeSighting[]> {
    const { session, lastPlan } = this.#daemon;
    if (!lastPlan) return [];
    try {
      const missing = await missingSightings(
        session.project,
        lastPlan,
        await session.scanCode(),
        await session.context(),
      );
      // Nobody has asked for a scan, so what looks personal is held back as any look-up would be.
      return missing.filter(({ key, text = key }) => !suspect(key, text));
    } catch {
      return [];
    }
  }
}
