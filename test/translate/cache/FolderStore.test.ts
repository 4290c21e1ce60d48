import { expect, test } from "vitest";
import { FolderStore } from "../../../src/translate/cache/FolderStore.ts";
import { scratch } from "../../support/scratch.ts";

const file = "replies-v1/pair.tsv";

async function filled() {
  const folder = scratch();
  const store = new FolderStore(folder.root);
  await store.setMany(["eins", "zwei", "drei"].map((value, index) => ({ key: `pair:${index}`, value })));
  return { folder, store, reread: () => new FolderStore(folder.root).getMany([0, 1, 2, 3].map((n) => `pair:${n}`)) };
}

test("a torn last line costs only itself, and not the next write", async () => {
  const { folder, reread } = await filled();
  folder.write(file, folder.read(file).slice(0, -3));
  await new FolderStore(folder.root).set("pair:3", "vier");
  expect(await reread()).toEqual(["eins", "zwei", undefined, "vier"]);
});

test("a changed byte or a run of garbage never yields a wrong value", async () => {
  const { folder, reread } = await filled();
  folder.write(file, `\0\0\t\uFFFD${folder.read(file).replace("zwei", "zwo!")}`);
  expect(await reread()).toEqual(["eins", undefined, "drei", undefined]);
});

test("two stores on one folder see each other's writes and deletions", async () => {
  const { folder, store } = await filled();
  const other = new FolderStore(folder.root);
  expect(await store.get("pair:3")).toBeUndefined();
  await other.set("pair:3", "vier");
  await other.delete("pair:0");
  expect(await store.getMany(["pair:0", "pair:3"])).toEqual([undefined, "vier"]);
  await other.clear();
  expect(await store.get("pair:1")).toBeUndefined();
});
