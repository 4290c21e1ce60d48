import type { ReadContext } from "../format.ts";
import { isBlank } from "./lines.ts";
import { unlessUnreadable } from "./unlessUnreadable.ts";

/** The catalog's source file, for a format in which a translation's meaning depends on it. `undefined` if it is broken. */
export function readSourceFile<File>(context: ReadContext, parse: (text: string) => File): File | undefined {
  const { isSource, sourcePath, files } = context;
  if (isSource || sourcePath === undefined) return undefined;
  return unlessUnreadable(() => {
    const text = files?.read(sourcePath) ?? "";
    return isBlank(text) ? undefined : parse(text);
  });
}
