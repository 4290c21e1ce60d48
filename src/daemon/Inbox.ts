import { describeFileError } from "../files/fileError.ts";
import type { Resolution } from "../operations/sightings/resolution.ts";
import type { SightingResolver } from "../operations/sightings/resolveSightings.ts";
import { numberShape } from "../operations/sightings/suspicion.ts";
import type { Sighting } from "../sightings/sighting.ts";
import type { Journal } from "./Journal.ts";
import { type Queued, SightingQueue } from "./SightingQueue.ts";
import { StateFile, stateFile } from "./StateFile.ts";

export interface InboxEvents {
  /** A new key will be ready to be added after this time. */
  onDue(delayMs: number): void;
  /** Keys have been judged, and some may wait no longer. */
  onSettled(): void;
}

// One page reports its keys in a burst, and they should share a request.
const gatherMs = 15;
const mostUnsorted = 500;

/** Takes sightings as they come. Nearly all are known, and cost one look-up; the rest are sorted, saved and passed on. */
export class Inbox {
  readonly queue: SightingQueue = new SightingQueue();
  readonly state: StateFile;
  readonly #journal: Journal;
  readonly #events: InboxEvents;
  #resolver: SightingResolver | undefined;
  #timer: NodeJS.Timeout | undefined;
  #unsorted = 0;

  constructor(root: string, journal: Journal, events: InboxEvents) {
    this.#journal = journal;
    this.#events = events;
    this.state = new StateFile(root, this.queue);
    try {
      this.state.load();
    } catch (error) {
      this.#warn("load", `It was not used: ${describeFileError(error)}.`);
    }
  }

  get isSorted(): boolean {
    return this.#unsorted === 0;
  }

  get resolver(): SightingResolver | undefined {
    return this.#resolver;
  }

  /** Whether the sighting would give the daemon something to do. */
  isNews(sighting: Sighting): boolean {
    return !this.#resolver?.known(sighting) && this.queue.isNews(sighting);
  }

  /** Returns false where the queue is full. */
  take(sighting: Sighting): boolean {
    this.#journal.counts.sightings++;
    if (!this.isNews(sighting)) return true;
    if (this.queue.isFull) {
      if (this.#journal.counts.dropped++ === 0) {
        this.#journal.emit({ type: "note", message: "The queue is full. Keys are dropped until they are seen again." });
      }
      return false;
    }
    this.queue.add(sighting);
    this.#timer ??= setTimeout(() => this.flush(), gatherMs);
    if (++this.#unsorted >= mostUnsorted) this.#sort();
    return true;
  }

  /** Judges every key again, by the files as they are now. */
  setResolver(resolver: SightingResolver): void {
    this.#resolver = resolver;
    this.#sort(true);
  }

  settle(resolutions: readonly Resolution<Queued>[]): void {
    const keys = this.queue.settle(resolutions);
    if (keys.length > 0) this.#journal.emit({ type: "held", keys });
    this.#events.onSettled();
  }

  /** Sorts and saves what has come in, and asks for a pass when the first new key is ready. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#unsorted > 0) this.#sort();
    this.save();
    this.requestPass();
  }

  requestPass(): void {
    const untried = this.queue.waiting().filter(({ isTried }) => !isTried);
    if (untried.length > 0) this.#events.onDue(Math.min(...untried.map(({ readyAt }) => readyAt)) - performance.now());
  }

  save(): void {
    try {
      this.state.save();
      this.#journal.setProblems("save", []);
    } catch (error) {
      this.#warn("save", `Queued keys will not survive a restart: ${describeFileError(error)}.`);
    }
  }

  #sort(withHeld = false): void {
    this.#unsorted = 0;
    const waiting = this.queue.waiting();
    // A newcomer may belong to a run whose other keys are held already.
    const shapes = new Set(waiting.flatMap(({ key }) => numberShape(key) ?? []));
    const isInRun = ({ key, hold }: Queued): boolean =>
      hold?.reason === "dynamic" && shapes.has(numberShape(key) ?? "");
    const items = [...this.queue.held().filter((item) => withHeld || isInRun(item)), ...waiting];
    if (this.#resolver && items.length > 0) this.settle(this.#resolver.resolve(items));
  }

  #warn(part: string, message: string): void {
    this.#journal.setProblems(part, [{ severity: "warning", code: "state", file: stateFile, message }]);
  }
}
