import { Keyv, type KeyvStoreAdapter } from "keyv";
import { describeFileError } from "../../stores/fileError.ts";
import type { Link } from "../chain.ts";
import type { Team } from "../redis/Team.ts";
import type { Unit } from "../unit.ts";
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

type Warn = (warning: string) => void;

/** A folder, and the team's Redis before it. Trouble with either costs money and never a result, so it only warns. */
export class ReplyCache {
  readonly #folder: string;
  readonly #local: Keyv<Stored>;
  readonly #team: Team | undefined;

  constructor(folder: string, team: Team | undefined) {
    this.#folder = folder;
    this.#local = keyvOf(new FolderStore(folder));
    this.#team = team;
  }

  /** Gives the units the replies that are known. */
  async recall(link: Link, units: readonly Unit[], warn: Warn): Promise<void> {
    if (link.provider.cacheKey === false || units.length === 0) return;
    const keys = units.map((unit) => replyKey(link.name, unit));
    const local = await this.#local.getMany<Stored>(keys).catch((error) => warn(this.#trouble(error)));
    const shared = await this.#team?.connection.use(({ store }) => keyvOf(store).getMany<Stored>(keys));
    for (const [index, unit] of units.entries()) {
      const stored = [shared?.[index], local?.[index]].find(isCurrent);
      if (!stored) continue;
      unit.reply = stored.reply;
      unit.final = stored.repeated || link.provider.deterministic;
    }
  }

  /** Call it before the units take their new replies. */
  async store(link: Link, units: readonly Unit[], replies: readonly string[], warn: Warn): Promise<void> {
    if (link.provider.cacheKey === false) return;
    const entries = units.map((unit, index) => {
      const reply = replies[index] ?? "";
      const until = reply.trim() || link.provider.deterministic ? undefined : Date.now() + emptyReplyLife;
      return { key: replyKey(link.name, unit), value: { reply, repeated: reply === unit.reply || undefined, until } };
    });
    await this.#local.setMany(entries).catch((error) => warn(this.#trouble(error)));
    await this.#team?.connection.use(({ store }) => keyvOf(store).setMany(entries));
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
