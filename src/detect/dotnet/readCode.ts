import { readFileSync } from "node:fs";
import { decode } from "../../files/encoding.ts";

/** A source or project file without its comments. One that is absent or cannot be read says nothing. */
export function readCode(path: string): string {
  const text = readLeniently(path);
  if (/(proj|props)$/i.test(path)) return text.replace(/<!--.*?-->/gs, "");
  return text.replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g, "$1");
}

function readLeniently(path: string): string {
  let bytes: Buffer | undefined;
  try {
    bytes = readFileSync(path);
    return decode(bytes).text;
  } catch {
    // The compiler accepts the system's code page, and the names that are wanted here are nearly always ASCII.
    return bytes?.toString("latin1") ?? "";
  }
}
