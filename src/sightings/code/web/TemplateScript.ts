import { lineCounter } from "../../../formats/kit/lines.ts";
import { unlessUnreadable } from "../../../formats/kit/unlessUnreadable.ts";
import type { Found } from "../Found.ts";
import { mayLookUp } from "../javascript/mayLookUp.ts";
import { parseScript, readScript } from "../javascript/readScript.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import { listedFunctions } from "../listedFunctions.ts";
import type { Source } from "../workspace.ts";

/**
 * Joins a component's scripts and the expressions of its template into one script, each on the line where the file has
 * it. So a template's `t` is the one that its script declares.
 */
export class TemplateScript {
  /** `ts`, `tsx` or `js`. */
  dialect = "ts";
  readonly #text: string;
  readonly #source: Source;
  readonly #parts: { readonly offset: number; readonly choices: readonly string[] }[] = [];

  constructor(text: string, source: Source) {
    this.#text = text;
    this.#source = source;
  }

  addScript(offset: number, code: string): void {
    this.#parts.push({ offset, choices: [code] });
  }

  /** An event handler may hold statements. */
  addExpression(offset: number, code: string): void {
    if (!mayLookUp(code, listedFunctions(this.#source.workspace.settings))) return;
    const closed = /\/\/.*$/.test(code) ? `${code}\n` : code;
    this.#parts.push({ offset, choices: [`(${closed})`, `{${closed}}`] });
  }

  /** An expression that cannot be parsed is reported, and the others are read. Throws `FormatError` for a script. */
  read(found: Found): ScriptFacts {
    const { file, workspace } = this.#source;
    const lineOf = lineCounter(this.#text);
    let [script, line] = ["", 1];
    for (const { offset, choices } of this.#parts.toSorted((a, b) => a.offset - b.offset)) {
      const start = lineOf(offset);
      const code = choices.length === 1 ? choices[0] : choices.find((each) => this.#parses(each));
      if (code === undefined) {
        const message = "This expression cannot be parsed, so its keys are missed.";
        if (!found.faults.has(file)) found.faults.set(file, { line: start, message });
        continue;
      }
      script += `${"\n".repeat(Math.max(0, start - line))}${code};`;
      line = Math.max(line, start) + code.split("\n").length - 1;
    }
    return readScript(script, file, listedFunctions(workspace.settings), this.dialect);
  }

  #parses(code: string): boolean {
    return unlessUnreadable(() => parseScript(code, this.dialect)) !== undefined;
  }
}
