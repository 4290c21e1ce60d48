import { fileOfKey } from "../cache/FolderStore.ts";
import { type Connection, repliesNamespace } from "./Connection.ts";

/** Counts the replies in Redis by cache file, and may remove them. `undefined` where Redis is away. */
export async function sharedReplies(
  connection: Connection,
  isChosen: (file: string) => boolean,
  action: "count" | "remove",
): Promise<Map<string, number> | undefined> {
  const counts = new Map<string, number>();
  const fileOf = (key: string): string => fileOfKey(key.slice(repliesNamespace.length + 1));
  let cursor = "0";
  do {
    const page = await connection.use(async ({ client }) => {
      const found = await client.scan(cursor, { MATCH: `${repliesNamespace}:*`, COUNT: 2000 });
      const keys = found.keys.filter((key) => isChosen(fileOf(key)));
      if (action === "remove" && keys.length > 0) await client.unlink(keys);
      return { keys, next: found.cursor };
    });
    if (!page) return undefined;
    for (const file of page.keys.map(fileOf)) counts.set(file, (counts.get(file) ?? 0) + 1);
    cursor = page.next;
  } while (cursor !== "0");
  return counts;
}
