import { posix } from "node:path";
import { cultureSlot, PathPattern } from "../../../discover/PathPattern.ts";
import type { FormatRegistration } from "../../../formats/registration.ts";

/** A catalog's place without its culture: `Resources/Views/` and `Index` for `Resources/Views/Index.{culture}.resx`. */
function placeOf(id: string): { folder: string; name: string } {
  const table = /^\w+:(?:.*\.)?([^/]+)$/.exec(id)?.[1];
  if (table) return { folder: "", name: table.replace(/[^\p{L}\p{N}_-]+/gu, "-") };
  const parts = id.split("/");
  const name = (parts.pop() ?? "").replace(/(\.loc)?\.\w+$/, "").replace(/[._-]\{culture\}|\{culture\}[._-]?/g, "");
  const folders = parts.filter((part) => !part.includes(cultureSlot) && part !== "LC_MESSAGES");
  return { folder: folders.map((part) => `${part}/`).join(""), name: name || "messages" };
}

/** Fills in a pattern for each catalog. `**` stands for its folders, below the one that all of them share. */
export function templatesOf(ids: readonly string[], pattern: string): string[] {
  const places = ids.map(placeOf);
  let shared = places[0]?.folder ?? "";
  while (!places.every(({ folder }) => folder.startsWith(shared))) shared = shared.replace(/[^/]+\/$/, "");
  return places.map(({ folder, name }) => fillIn(pattern, folder.slice(shared.length), name));
}

/** Beside the catalog: under its own name where the format's files may be named so, and else as they usually are. */
export function templateBeside(id: string, format: FormatRegistration): string {
  const [extension = ""] = format.extensions;
  const patterns = format.layouts.flatMap((layout) => layout.patterns);
  const renamed = id.slice(0, id.length - posix.extname(id).length) + extension;
  if (id.includes(cultureSlot) && fitsLayout(renamed, format)) return renamed;
  const { folder, name } = placeOf(id);
  return fillIn(patterns[0] ?? `**/{name}.${cultureSlot}${extension}`, folder, name);
}

export function fitsLayout(template: string, { layouts }: FormatRegistration): boolean {
  const fits = (pattern: PathPattern): boolean =>
    pattern.hasCulture === template.includes(cultureSlot) && pattern.fitsTemplate(template);
  return layouts.some(({ patterns }) => patterns.some((pattern) => fits(new PathPattern(pattern))));
}

function fillIn(pattern: string, folder: string, name: string): string {
  return pattern.replace(/\*\*\/|\{name\}/g, (token) => (token === "{name}" ? name : folder));
}
