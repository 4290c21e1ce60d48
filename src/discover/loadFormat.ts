import { importDefault } from "../../config/ownModule.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Entry } from "../catalog/entry.ts";
import { type Format, FormatError } from "../formats/format.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import { messageOf } from "../wording/messageOf.ts";

/** A user's own format: an ES module whose default export is a `Format`. */
export function ownFormat(root: string, path: string): FormatRegistration {
  return { name: path, extensions: [], layouts: [], load: () => importFormat(root, path) };
}

async function importFormat(root: string, path: string): Promise<Format> {
  const format = await importDefault<Format>(root, path, "format");
  if (typeof format?.read !== "function" || typeof format.edit !== "function") {
    throw new SettingsError(`The format ${path} needs a default export with the functions read and edit.`);
  }
  // Whatever it throws is one file's trouble, and must not stop the rest.
  const guarded = (
    ["read", "edit", "cultures", "cultureOf", "locate", "sourceCulture", "pluralForms", "related"] as const
  ).flatMap((name) => {
    const own = format[name] as ((...args: unknown[]) => unknown) | undefined;
    const call = (...args: unknown[]): unknown => {
      try {
        return own?.apply(format, args);
      } catch (error) {
        const line = (error as { line?: unknown } | undefined)?.line;
        throw new FormatError(messageOf(error), typeof line === "number" ? line : undefined);
      }
    };
    return own ? [[name, call]] : [];
  });
  const safe: Format = { ...format, ...Object.fromEntries(guarded) };
  return { ...safe, read: (text, context) => checkedEntries(safe.read(text, context), path) };
}

/** No compiler has seen the module. An entry that has no text counts as empty. */
function checkedEntries(entries: readonly Entry[], path: string): Entry[] {
  const isEntry = (entry: Entry): boolean => Array.isArray(entry?.key) && typeof (entry.text ?? "") === "string";
  if (!Array.isArray(entries) || !entries.every(isEntry))
    throw new FormatError(`The format ${path} must read entries such as { key: ["save"], text: "Save" }.`);
  return entries.map((entry) => ({ ...entry, text: entry.text ?? "" }));
}
