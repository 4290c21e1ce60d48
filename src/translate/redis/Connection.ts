import type { RedisClientType } from "@keyv/redis";
import type { KeyvStoreAdapter } from "keyv";
import type { RateLimiterRedis } from "rate-limiter-flexible";
import { SettingsError } from "../../../config/SettingsError.ts";
import { redact } from "../../../providers/redact.ts";
import type { Drivers } from "./drivers.ts";

/** Every key begins with it, so a Redis may hold other things, and other versions of these. */
export const prefix = "locsync:v1";
export const repliesNamespace: string = `${prefix}:replies`;

export interface Session {
  readonly client: RedisClientType;
  readonly store: KeyvStoreAdapter;
  /** Each key takes one point, and is then taken for as long as the call says. */
  readonly limiter: RateLimiterRedis;
}

const patience = { ticks: 12, milliseconds: 250 };
const retryAfter = 15_000;

/** A Redis that may go away. Nothing waits for it for long, and nothing fails with it. */
export class Connection {
  /** The URL without its credentials. */
  readonly place: string;
  /** Why it last failed, and when it was last missed, by `performance.now()`. */
  outage: { readonly cause: string; readonly at: number } | undefined;
  readonly #url: string;
  readonly #secrets: readonly string[];
  readonly #drivers: Drivers;
  #current: { readonly client: RedisClientType; readonly session: Promise<Session> } | undefined;
  #retryAt = 0;

  constructor(url: string, drivers: Drivers) {
    const { protocol, host, pathname, password, username } = parse(url);
    this.place = `${protocol}//${host}${pathname.replace(/\/$/, "")}`;
    this.#url = url;
    this.#secrets = [password, username].flatMap((secret) => [secret, decodeURIComponent(secret)]);
    this.#drivers = drivers;
  }

  /** `undefined` where Redis is away. */
  async use<Result>(work: (session: Session) => Promise<Result>): Promise<Result | undefined> {
    if (performance.now() < this.#retryAt) {
      this.outage &&= { ...this.outage, at: performance.now() };
      return undefined;
    }
    // A server may close an idle connection, which is no outage.
    if (!this.#current?.client.isOpen) this.#current = this.#connect();
    try {
      return await inTime(this.#current.session.then(work));
    } catch (error) {
      if (performance.now() >= this.#retryAt) {
        this.#drop();
        this.#retryAt = performance.now() + retryAfter;
        this.outage = { cause: this.#describe(error), at: performance.now() };
      }
      return undefined;
    }
  }

  async close(): Promise<void> {
    // Commands are answered in order, so this waits for those that nobody awaits.
    if (this.#current?.client.isReady) await this.use(({ client }) => client.ping());
    this.#retryAt = Number.POSITIVE_INFINITY;
    this.#drop();
  }

  #connect(): { client: RedisClientType; session: Promise<Session> } {
    const { createClient, Store, Limiter } = this.#drivers;
    const connectTimeout = patience.ticks * patience.milliseconds;
    const client: RedisClientType = createClient({
      url: this.#url,
      socket: { reconnectStrategy: false, connectTimeout },
    });
    // The command that meets the error reports it.
    client.on("error", () => {});
    const session = client.connect().then(async (): Promise<Session> => {
      await client.ping();
      const store = new Store(client, { namespace: repliesNamespace, keyPrefixSeparator: ":", throwOnErrors: true });
      const limiter = new Limiter({
        storeClient: client,
        useRedisPackage: true,
        keyPrefix: prefix,
        points: 1,
        duration: 1,
      });
      return { client, store, limiter };
    });
    return { client, session };
  }

  #drop(): void {
    const client = this.#current?.client;
    this.#current = undefined;
    if (client?.isOpen) client.destroy();
  }

  #describe(error: unknown): string {
    const { code, message } = error as NodeJS.ErrnoException;
    if (/NOAUTH/.test(message)) return "it needs a password";
    if (/WRONGPASS|invalid password/.test(message)) return "it refused the password";
    return redact(code ?? String(message), this.#secrets);
  }
}

function parse(text: string): URL {
  try {
    const url = new URL(text);
    decodeURIComponent(url.password + url.username);
    // With an unescaped / ? or # in the password, part of it would be taken for the host, and shown.
    if (url.hostname && /^(\/\d*)?$/.test(url.pathname + url.search + url.hash)) return url;
  } catch {
    // The parser's message would hold the password.
  }
  throw new SettingsError(
    '"cache" must look like redis://:password@host:6379/0, with any / ? # or % in the password percent-encoded.',
  );
}

/** Counts ticks and not time, so that a busy spell of this process is not taken for the server's silence. */
function inTime<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < patience.ticks) return;
      clearInterval(timer);
      reject(new Error("it does not answer"));
    }, patience.milliseconds);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
