import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readSource } from "../readSource.ts";
import type { CsharpFile } from "./CsharpFile.ts";
import type { CsharpFacts, WantedNames } from "./facts.ts";
import { lookUpSigns } from "./lookUpSigns.ts";

/** Parses the C# files of one scan as far as they are needed. */
export class CsharpFiles {
  readonly #root: string;
  readonly #wanted: WantedNames;
  readonly #files: readonly CsharpFile[];
  readonly #byType = new Map<string, CsharpFile[]>();

  constructor(root: string, files: readonly CsharpFile[], wanted: WantedNames) {
    this.#root = root;
    this.#wanted = wanted;
    this.#files = files;
    for (const file of files) {
      for (const name of file.declares) if (!this.#byType.get(name)?.push(file)) this.#byType.set(name, [file]);
    }
  }

  /** Every file that may look a key up. Each round of parsing can reveal names that further files use. */
  async withLookUps(): Promise<CsharpFacts[]> {
    for (let before = -1; ; ) {
      const parsed = this.#files.flatMap(({ facts }) => facts ?? []);
      if (parsed.length === before) return parsed;
      before = parsed.length;
      const signs = lookUpSigns(parsed, this.#wanted);
      for (const file of this.#files.filter((each) => each.mayHave(signs))) {
        await nextTurn();
        this.#read(file, signs);
      }
    }
  }

  /** The further files that declare a type of this name. Each is given once. */
  declaring(name: string): CsharpFacts[] {
    return (this.#byType.get(name) ?? []).flatMap((file) => (file.isPending && this.#read(file)) || []);
  }

  #read(file: CsharpFile, signs?: RegExp): CsharpFacts | undefined {
    file.read(() => readSource(join(this.#root, file.file)), signs);
    return file.facts;
  }
}
