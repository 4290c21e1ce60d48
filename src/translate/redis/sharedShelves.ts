import { shelfName } from "../cache/FolderStore.ts";
import { type Connection, repliesNamespace } from "./Connection.ts";

/** Counts the replies on the chosen shelves in Redis, and may remove them. `undefined` where Redis is away. */
export async function sharedShelves(
  connection: Connection,
  isChosen: (shelf: string) => boolean,
  action: "count" | "remove",
): Promise<Map<string, number> | undefined> {
  const counts = new Map<string, number>();
  const shelfOf = (key: string): string => shelfName(key.slice(repliesNamespace.length + 1));
  let cursor = "0";
  do {
    const page = await connection.use(async ({ client }) => {
      const found = await client.scan(cursor, { MATCH: `${repliesNamespace}:*`, COUNT: 2000 });
      const keys = found.keys.filter((key) => isChosen(shelfOf(key)));
      if (action === "remove" && keys.length > 0) await client.unlink(keys);
      return { keys, next: found.cursor };
    });
    if (!page) return undefined;
    for (const shelf of page.keys.map(shelfOf)) counts.set(shelf, (counts.get(shelf) ?? 0) + 1);
    cursor = page.next;
  } while (cursor !== "0");
  return counts;
}
