import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Format, FormatError } from "../src/formats/format.ts";
import type { FormatRegistration } from "../src/formats/registration.ts";
import { SettingsError } from "./SettingsError.ts";

export function isModulePath(name: string | undefined): name is string {
  return name !== undefined && /\.[cm]?[jt]s$/i.test(name);
}

/** A user's own format: an ES module whose default export is a `Format`. */
export function ownFormat(root: string, path: string): FormatRegistration {
  return { name: path, extensions: [], layouts: [], load: () => importFormat(root, path) };
}

async function importFormat(root: string, path: string): Promise<Format> {
  const file = resolve(root, path);
  if (!existsSync(file)) throw new SettingsError(`The format ${path} does not exist in ${root}.`);
  const { default: format }: { default?: Partial<Format> } = await import(pathToFileURL(file).href).catch(
    (error: unknown) => {
      throw new SettingsError(`The format ${path} cannot be loaded: ${messageOf(error)}`);
    },
  );
  if (typeof format?.read !== "function" || typeof format.edit !== "function") {
    throw new SettingsError(`The format ${path} needs a default export with the functions read and edit.`);
  }
  // Whatever it throws is one file's trouble, and must not stop the rest.
  const guarded = (["read", "edit", "cultures", "sourceCulture", "pluralForms", "related"] as const).flatMap((name) => {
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
  return { ...format, ...Object.fromEntries(guarded) };
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
