import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Parser } from "web-tree-sitter";
import { attempt, type Reading } from "../reading.ts";
import { readSource } from "../readSource.ts";
import type { CsharpFacts } from "./facts.ts";
import { declaredNames, lookUpSigns } from "./lookUpSigns.ts";
import { readCsharp } from "./readCsharp.ts";

/** Parses the C# files of one scan as far as they are needed, and keeps what it learns in their readings. */
export class CsharpFiles {
  readonly #root: string;
  readonly #readings: Map<string, Reading>;
  readonly #parser: Parser;
  readonly #functions: readonly string[];
  readonly #byType = new Map<string, string[]>();

  constructor(root: string, readings: Map<string, Reading>, parser: Parser, functions: readonly string[]) {
    this.#root = root;
    this.#readings = readings;
    this.#parser = parser;
    this.#functions = functions;
  }

  /** Every file that may look a key up. */
  async withLookUps(): Promise<CsharpFacts[]> {
    for (let before = -1; ; ) {
      const parsed = [...this.#readings.values()].flatMap((reading) => reading.csharp ?? []);
      if (parsed.length === before) return this.#index(parsed);
      before = parsed.length;
      const signs = lookUpSigns(parsed, this.#functions);
      for (const [file, { unparsed }] of this.#readings) {
        if (!unparsed || unparsed.lacks === signs.source) continue;
        await nextTurn();
        this.#read(file, signs);
      }
    }
  }

  /** The further files that declare a type of this name. Each is given once. */
  declaring(name: string): CsharpFacts[] {
    const files = this.#byType.get(name) ?? [];
    return files.flatMap((file) => (this.#readings.get(file)?.unparsed && this.#read(file)) || []);
  }

  #index(parsed: CsharpFacts[]): CsharpFacts[] {
    for (const [file, { unparsed }] of this.#readings) {
      for (const name of unparsed?.declares ?? [])
        if (!this.#byType.get(name)?.push(file)) this.#byType.set(name, [file]);
    }
    return parsed;
  }

  #read(file: string, signs?: RegExp): CsharpFacts | undefined {
    const { stamp = "", unparsed } = this.#readings.get(file) ?? {};
    const reading = attempt(() => {
      const code = readSource(join(this.#root, file));
      if (!signs || signs.test(code) || /(^|\/)Program\.cs$/i.test(file)) {
        return { csharp: readCsharp(this.#parser, code, file, this.#functions) };
      }
      return { unparsed: { declares: unparsed?.declares ?? declaredNames(code), lacks: signs.source } };
    });
    this.#readings.set(file, { ...reading, stamp });
    return reading.csharp;
  }
}
