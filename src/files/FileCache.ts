import { statSync } from "node:fs";
import { join } from "node:path";
import type { ProjectFiles } from "../formats/format.ts";
import { listFolder } from "./consulted.ts";
import { readTextFile } from "./readTextFile.ts";

/** The project's files as they are now. */
export function projectFiles(root: string, onRead?: (path: string) => void): ProjectFiles {
  return {
    read(path) {
      onRead?.(path);
      return readTextFile(join(root, path))?.text;
    },
    list(folder) {
      onRead?.(folder);
      try {
        return listFolder(join(root, folder)).map(({ name }) => name);
      } catch {
        return [];
      }
    },
  };
}

interface Remembered {
  readonly stamps: ReadonlyMap<string, string | undefined>;
  readonly value: unknown;
}

// A file's times have a coarse grain, so a second save this soon after the first may leave them as they were.
const settleMs = 50;
const coarseSettleMs = 2_000;

/** Remembers what was worked out from files for as long as those files stay the same, so a daemon reads only changes. */
export class FileCache {
  readonly #root: string;
  #current = new Map<string, Remembered>();
  #previous = new Map<string, Remembered>();

  constructor(root: string) {
    this.#root = root;
  }

  /** `id` names the question. An error is not remembered. */
  get<Value>(id: string, compute: (files: ProjectFiles) => Value): Value {
    let known = this.#current.get(id) ?? this.#previous.get(id);
    if (!known || [...known.stamps].some(([path, stamp]) => stamp === undefined || stamp !== this.#stamp(path))) {
      const stamps = new Map<string, string | undefined>();
      const value = compute(
        projectFiles(this.#root, (path) => stamps.has(path) || stamps.set(path, this.#stamp(path))),
      );
      known = { stamps, value };
    }
    this.#current.set(id, known);
    return known.value as Value;
  }

  /** Forgets what has not been asked for since the last call. */
  sweep(): void {
    [this.#previous, this.#current] = [this.#current, new Map()];
  }

  #stamp(path: string): string | undefined {
    try {
      const stats = statSync(join(this.#root, path), { throwIfNoEntry: false });
      if (!stats) return "absent";
      const { ino, size, mtimeMs, ctimeMs } = stats;
      const isSettled = Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? coarseSettleMs : settleMs);
      return isSettled ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
    } catch {
      return undefined;
    }
  }
}
