import { posix } from "node:path";
import type { EditContext, Format, ProjectFiles } from "../format.ts";
import { linesOf } from "./lines.ts";
import { renameFor, spellingIn } from "./spellings.ts";
import { unlessUnreadable } from "./unlessUnreadable.ts";

export type Listing = ReturnType<NonNullable<Format["unlisted"]>>[number];

/** The folders above a file, nearest first. The project's own is `.`. */
export function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." || folder === path ? [folder] : [folder, ...foldersAbove(folder)];
}

/** The files in these folders whose names match. */
export function filesIn(files: ProjectFiles | undefined, folders: readonly string[], names: RegExp): string[] {
  return folders.flatMap((folder) =>
    (files?.list(folder) ?? []).filter((name) => names.test(name)).map((name) => posix.join(folder, name)),
  );
}

/** Those of the files that name a sibling of the new file and not that file itself, each with the line that would. */
export function findListings(candidates: readonly string[], context: EditContext): Listing[] {
  const { path = "", culture, spelling = culture, siblings = [], files } = context;
  const others = siblings.flatMap((sibling) => {
    const name = sibling === path ? undefined : spellingIn(sibling, context);
    return name === undefined ? [] : [{ name, mention: mentionOf(sibling, name) }];
  });
  // The source comes last, since it is often listed in a way of its own.
  others.push(...others.splice(0, 1));
  const own = mentionOf(path, spelling);
  return candidates.flatMap((file) => {
    const text = file === path || siblings.includes(file) ? "" : (unlessUnreadable(() => files?.read(file)) ?? "");
    const other = own.test(text) ? undefined : others.find(({ mention }) => mention.test(text));
    const line = other && [...linesOf(text)].find((each) => other.mention.test(each.text));
    if (!other || !line || line.text.length > 300) return [];
    const added = line.text
      .trim()
      .replace(
        new RegExp(`(${other.mention.source})|(["'])${escaped(other.name)}\\2|[\\w$]+`, "g"),
        (word, named, quote) =>
          named || quote ? word.replace(wordOf(other.name), spelling) : renameFor(word, other.name, spelling),
      );
    return [
      { file, line: line.number, message: `It lists the other cultures, and not the new ${path}. Add: ${added}` },
    ];
  });
}

const escaped = (text: string): string => text.replace(/[^\w/]/g, "\\$&");
const wordOf = (name: string): RegExp => new RegExp(`(?<![A-Za-z])${escaped(name)}(?![A-Za-z])`);

/** Matches the path from the part that names its culture, with any extension: a `.qrc` lists `app_de.qm`. */
function mentionOf(path: string, spelling: string): RegExp {
  const parts = path.replace(/(?:\/index)?\.\w+$/, "").split("/");
  const first = parts.findLastIndex((part) => wordOf(spelling).test(part));
  const tail = parts.slice(first).join("/");
  // A bare `de` is this file only behind its folder, unlike in `dayjs/locale/de`, or with an extension.
  const folder = `(?:\\.|(?<![\\w-])${escaped(parts[first - 1] ?? ".")})/`;
  const lead =
    tail === spelling ? `(?:(?<=${folder})|(?<![\\w.-])(?=${escaped(tail)}\\.(?:ts|qm)\\b))` : "(?<![\\w.-])";
  return new RegExp(`${lead}${escaped(tail)}(?:/index)?(?:\\.\\w+)?(?![\\w./-])`);
}
