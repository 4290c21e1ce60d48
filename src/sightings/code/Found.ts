import type { Problem } from "../../catalog/problem.ts";
import { FormatError } from "../../formats/format.ts";
import type { CodeSighting, ComputedKey } from "./codeScan.ts";
import type { Spelling } from "./spelling.ts";

/** Why a file, or a part of it, could not be read. */
export type Fault = Pick<Problem, "message" | "line">;

/** Collects look-ups: as sightings where the key is spelled out, and as computed keys where it is not. */
export class Found {
  readonly sightings: CodeSighting[] = [];
  readonly computed = new Map<string, ComputedKey>();
  /** By file. */
  readonly faults = new Map<string, Fault>();
  /** The language of each file that turned out to be in one that is not read. */
  readonly unscanned = new Map<string, string>();
  /** Files that a tool made of a catalog. They hold all its keys, and use none. */
  readonly generated = new Set<string>();
  readonly #platform: string;

  constructor(platform: string) {
    this.#platform = platform;
  }

  add(keys: readonly Spelling[], details: Omit<CodeSighting, "key" | "platform">, expression = ""): void {
    const { file, line, catalog } = details;
    const platform = this.#platform;
    const distinct = new Map(keys.map((key) => [`${key.isWhole} ${key.text}`, key]));
    for (const { text, isWhole } of distinct.values()) {
      if (!isWhole) {
        const id = JSON.stringify([file, line, catalog, text, expression]);
        this.computed.set(id, { ...details, platform, prefix: text, expression });
      } else if (text.trim() !== "") this.sightings.push({ ...details, platform, key: text });
    }
  }
}

/** What an error says about the file that was being read. Any other error is thrown again. */
export function faultOf(error: unknown): Fault {
  if (error instanceof FormatError) return { message: error.message, line: error.line };
  if (error instanceof RangeError) return { message: "It cannot be parsed: it is nested too deeply." };
  throw error;
}
