import type { Problem } from "../../catalog/problem.ts";
import { FormatError } from "../../formats/format.ts";
import type { CsharpFacts } from "./csharp/facts.ts";
import type { ScriptFacts } from "./javascript/ScriptReader.ts";

/** What is known of one source file. It is kept for as long as the stamp holds. */
export interface Reading {
  readonly stamp: string;
  readonly csharp?: CsharpFacts;
  readonly script?: ScriptFacts;
  /** C# that has not been needed yet: the types that it declares, and the signs of a look-up that it was searched for. */
  readonly unparsed?: { readonly declares?: readonly string[]; readonly lacks?: string };
  readonly fault?: Pick<Problem, "message" | "line">;
}

type Contents = Omit<Reading, "stamp">;

/** Turns the faults of a file into part of its reading. */
export function attempt(read: () => Contents): Contents {
  try {
    const contents = read();
    const line = contents.csharp?.faultLine;
    const message = "This line cannot be parsed, so keys near it may be missed.";
    return line === undefined ? contents : { ...contents, fault: { line, message } };
  } catch (error) {
    if (error instanceof FormatError) return { fault: { message: error.message, line: error.line } };
    if (error instanceof RangeError) return { fault: { message: "It cannot be parsed: it is nested too deeply." } };
    throw error;
  }
}
