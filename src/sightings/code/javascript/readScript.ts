import { type ParserPlugin, parse } from "@babel/parser";
import type { Node } from "@babel/types";
import { FormatError } from "../../../formats/format.ts";
import type { ListedFunction } from "../listedFunctions.ts";
import { type ScriptFacts, ScriptReader } from "./ScriptReader.ts";

/** `dialect` is an extension, such as `tsx`. Throws `FormatError` where the code cannot be parsed. */
export function readScript(
  code: string,
  file: string,
  functions: readonly ListedFunction[],
  dialect = file.slice(file.lastIndexOf(".") + 1),
): ScriptFacts {
  return new ScriptReader(code, file, functions).read(parseScript(code, dialect));
}

export function parseScript(code: string, dialect: string): Node {
  // `<T>x` is a cast in a .ts file, and a tag everywhere else.
  const plugins: ParserPlugin[] = /^([cm]?ts|typescript)$/i.test(dialect)
    ? ["typescript"]
    : /^tsx$/i.test(dialect)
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
        ...plugins,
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
