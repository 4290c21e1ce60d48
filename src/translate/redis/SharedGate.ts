import { setTimeout as sleep } from "node:timers/promises";
import { type Gate, type Obstacle, type Rates, requestWindow } from "../limits/RateLimiter.ts";
import { type Slot, Window } from "../limits/Window.ts";
import type { Connection, Session } from "./Connection.ts";

/** Without Redis, nobody knows how many others are sending, so each takes this share of the limits. */
const cautiousShare = 1 / 4;
const cautiousRate = 2;
/** Seconds that a request may take to reach the service. */
const journey = 1;
const bucketSeconds = 5;

type Leave = () => void;
const nothing: Leave = () => {};

/**
 * One account's rates, across machines. The limiter's windows are fixed, which lets twice the limit through where two
 * meet. So each request that a window allows has a key of its own, which is free again a whole window after its use.
 */
export class SharedGate implements Gate {
  readonly #connection: Connection;
  readonly #account: string;
  readonly #rates: Rates;
  readonly #alone: readonly [Window, Window];

  constructor(connection: Connection, account: string, rates: Rates) {
    this.#connection = connection;
    this.#account = account;
    this.#rates = rates;
    const { requestsPerSecond, charactersPerMinute = Number.POSITIVE_INFINITY } = rates;
    this.#alone = [
      new Window(...requestWindow(requestsPerSecond ? requestsPerSecond * cautiousShare : cautiousRate)),
      new Window(charactersPerMinute * cautiousShare, 60_000),
    ];
  }

  async enter(characters: number, obstacle: Obstacle): Promise<Leave> {
    const ticket: { seat?: string } = {};
    while (!obstacle()) {
      const turn =
        (await this.#connection.use((session) => this.#try(session, characters, ticket))) ?? this.#tryAlone(characters);
      if (typeof turn !== "number") return turn;
      await sleep(Math.min(Math.max(turn, 5), 250));
    }
    return nothing;
  }

  pause(milliseconds: number): void {
    const seconds = Math.ceil(milliseconds / 1000);
    void this.#connection.use(({ limiter }) => limiter.block(`pause:${this.#account}`, seconds));
  }

  /** A number is the milliseconds to wait before another try. */
  async #try(session: Session, characters: number, ticket: { seat?: string }): Promise<Leave | number> {
    const pause = await session.limiter.get(`pause:${this.#account}`);
    if (pause) return pause.msBeforeNext;
    const giveBack = await this.#takeCharacters(session, characters);
    if (!giveBack) return 250;
    const turn = await this.#takeSeat(session, ticket);
    if (typeof turn === "number") await giveBack();
    return turn;
  }

  async #takeSeat({ limiter }: Session, ticket: { seat?: string }): Promise<Leave | number> {
    if (!this.#rates.requestsPerSecond) return nothing;
    const [seats, span] = requestWindow(this.#rates.requestsPerSecond);
    const seconds = Math.ceil(span / 1000);
    if (!ticket.seat) {
      // Seats are dealt in turn, so a request waits for the one that has been taken longest.
      const { consumedPoints } = await limiter.penalty(`turn:${this.#account}`, 1, { customDuration: 3600 });
      ticket.seat = `seat:${this.#account}:${consumedPoints % seats}`;
    }
    const { seat } = ticket;
    const start = performance.now();
    const taken = await limiter.penalty(seat, 1, { customDuration: seconds + journey });
    if (taken.consumedPoints > 1) return taken.msBeforeNext;
    return () => {
      // An answer proves that the request has arrived, so the window can run from now.
      if (performance.now() - start < journey * 1000)
        void this.#connection.use((now) => now.limiter.block(seat, seconds));
    };
  }

  /** Counts in short buckets, and adds up those that touch the last minute. Returns what takes the characters back. */
  async #takeCharacters(
    { client, limiter }: Session,
    characters: number,
  ): Promise<(() => Promise<unknown>) | undefined> {
    const limit = this.#rates.charactersPerMinute;
    if (!limit) return async () => {};
    const now = Math.floor(Number((await client.time())[0]) / bucketSeconds);
    const keyOf = (bucket: number): string => `characters:${this.#account}:${bucket}`;
    const life = { customDuration: 120 };
    const count = Math.ceil((60 + journey) / bucketSeconds);
    // The next bucket too: another machine may have read the clock a moment later.
    const others = [now + 1, ...Array.from({ length: count }, (_, age) => now - 1 - age)];
    const buckets = await Promise.all([
      limiter.penalty(keyOf(now), characters, life),
      ...others.map((bucket) => limiter.get(keyOf(bucket))),
    ]);
    const total = buckets.reduce((sum, bucket) => sum + (bucket?.consumedPoints ?? 0), 0);
    const giveBack = (): Promise<unknown> => limiter.reward(keyOf(now), characters, life);
    if (total <= Math.max(limit, characters)) return giveBack;
    await giveBack();
    return undefined;
  }

  #tryAlone(characters: number): Leave | number {
    const [requests, minute] = this.#alone;
    const now = performance.now();
    const wait = Math.max(requests.wait(1, now), minute.wait(characters, now));
    if (wait > 0) return wait;
    const slots: Slot[] = [requests.take(1), minute.take(characters)];
    for (const slot of slots) slot.arrival = now + journey * 1000;
    return () => {
      for (const slot of slots) slot.arrival = Math.min(slot.arrival, performance.now());
    };
  }
}
