import { pluralCategories } from "../catalog/plural.ts";
import { suffixPlurals } from "../formats/kit/suffixPlurals.ts";
import { hasDefaultText } from "../operations/sightings/pluralDefaults.ts";
import type { HeldKey, HoldReason, Resolution } from "../operations/sightings/resolution.ts";
import { numberShape } from "../operations/sightings/suspicion.ts";
import { detached, type Sighting, sightingId } from "../sightings/sighting.ts";
import type { HeldSighting } from "./status.ts";

export interface Queued extends Sighting {
  text?: string;
  /** When it may be added, by `performance.now()`. */
  readyAt: number;
  hold?: Pick<HeldKey, "reason" | "message">;
  /** A pass has dealt with it. It stays until the files show it. */
  isTried?: boolean;
  isAnnounced?: boolean;
  /** A person released it, and any text is theirs. */
  readonly isReleased?: boolean;
  /** `counted` against the limit on new keys, or `deferred` until there is room. */
  pacing?: "counted" | "deferred";
}

const endWithTheirCause: readonly HoldReason[] = ["no-text", "unreadable", "clash"];
const mostWaiting = 5_000;
const mostHeld = 500;
// `Order 17` looks like any other text until `Order 18` and `Order 19` follow it.
const runDelayMs = 1_000;
// i18next reports each plural form in a request of its own, and they are planned as a group.
const pluralDelayMs = 200;

/** The sighted keys that the files do not have yet: those that wait their turn, and those that are held back. */
export class SightingQueue {
  readonly #waiting = new Map<string, Queued>();
  readonly #held = new Map<string, Queued>();

  get size(): number {
    return this.#waiting.size;
  }

  get isFull(): boolean {
    return this.#waiting.size >= mostWaiting;
  }

  find(sighting: Sighting): Queued | undefined {
    const id = sightingId(sighting);
    return this.#waiting.get(id) ?? this.#held.get(id);
  }

  /** True for a key that is not here, and for one that now comes with the text or the trust that it lacked. */
  isNews(sighting: Sighting): boolean {
    const known = this.find(sighting);
    if (!known) return true;
    return (hasDefaultText(sighting) && !hasDefaultText(known)) || (sighting.isTrusted === true && !known.isTrusted);
  }

  add(sighting: Sighting & Pick<Queued, "isReleased">): void {
    const own = detached(sighting);
    const id = sightingId(own);
    this.#held.delete(id);
    const readyAt = performance.now() + delayOf(own);
    this.#waiting.set(id, { ...own, readyAt, isReleased: sighting.isReleased });
    const plural = suffixPlurals.split([own.key]);
    if (!plural) return;
    for (const category of pluralCategories) {
      const [key] = suffixPlurals.join({ ...plural, category });
      const form = this.#waiting.get(sightingId({ ...own, key: String(key) }));
      if (form) form.readyAt = readyAt;
    }
  }

  remove(sighting: Sighting): void {
    this.#waiting.delete(sightingId(sighting));
    this.#held.delete(sightingId(sighting));
  }

  waiting(): Queued[] {
    return [...this.#waiting.values()];
  }

  held(): Queued[] {
    return [...this.#held.values()];
  }

  /** Lets held keys that met a passing obstacle try again. */
  retry(): void {
    for (const item of this.held()) if (item.hold?.reason === "unwritable") this.#move(item, undefined);
  }

  /** Takes in what the files say of its keys, and returns those that are newly held. */
  settle(resolutions: readonly Resolution<Queued>[]): HeldSighting[] {
    const held: HeldSighting[] = [];
    for (const resolution of resolutions) {
      const item = resolution.sighting;
      if (this.find(item) !== item) continue;
      if (resolution.kind === "known" || resolution.kind === "ignored") {
        this.remove(item);
      } else if (resolution.kind === "new") {
        if (item.hold && endWithTheirCause.includes(item.hold.reason)) this.#move(item, undefined);
      } else if (item.hold?.message !== resolution.message) {
        const hold = { reason: resolution.reason, message: resolution.message };
        // A flood is listed, as far as the list goes, but not printed for ever.
        if (!item.isAnnounced && this.#held.size < mostHeld) held.push(describeHeld({ ...item, hold }));
        item.isAnnounced = true;
        this.#move(item, hold);
      }
    }
    for (const id of this.#held.keys()) if (this.#held.size > mostHeld) this.#held.delete(id);
    return held;
  }

  /** Drops the keys of earlier scans that the code no longer has, such as one that was saved half typed. */
  keepScanned(current: readonly Sighting[]): void {
    const ids = new Set(current.map(sightingId));
    for (const item of [...this.held(), ...this.waiting()]) {
      if (item.catalogId && !item.isReleased && !ids.has(sightingId(item))) this.remove(item);
    }
  }

  /** Lets the keys that had no catalog try again, after the settings or the projects changed. */
  reconsider(): void {
    for (const item of this.held()) if (item.hold?.reason === "no-catalog") this.#move(item, undefined);
  }

  #move(item: Queued, hold: Queued["hold"]): void {
    this.remove(item);
    Object.assign(item, { hold, isTried: false });
    (hold ? this.#held : this.#waiting).set(sightingId(item), item);
  }
}

export function describeHeld({ key, catalog, catalogId, text, hold }: Queued): HeldSighting {
  return { key, catalog: catalogId ?? catalog, text, ...(hold as NonNullable<Queued["hold"]>) };
}

function delayOf({ key, isTrusted }: Sighting): number {
  if (isTrusted) return 0;
  if (numberShape(key) !== undefined) return runDelayMs;
  return suffixPlurals.split([key]) ? pluralDelayMs : 0;
}
