import { type ParserPlugin, parse } from "@babel/parser";
import type { Node } from "@babel/types";
import { FormatError } from "../../../formats/format.ts";
import { type ScriptFacts, ScriptReader } from "./ScriptReader.ts";

/** Throws `FormatError` where the file cannot be parsed. */
export function readScript(code: string, file: string, functions: readonly string[]): ScriptFacts {
  return new ScriptReader(code, file, functions).read(parseScript(code, file));
}

function parseScript(code: string, file: string): Node {
  // `<T>x` is a cast in a .ts file, and a tag everywhere else.
  const dialect: ParserPlugin[] = /\.[cm]?ts$/i.test(file)
    ? ["typescript"]
    : /\.tsx$/i.test(file)
      ? ["typescript", "jsx"]
      : ["jsx", "flow"];
  try {
    return parse(code, {
      sourceType: "unambiguous",
      errorRecovery: true,
      attachComment: false,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      plugins: [
        ...dialect,
        "decorators",
        "decoratorAutoAccessors",
        "deprecatedImportAssert",
        "exportDefaultFrom",
        "explicitResourceManagement",
      ],
    }).program;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const line = (error as { loc?: { line: number } }).loc?.line;
    throw new FormatError(`It cannot be parsed: ${error.message.replace(/\.? \(\d+:\d+\)$/, "")}.`, line);
  }
}
