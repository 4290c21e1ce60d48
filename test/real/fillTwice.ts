import { chmodSync, cpSync, readdirSync } from "node:fs";
import { expect } from "vitest";
import { culturesOfKey } from "../../src/ledger/Ledger.ts";
import { parseLedger } from "../../src/ledger/parseLedger.ts";
import { bytesKept } from "../support/bytesKept.ts";
import { locsync } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

type Folder = ReturnType<typeof scratch>;

export function copyOf(path: string) {
  const folder = scratch();
  cpSync(path, folder.root, { recursive: true });
  for (const each of ["", ...readdirSync(folder.root, { recursive: true, encoding: "utf8" })]) {
    chmodSync(folder.path(each), 0o755);
  }
  return folder;
}

/** The ledger writes a source once on a line, so a new culture can move it. Its records are compared instead of its bytes. */
function recordsOf(files: Record<string, string>) {
  const { catalogs } = parseLedger(Buffer.from(files["translator.lock"] ?? "", "latin1").toString()).ledger;
  return [...catalogs].flatMap(([id, catalog]) =>
    [...catalog.lines.keys()].flatMap((key) =>
      culturesOfKey(catalog, key).flatMap((culture) =>
        catalog.get(culture, key).map((record) => JSON.stringify([id, culture, key, record])),
      ),
    ),
  );
}

/** Fills, checks that only insertions were made and that a second run is idle, and returns the first report. */
export async function fillTwice(folder: Folder, flags: string[]) {
  const before = folder.snapshot();
  const first = JSON.parse((await locsync(folder.root, ["fill", "--json", ...flags])).stdout);
  const after = folder.snapshot();
  const own = Object.keys(before).filter((name) => !name.startsWith(".locsync/") && name !== "translator.lock");
  expect(own.filter((name) => !bytesKept(before[name], after[name]))).toEqual([]);
  const kept = new Set(recordsOf(after));
  expect(recordsOf(before).filter((record) => !kept.has(record))).toEqual([]);
  const second = JSON.parse((await locsync(folder.root, ["fill", "--json", ...flags])).stdout);
  expect([second.texts, second.cultures.filter(({ characters }) => characters > 0)]).toEqual([[], []]);
  expect(folder.snapshot()).toEqual(after);
  expect(first.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return first;
}
