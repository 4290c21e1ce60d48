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
  /** When to forget it. */
  readonly until?: number;
}

/** Services give empty replies when they are unwell, and recover. */
const emptyReplyLife = 24 * 60 * 60 * 1000;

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
      query.isFinal = stored.repeated || query.pair.provider.deterministic;
      foundAny = true;
    }
    return foundAny;
  }

  /** Takes the queries of one request. Call it before they take their new replies. */
  async store(queries: readonly Query[], replies: readonly string[], run: Listener): Promise<void> {
    const provider = queries[0]?.pair.provider;
    if (!provider || provider.cacheKey === false) return;
    const entries = queries.map((query, index) => {
      const reply = replies[index] ?? "";
      const until = reply.trim() || provider.deterministic ? undefined : Date.now() + emptyReplyLife;
      return { key: cacheKeyOf(query), value: { reply, repeated: reply === query.reply || undefined, until } };
    });
    const [local, shared] = await Promise.allSettled([
      keyvOf(this.#store).setMany(entries),
      this.#team?.connection.use(({ store }) => keyvOf(store).setMany(entries)),
    ]);
    if (local.status === "fulfilled") return;
    run.warn(this.#trouble(local.reason));
    // The culture files are not likely to fit either, so whatever was paid for from here on would be lost.
    const isFull = ["ENOSPC", "EDQUOT"].includes(errorCode(local.reason) ?? "");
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
