import { posix } from "node:path";
import { languageOf, parseCulture } from "../../catalog/culture.ts";
import { cultureOfName, languageName } from "../../catalog/languageName.ts";
import type { Edit, EditContext, ProjectFiles, RelatedUpdate } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { isBlank } from "../kit/lines.ts";
import { placeOf } from "./localeFolders.ts";

const fieldOf = (text: string, name: string): string | undefined =>
  readJson(text).find(({ key }) => key.length === 1 && key[0] === name)?.text;

/** The editor's own folders have names such as `tw`, for Traditional Chinese. The display name tells. */
export function declaredCulture(spelling: string, path: string, files: ProjectFiles): string | undefined {
  const locale = placeOf({ culture: spelling, path })?.locale;
  const text = locale && (files.read(`${locale}/metadata.json`) ?? files.read(`${locale}/locale.json`));
  const name = parseModel(text || undefined, (each) => fieldOf(each, "name"));
  const declared = name && cultureOfName(name);
  const isOther = declared && languageOf(declared) !== languageOf(parseCulture(spelling) ?? "");
  // A locale starts as a copy of the English one, and Norwegian has several codes.
  return isOther && !/^(?:en|n[bno])\b/.test(declared) ? declared : undefined;
}

/** Gives a locale the files that name it, where other locales have them, and a new version when its texts change. */
export function metadataUpdates(context: EditContext): RelatedUpdate[] {
  const { files, culture } = context;
  const place = placeOf(context);
  if (!place || !files) return [];
  const name = languageName(culture, true);
  const fresh: Record<string, Record<string, string>> = {
    "locale.json": {
      short_name: posix.basename(place.locale),
      name,
      author: "locsync",
      version: "1.0.0",
      description: languageName(culture),
    },
    "metadata.json": { name },
  };
  return Object.entries(fresh).flatMap(([file, fields]) => {
    const other = files
      .list(place.base)
      .map((each) => posix.join(place.base, each))
      .find((each) => files.list(each).includes(file));
    const edit = (text: string): readonly Edit[] => {
      if (isBlank(text) && context.isSource) return [];
      const version = file === "locale.json" ? fieldOf(text, "version") : undefined;
      const wanted = isBlank(text) ? fields : version === undefined ? {} : { version: bumped(version) };
      const changes = Object.entries(wanted).map(([key, value]) => ({ key: [key], text: value }));
      return editJson(text, changes, { culture, order: [] }).edits;
    };
    return other ? [{ path: `${place.locale}/${file}`, once: true, edit }] : [];
  });
}

/** The editor updates a locale whenever its version differs. */
function bumped(version: string): string {
  const next = version.replace(/\d+(?=\D*$)/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, "0"));
  return next === version ? `${version}.1` : next;
}
