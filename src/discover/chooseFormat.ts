import { extname, join } from "node:path";
import { FormatError, type ProjectFiles } from "../formats/format.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import { formats } from "../formats/registry.ts";
import type { FileGroup } from "./groupFiles.ts";
import { readOpening } from "./readOpening.ts";
import type { Search } from "./search.ts";

/** The formats that a catalog's files could be in. More than one is ambiguous. */
export function formatsOf(group: FileGroup, { root, cache }: Search): readonly FormatRegistration[] {
  const extension = extname(group.template).toLowerCase();
  const fitting = formats.filter((format) => format.extensions.includes(extension));
  if (!fitting.some((format) => format.recognises)) return fitting;
  // English first: the source is the likeliest to be whole.
  const paths = [group.neutral, group.files.get("en")?.path, ...[...group.files.values()].map((file) => file.path)];
  const first = paths.find(Boolean) ?? group.template;
  const names = cache.get(`format ${extension}${paths.join("\n")}`, first, (files) => {
    // Where no file can be decoded, the catalog must still be found, so that the store can say why.
    const [path, text] = firstText(paths, files) ?? [first, readOpening(join(root, first))];
    return fitting.filter((format) => format.recognises?.(text, path, files)).map(({ name }) => name);
  });
  const recognised = fitting.filter(({ name }) => names.includes(name));
  return recognised.length > 0 ? recognised : fitting.filter((format) => !format.recognises);
}

export function formatAdvice(choices: readonly FormatRegistration[]): string {
  const names = (choices.length > 0 ? choices : formats).map((format) => format.name).join(", ");
  return `Its format is not clear. Set the resource's "format" to one of ${names}.`;
}

function firstText(paths: readonly (string | undefined)[], files: ProjectFiles): [string, string] | undefined {
  for (const path of paths) {
    try {
      const text = path === undefined ? undefined : files.read(path);
      if (path !== undefined && text && !/^\s*(\{\s*\}\s*)?$/.test(text)) return [path, text];
    } catch (error) {
      // The store reports it, once another file has shown the format.
      if (!(error instanceof FormatError)) throw error;
    }
  }
  return undefined;
}
