import { FormatError } from "../format.ts";
import { isLineBreak, lineAt } from "./lines.ts";

/** Real culture files nest about ten deep. The limit also keeps recursive code far from the end of the stack. */
export const nestingLimit = 200;

export const tooDeep = `The file nests more than ${nestingLimit} levels deep, which is the limit.`;

/** A line of `=======` proves nothing, since it may underline a heading in a text. */
export function conflictMarkerAt(text: string): number | undefined {
  for (const marker of ["<<<<<<<", ">>>>>>>"]) {
    for (let at = text.indexOf(marker); at !== -1; at = text.indexOf(marker, at + marker.length)) {
      if ((at === 0 || isLineBreak(text[at - 1])) && /\s/.test(text[at + marker.length] ?? " ")) return at;
    }
  }
  return undefined;
}

/** Runs before parsing: inside a comment or CDATA, a marker is valid syntax. */
export function refuseConflicts(text: string): void {
  const at = conflictMarkerAt(text);
  if (at === undefined) return;
  throw new FormatError("The file has a merge-conflict marker. Resolve the conflict.", lineAt(text, at));
}

/** Why a format that has no escapes cannot hold the text, if so. */
export function whyNotPlain(text: string): string | undefined {
  if (/[\0\p{Surrogate}]/u.test(text)) return "A text file cannot hold U+0000 or half a character.";
  return conflictMarkerAt(text) === undefined ? undefined : "A line of the text would pass for a conflict marker.";
}

/** A broken model is reported where it is read as a file of its own, and must not stop a write to another. */
export function parseModel<T>(model: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return model === undefined ? undefined : parse(model);
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
