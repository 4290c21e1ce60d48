import { readFileSync } from "node:fs";
import { consultFile } from "../files/consulted.ts";
import { decode } from "../files/encoding.ts";

const commentOrString = /@"(?:[^"]|"")*"|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\])'|\/\/.*|\/\*[\s\S]*?\*\//g;

/** A source or project file without its comments. One that is absent or cannot be read says nothing. */
export function readCode(path: string): string {
  const text = readLeniently(path);
  if (/(proj|props)$/i.test(path)) return text.replace(/<!--.*?-->/gs, "");
  return withoutComments(text);
}

export function withoutComments(code: string): string {
  return code.replace(commentOrString, (found) => (found.startsWith("/") ? " " : found));
}

export function readLeniently(path: string): string {
  let bytes: Buffer | undefined;
  try {
    bytes = consultFile(path, () => readFileSync(path));
    return decode(bytes).text;
  } catch {
    // The compiler accepts the system's code page, and the names that are wanted here are nearly always ASCII.
    return bytes?.toString("latin1") ?? "";
  }
}
