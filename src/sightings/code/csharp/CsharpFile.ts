import type { Parser } from "web-tree-sitter";
import { type Fault, faultOf } from "../Found.ts";
import type { CsharpFacts, WantedNames } from "./facts.ts";
import { declaredNames } from "./lookUpSigns.ts";
import { readCsharp } from "./readCsharp.ts";

/** A C# file, which is parsed only once it may hold a look-up, or declares a type that one needs. */
export class CsharpFile {
  readonly file: string;
  facts: CsharpFacts | undefined;
  fault: Fault | undefined;
  /** Until it is parsed: the types that it declares. */
  declares: readonly string[] = [];
  readonly #parser: Parser;
  readonly #wanted: WantedNames;
  /** The signs of a look-up that it was last searched for. */
  #lacks: string | undefined;

  constructor(file: string, parser: Parser, wanted: WantedNames) {
    this.file = file;
    this.#parser = parser;
    this.#wanted = wanted;
  }

  get isPending(): boolean {
    return !this.facts && !this.fault;
  }

  mayHave(signs: RegExp): boolean {
    return this.isPending && this.#lacks !== signs.source;
  }

  /** With `signs`, the file is parsed only if it has one. */
  read(text: () => string, signs?: RegExp): void {
    try {
      const code = text();
      if (signs && !signs.test(code) && !/(^|\/)Program\.cs$/i.test(this.file)) {
        if (this.#lacks === undefined) this.declares = declaredNames(code);
        this.#lacks = signs.source;
        return;
      }
      this.facts = readCsharp(this.#parser, code, this.file, this.#wanted);
      const line = this.facts.faultLine;
      if (line) this.fault = { line, message: "This line cannot be parsed, so keys near it may be missed." };
    } catch (error) {
      this.fault = faultOf(error);
    }
  }
}
