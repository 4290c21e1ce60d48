import { spawnSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { tryLock } from "../../src/files/projectLock.ts";
import { scratch } from "../support/scratch.ts";

test("a lock has one holder until it is released", () => {
  const { root } = scratch();
  const first = tryLock(root, "a");
  expect(tryLock(root, "a")).toEqual({ pid: process.pid });
  first.release();
  expect(tryLock(root, "a").release()).toBeUndefined();
});

test("the lock of a dead process clears at once, even if it died while clearing another", () => {
  const dead = `${spawnSync(process.execPath, ["-e", "0"]).pid} ${hostname()}`;
  const { root } = scratch({ ".locsync/a": dead, ".locsync/a.clearing": dead });
  expect(tryLock(root, "a").release()).toBeUndefined();
});

test("another machine's lock clears when its heartbeat stops", () => {
  const folder = scratch({ ".locsync/a": "999999 elsewhere" });
  expect(tryLock(folder.root, "a")).toEqual({ pid: 999999 });
  utimesSync(folder.path(".locsync/a"), 1, 1);
  expect(tryLock(folder.root, "a").release()).toBeUndefined();
});

test("a lock with this very process id, left by a container's last life, clears at once", () => {
  const { root } = scratch({ ".locsync/a": `${process.pid} ${hostname()}` });
  expect(tryLock(root, "a").release()).toBeUndefined();
});
