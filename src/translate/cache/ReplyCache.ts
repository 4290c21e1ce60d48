import { existsSync, statfsSync } from "node:fs";
import { dirname } from "node:path";
import { Keyv, type KeyvStoreAdapter } from "keyv";
import { describeFileError, errorCode } from "../../files/fileError.ts";
import type { LanguagePair, Query } from "../query.ts";
import type { Team } from "../redis/Team.ts";
import { FolderStore } from "./FolderStore.ts";
import { cacheKeyOf } from "./names.ts";

/** A reply as the service gave it. It is verified on every use, so bad ones are kept too. */
interface Stored {
  readonly reply: string;
  /** The same reply came twice running. */
  readonly repeated?: boolean;
  /** It has been asked for twice, and is not asked for a third time before this. */
  readonly finalUntil?: number;
  /** Why it was refused, where that cannot be seen from the reply alone. */
  readonly refusal?: string;
  /** When to forget it. */
  readonly until?: number;
}

/** Services give empty replies when they are unwell, and recover. */
const emptyReplyLife = 24 * 60 * 60 * 1000;

/** A model that fails a text differently each time may do better one day. */
const pauseAfterTwoTries = 30 * emptyReplyLife;

const roomForReplies = 8_000_000;

/** What the cache may tell a run. */
interface Listener {
  warn(warning: string): void;
  stop(reason: string): void;
}

/** Replies, kept in a folder and in the team's Redis, which is read first. Trouble with either is only a warning. */
export class ReplyCache {
  readonly #folder: string;
  readonly #store: FolderStore;
  readonly #team: Team | undefined;

  constructor(folder: string, team: Team | undefined) {
    this.#folder = folder;
    this.#store = new FolderStore(folder);
    this.#team = team;
  }

  /** False where it certainly has no reply of this pair. */
  mayHave({ cacheFile }: LanguagePair): boolean {
    return this.#team !== undefined || this.#store.hasFile(cacheFile);
  }

  /** Whether the folder's disk could fill up with the replies that may be in flight at once. */
  isNearlyFull(): boolean {
    try {
      const { bavail, bsize, blocks } = statfsSync(existsSync(this.#folder) ? this.#folder : dirname(this.#folder));
      // Some network file systems report no size at all.
      return blocks > 0 && bavail * bsize < roomForReplies;
    } catch {
      return false;
    }
  }

  /** Gives the queries the replies that are known, and returns whether there were any. */
  async load(queries: readonly Query[], run: Listener): Promise<boolean> {
    if (![...new Set(queries.map(({ pair }) => pair))].some((pair) => this.mayHave(pair))) return false;
    const keys = queries.map(cacheKeyOf);
    const local = await keyvOf(this.#store)
      .getMany<Stored>(keys)
      .catch((error) => run.warn(this.#trouble(error)));
    const shared = await this.#team?.connection.use(({ store }) => keyvOf(store).getMany<Stored>(keys));
    let foundAny = false;
    for (const [index, query] of queries.entries()) {
      const stored = [shared?.[index], local?.[index]].find(isCurrent);
      if (!stored) continue;
      query.reply = stored.reply;
      query.refusal = stored.refusal;
      query.isFinal = stored.repeated || query.pair.provider.deterministic || (stored.finalUntil ?? 0) > Date.now();
      foundAny = true;
    }
    return foundAny;
  }

  /** Takes the queries of one request. Call it before they take their new replies. */
  store(queries: readonly Query[], replies: readonly string[], run: Listener): Promise<void> {
    return this.#write(queries, run, (query, index) => {
      const reply = replies[index] ?? "";
      const until = reply.trim() || query.pair.provider.deterministic ? undefined : Date.now() + emptyReplyLife;
      const refusal = reply === query.reply ? query.refusal : undefined;
      if (reply === query.reply && !refusal) return { reply, repeated: true, until };
      const finalUntil = query.reply === undefined ? undefined : Date.now() + pauseAfterTwoTries;
      return { reply, refusal, finalUntil, until };
    });
  }

  /** Keeps each query's `refusal`, so that a later run which sees the reply alone refuses it too. */
  markRefused(queries: readonly Query[], run: Listener): Promise<void> {
    return this.#write(queries, run, ({ reply = "", refusal, isFinal }) => {
      return { reply, refusal, finalUntil: isFinal ? Date.now() + pauseAfterTwoTries : undefined };
    });
  }

  /** For replies that tell of an outage, and nothing of their texts. */
  forget(queries: readonly Query[], run: Listener): Promise<void> {
    return this.#write(queries, run, () => ({ reply: "", until: 1 }));
  }

  async #write(
    queries: readonly Query[],
    run: Listener,
    storedFor: (query: Query, index: number) => Stored,
  ): Promise<void> {
    const provider = queries[0]?.pair.provider;
    if (!provider || provider.cacheKey === false) return;
    const entries = queries.map((query, index) => ({ key: cacheKeyOf(query), value: storedFor(query, index) }));
    const [local, shared] = await Promise.allSettled([
      keyvOf(this.#store).setMany(entries),
      this.#team?.connection.use(({ store }) => keyvOf(store).setMany(entries)),
    ]);
    if (local.status === "fulfilled") return;
    run.warn(this.#trouble(local.reason));
    // The culture files are not likely to fit either, so whatever was paid for from here on would be lost.
    const isFull = ["ENOSPC", "EDQUOT", "EFBIG"].includes(errorCode(local.reason) ?? "");
    if (isFull && !(shared.status === "fulfilled" && shared.value)) run.stop("not sent, because the disk is full");
  }

  #trouble(error: unknown): string {
    return `The cache in ${this.#folder} cannot be used (${describeFileError(error)}), so texts may be sent again in a later run.`;
  }
}

const keyvs = new WeakMap<KeyvStoreAdapter, Keyv<Stored>>();

/** One for each store, since each listens to it. */
function keyvOf(store: KeyvStoreAdapter): Keyv<Stored> {
  const keyv =
    keyvs.get(store) ??
    new Keyv<Stored>(store, {
      namespace: store.namespace,
      useKeyPrefix: false,
      throwOnErrors: true,
      serialize: JSON.stringify,
      deserialize,
    });
  keyvs.set(store, keyv);
  return keyv;
}

/** Anything may stand in a shared store, and one bad value must not spoil the others. */
function deserialize<Value>(text: string): { value?: Value } {
  try {
    return { value: JSON.parse(text).value };
  } catch {
    return {};
  }
}

function isCurrent(stored: Stored | undefined): stored is Stored {
  return typeof stored?.reply === "string" && !(stored.until && stored.until < Date.now());
}
