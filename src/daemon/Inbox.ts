import { describeFileError } from "../files/fileError.ts";
import type { Resolution } from "../operations/sightings/resolution.ts";
import type { SightingResolver } from "../operations/sightings/resolveSightings.ts";
import { numberShape } from "../operations/sightings/suspicion.ts";
import { detached, type Sighting, sightingId } from "../sightings/sighting.ts";
import { count } from "../wording/count.ts";
import type { Journal } from "./Journal.ts";
import { MinuteWindow } from "./MinuteWindow.ts";
import { type Queued, SightingQueue } from "./SightingQueue.ts";
import { StateFile, stateFile } from "./StateFile.ts";

export interface InboxHost {
  /** The most new keys to add in a minute. */
  keysPerMinute(): number;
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
  readonly #host: InboxHost;
  readonly #admitted = new MinuteWindow();
  /** Known keys whose default text is not their source text. */
  readonly #changedDefaults = new Map<string, Sighting>();
  #resolver: SightingResolver | undefined;
  #timer: NodeJS.Timeout | undefined;
  #unsorted = 0;

  constructor(root: string, journal: Journal, host: InboxHost) {
    this.#journal = journal;
    this.#host = host;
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
    return !this.#resolver?.known(sighting) && this.queue.isNews(sighting) && !this.#resolver?.ignores(sighting);
  }

  /** Returns false where the queue is full. */
  take(sighting: Sighting & Pick<Queued, "isReleased">): boolean {
    this.#journal.counts.sightings++;
    if (this.#noteDefault(sighting)) this.#host.onDue(gatherMs);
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

  /** The keys that are ready to be added, as far as the limit on new keys allows. The others wait for room. */
  takeDue(): Queued[] {
    const limit = this.#host.keysPerMinute();
    const now = performance.now();
    const waiting = this.queue.waiting();
    const hadDeferred = waiting.some(({ pacing }) => pacing === "deferred");
    // The limit may have been raised.
    const ready = waiting.filter(({ readyAt, pacing }) => readyAt <= now || pacing === "deferred");
    for (const item of ready.filter(({ pacing }) => pacing !== "counted")) {
      item.pacing = item.isReleased || this.#admitted.hasRoom(limit) ? "counted" : "deferred";
      if (item.pacing === "counted") this.#admitted.add();
      item.readyAt = item.pacing === "counted" ? now : this.#admitted.nextRoomAt;
    }
    const due = ready.filter(({ pacing }) => pacing === "counted");
    if (!hadDeferred && due.length < ready.length) {
      const message = `"watch.newKeysPerMinute" is ${limit}, so ${count(ready.length - due.length, "new key")} must wait.`;
      this.#journal.emit({ type: "note", message });
    }
    return due;
  }

  changedDefaults(): Sighting[] {
    return [...this.#changedDefaults.values()];
  }

  /** They have been followed or reported. One that came in meanwhile stays. */
  forgetDefaults(sightings: readonly Sighting[]): void {
    for (const sighting of sightings) {
      if (this.#changedDefaults.get(sightingId(sighting)) === sighting)
        this.#changedDefaults.delete(sightingId(sighting));
    }
  }

  /** Takes in a scan of the code: the keys that are still missing, and all the default texts. */
  keepScanned(missing: readonly Sighting[], defaults: readonly Sighting[]): void {
    this.queue.keepScanned(missing);
    for (const sighting of defaults) this.#noteDefault(sighting);
  }

  /** Judges every key again, by the files as they are now. */
  setResolver(resolver: SightingResolver): void {
    this.#resolver = resolver;
    this.#sort(true);
  }

  settle(resolutions: readonly Resolution<Queued>[]): void {
    const keys = this.queue.settle(resolutions);
    if (keys.length > 0) this.#journal.emit({ type: "held", keys });
    this.#host.onSettled();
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
    if (untried.length > 0) this.#host.onDue(Math.min(...untried.map(({ readyAt }) => readyAt)) - performance.now());
  }

  save(): void {
    try {
      this.state.save();
      this.#journal.setProblems("save", []);
    } catch (error) {
      this.#warn("save", `Queued keys will not survive a restart: ${describeFileError(error)}.`);
    }
  }

  #noteDefault(sighting: Sighting): boolean {
    if (sighting.text === undefined || !this.#resolver?.changedDefault(sighting)) return false;
    this.#changedDefaults.set(sightingId(sighting), detached(sighting));
    return true;
  }

  #sort(withHeld = false): void {
    this.#unsorted = 0;
    const waiting = this.queue.waiting();
    // A newcomer may belong to a run whose other keys are held already.
    const shapes = new Set(waiting.flatMap(({ key }) => numberShape(key) ?? []));
    const isInRun = ({ key, hold }: Queued): boolean =>
      hold?.reason === "dynamic" && shapes.has(numberShape(key) ?? "");
    // Of two keys that clash, the one that waits keeps its place.
    const items = [...waiting, ...this.queue.held().filter((item) => withHeld || isInRun(item))];
    if (this.#resolver && items.length > 0) this.settle(this.#resolver.resolve(items));
  }

  #warn(part: string, message: string): void {
    this.#journal.setProblems(part, [{ severity: "warning", code: "state", file: stateFile, message }]);
  }
}
