import { Keyv, type KeyvStoreAdapter } from "keyv";
import { describeFileError, errorCode } from "../../files/fileError.ts";
import type { Team } from "../redis/Team.ts";
import type { Route, Unit } from "../unit.ts";
import { FolderStore } from "./FolderStore.ts";
import { replyKey } from "./names.ts";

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

/** What the cache may say to a call. */
interface Listener {
  warn(warning: string): void;
  halt(reason: string): void;
}

/** A folder, and the team's Redis before it. Trouble with either costs money and never a result, so it only warns. */
export class ReplyCache {
  readonly #folder: string;
  readonly #store: FolderStore;
  readonly #team: Team | undefined;

  constructor(folder: string, team: Team | undefined) {
    this.#folder = folder;
    this.#store = new FolderStore(folder);
    this.#team = team;
  }

  /** False where it certainly has no reply of this route. */
  mayKnow({ shelf }: Route): boolean {
    return this.#team !== undefined || this.#store.hasShelf(shelf);
  }

  /** Gives the units the replies that are known, and returns whether there were any. */
  async recall(units: readonly Unit[], warn: Listener["warn"]): Promise<boolean> {
    if (![...new Set(units.map(({ route }) => route))].some((route) => this.mayKnow(route))) return false;
    const keys = units.map(replyKey);
    const local = await keyvOf(this.#store)
      .getMany<Stored>(keys)
      .catch((error) => warn(this.#trouble(error)));
    const shared = await this.#team?.connection.use(({ store }) => keyvOf(store).getMany<Stored>(keys));
    let isKnown = false;
    for (const [index, unit] of units.entries()) {
      const stored = [shared?.[index], local?.[index]].find(isCurrent);
      if (!stored) continue;
      unit.reply = stored.reply;
      unit.final = stored.repeated || unit.route.provider.deterministic;
      isKnown = true;
    }
    return isKnown;
  }

  /** Takes the units of one request. Call it before they take their new replies. */
  async store(units: readonly Unit[], replies: readonly string[], { warn, halt }: Listener): Promise<void> {
    const provider = units[0]?.route.provider;
    if (!provider || provider.cacheKey === false) return;
    const entries = units.map((unit, index) => {
      const reply = replies[index] ?? "";
      const until = reply.trim() || provider.deterministic ? undefined : Date.now() + emptyReplyLife;
      return { key: replyKey(unit), value: { reply, repeated: reply === unit.reply || undefined, until } };
    });
    const [local, shared] = await Promise.allSettled([
      keyvOf(this.#store).setMany(entries),
      this.#team?.connection.use(({ store }) => keyvOf(store).setMany(entries)),
    ]);
    if (local.status === "fulfilled") return;
    warn(this.#trouble(local.reason));
    // The culture files are not likely to fit either, so whatever was paid for from here on would be lost.
    const isFull = ["ENOSPC", "EDQUOT"].includes(errorCode(local.reason) ?? "");
    if (isFull && !(shared.status === "fulfilled" && shared.value)) halt("not sent, because the disk is full");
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
