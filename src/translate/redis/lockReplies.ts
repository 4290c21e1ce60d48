import { randomUUID } from "node:crypto";
import type { ReplyLock } from "../ReplyLocks.ts";
import { type Connection, prefix } from "./Connection.ts";

const heartbeat = 2000;
const life = 10_000;

// A lock names its owner's key and counts only while that lives, so one heartbeat keeps thousands of them.
const take = `
redis.call("set", KEYS[1], 1, "PX", ARGV[1])
local taken = {}
for index = 2, #KEYS do
  local owner = redis.call("get", KEYS[index])
  if not owner or redis.call("exists", owner) == 0 then
    redis.call("set", KEYS[index], KEYS[1], "EX", 86400)
    taken[#taken + 1] = index - 2
  end
end
return taken`;

const give = `
for index = 2, #KEYS do
  if redis.call("get", KEYS[index]) == KEYS[1] then redis.call("del", KEYS[index]) end
end
redis.call("del", KEYS[1])`;

/** Locks those of the keys that nobody holds. Without Redis, it holds them all. */
export async function lockReplies(connection: Connection, keys: readonly string[]): Promise<ReplyLock> {
  const owner = `${prefix}:owner:${randomUUID()}`;
  const scriptKeys = (some: Iterable<string>): string[] => [
    owner,
    ...Array.from(some, (key) => `${prefix}:claim:${key}`),
  ];
  const taken = await connection.use(({ client }) =>
    client.eval(take, { keys: scriptKeys(keys), arguments: [String(life)] }),
  );
  if (!Array.isArray(taken)) return { holds: () => true, release: async () => {} };

  const held = new Set(taken.map((index) => keys[Number(index)] ?? ""));
  const beat = (): void => void connection.use(({ client }) => client.set(owner, 1, { PX: life }));
  const timer = setInterval(beat, heartbeat);
  return {
    holds: (key) => held.has(key),
    async release() {
      clearInterval(timer);
      await connection.use(({ client }) => client.eval(give, { keys: scriptKeys(held) }));
    },
  };
}
