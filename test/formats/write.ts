import type { Change } from "../../src/catalog/entry.ts";
import type { Key } from "../../src/catalog/key.ts";
import { applyEdits } from "../../src/formats/applyEdits.ts";
import { type EditContext, type Format, FormatError, type ReadContext } from "../../src/formats/format.ts";

/** A change. A key with one segment may be given as a string, and no text means removal. */
export function change(key: string | Key, text?: string): Change {
  return { key: typeof key === "string" ? [key] : key, text };
}

export function read(format: Format, text: string, context: Partial<ReadContext> = {}) {
  return format.read(text, { culture: "de", ...context });
}

/** Reads an English file as the source. */
export function readSource(format: Format, text: string, context: Partial<ReadContext> = {}) {
  return read(format, text, { culture: "en", isSource: true, ...context });
}

/** Each entry as a key and a text. */
export function pairs(...parameters: Parameters<typeof read>) {
  return read(...parameters).map((entry): [Key, string] => [entry.key, entry.text]);
}

/** Edits as a store does. The order is the model's unless it is given. */
export function attempt(format: Format, text: string, changes: Change[], context: Partial<EditContext> = {}) {
  const order = context.order ?? readSource(format, context.model ?? "").map(({ key }) => key);
  const { edits, refused } = format.edit(text, changes, { culture: "de", ...context, order });
  return { text: applyEdits(text, edits), edits, refused };
}

/** The edited text, where nothing may be refused. */
export function write(...parameters: Parameters<typeof attempt>) {
  const { text, refused } = attempt(...parameters);
  if (refused.length > 0) throw new Error(`Refused: ${JSON.stringify(refused)}`);
  return text;
}

/** The `FormatError` that the action throws, as `line: message`. */
export function failure(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof FormatError) return `${error.line}: ${error.message}`;
    throw error;
  }
  return "no failure";
}
