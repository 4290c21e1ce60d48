import { join } from "node:path";
import type { ProjectFiles } from "../formats/format.ts";
import { Consulted, consultStamps, listFolder } from "./consulted.ts";
import type { ProjectIndex } from "./ProjectIndex.ts";
import { readTextFile } from "./readTextFile.ts";
import { confirmStamps, type Stamps } from "./stamps.ts";

/** The project's files as they are now. */
export function projectFiles(root: string): ProjectFiles {
  return {
    read(path) {
      return readTextFile(join(root, path))?.text;
    },
    list(folder) {
      try {
        return listFolder(join(root, folder)).map(({ name }) => name);
      } catch {
        return [];
      }
    },
  };
}

interface Remembered<Value = unknown> {
  readonly stamps: Stamps;
  readonly value: Value;
}

/** Remembers what was worked out from files for as long as those files stay the same, so that a run reads only changes. */
export class FileCache {
  readonly #root: string;
  readonly #index: ProjectIndex | undefined;
  #current = new Map<string, Remembered>();
  #previous = new Map<string, Remembered>();

  /** With an index, the answers outlast the process, so they must be plain data. */
  constructor(root: string, index?: ProjectIndex) {
    this.#root = root;
    this.#index = index;
  }

  /**
   * Answers a question about the file at `path`. `compute` may read others too, and gets the outdated answer if there is
   * one. An error is not remembered.
   */
  get<Value>(question: string, path: string, compute: (files: ProjectFiles, outdated?: Value) => Value): Value {
    const id = `${question}\n${path}`;
    const known = (this.#current.get(id) ?? this.#previous.get(id) ?? this.#index?.get(id)) as
      | Remembered<Value>
      | undefined;
    const stamps = known && confirmStamps(known.stamps);
    if (known && stamps) {
      consultStamps(stamps);
      this.#remember(id, path, stamps === known.stamps ? known : { stamps, value: known.value });
      return known.value;
    }
    const consulted = new Consulted();
    const value = consulted.duringSync(() => compute(projectFiles(this.#root), known?.value));
    if (consulted.isRepeatable) this.#remember(id, path, { stamps: consulted.stamps(), value });
    return value;
  }

  /** Forgets what has not been asked for since the last call. */
  sweep(): void {
    [this.#previous, this.#current] = [this.#current, new Map()];
  }

  #remember(id: string, path: string, answer: Remembered): void {
    this.#previous.delete(id);
    this.#current.set(id, answer);
    this.#index?.set(id, path, answer);
  }
}
