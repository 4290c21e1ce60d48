import { hash } from "node:crypto";
import { Keyv, type KeyvStoreAdapter } from "keyv";
import type { Link } from "../chain.ts";
import type { Unit } from "../unit.ts";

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

/** Trouble with the cache costs money and never a result, so it is only a warning. */
export class ReplyCache {
  readonly #keyv: Keyv<Stored>;
  readonly #place: string;

  constructor(store: KeyvStoreAdapter, place: string) {
    this.#place = place;
    this.#keyv = new Keyv(store, {
      useKeyPrefix: false,
      throwOnErrors: true,
      serialize: JSON.stringify,
      deserialize: JSON.parse,
    });
  }

  /** Gives the units the replies that are known. */
  async recall(link: Link, units: readonly Unit[], warn: Warn): Promise<void> {
    if (link.provider.cacheKey === false) return;
    try {
      const found = await this.#keyv.getMany<Stored>(units.map((unit) => keyOf(link, unit)));
      for (const [index, unit] of units.entries()) {
        const stored = found[index];
        if (typeof stored?.reply !== "string" || (stored.until && stored.until < Date.now())) continue;
        unit.reply = stored.reply;
        unit.final = stored.repeated || link.provider.deterministic;
      }
    } catch (error) {
      warn(this.#trouble(error));
    }
  }

  /** Call it before the units take their new replies. */
  async store(link: Link, units: readonly Unit[], replies: readonly string[], warn: Warn): Promise<void> {
    if (link.provider.cacheKey === false) return;
    const entries = units.map((unit, index) => {
      const reply = replies[index] ?? "";
      const until = reply.trim() || link.provider.deterministic ? undefined : Date.now() + emptyReplyLife;
      return { key: keyOf(link, unit), value: { reply, repeated: reply === unit.reply || undefined, until } };
    });
    await this.#keyv.setMany(entries).catch((error) => warn(this.#trouble(error)));
  }

  close(): Promise<void> {
    return this.#keyv.disconnect();
  }

  #trouble(error: unknown): string {
    const { code, message } = error as NodeJS.ErrnoException;
    return `The cache in ${this.#place} cannot be used (${code ?? message}), so texts may be sent again in a later run.`;
  }
}

function keyOf({ name, host, provider }: Link, { id, pair }: Unit): string {
  const digest = hash("sha256", `${host}\0${provider.cacheKey ?? ""}\0${id}`, "base64url");
  return `${name}.${pair.source}.${pair.target}:${digest.slice(0, 22)}`;
}
