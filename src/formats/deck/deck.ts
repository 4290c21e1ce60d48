import { posix } from "node:path";
import type { Entry } from "../../catalog/entry.ts";
import { type Format, FormatError, type ReadContext } from "../format.ts";
import { parseModel, refuseConflicts } from "../kit/guards.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { isBlank, linesOf } from "../kit/lines.ts";
import { refuseAll } from "../kit/relayChanges.ts";
import { CommentRun } from "../kit/rows/CommentRun.ts";
import { isKeyFile, keyFilesIn } from "./keyFiles.ts";

/** Deck's `.lockeys` files are the source of the flat JSON files beside them. */
export const deck: Format = {
  syntax: "braces",
  keyIsText: false,
  read: (text, context) => (isKeyFile(context.path) ? readSources(text, context) : readJson(text)),
  edit(text, changes, context) {
    if (isKeyFile(context.path))
      return refuseAll(changes, "A .lockeys file declares types too, so it is edited by hand.");
    const sibling = context.siblings?.find((path) => !isKeyFile(path));
    const model = isKeyFile(context.siblings?.[0])
      ? parseModel(sibling, (path) => context.files?.read(path))
      : context.model;
    return editJson(text, changes, { ...context, model });
  },
};

/** A culture has one JSON file for all the `.lockeys` files of its folder. */
function readSources(text: string, { path = "", files }: ReadContext): Entry[] {
  const others = files ? keyFilesIn(posix.dirname(path), files).filter((other) => other !== path) : [];
  const more = others.flatMap((other) => {
    try {
      return parseKeys(files?.read(other) ?? "").map((entry) => ({ ...entry, line: undefined }));
    } catch (error) {
      throw error instanceof FormatError ? new FormatError(`${other}:${error.line ?? 1}: ${error.message}`) : error;
    }
  });
  return [...parseKeys(text), ...more];
}

function parseKeys(text: string): Entry[] {
  refuseConflicts(text);
  const entries: Entry[] = [];
  const comments = new CommentRun();
  let section = "";
  for (const line of linesOf(text)) {
    const content = line.text.trim();
    if (content.startsWith("#")) {
      comments.add(line, content.slice(1));
      continue;
    }
    const { note } = comments.take(line);
    const heading = /^\[([^\]]+)\]$/.exec(content)?.[1];
    if (heading !== undefined) section = `${heading.trim()}.`;
    if (heading !== undefined || isBlank(content)) continue;
    const [, name, value = ""] = /^([^\s:]+)\s*:\s*(.*)$/s.exec(content) ?? [];
    if (name === undefined) throw new FormatError("The line is no Key : text, [Section] or comment.", line.number);
    // `{total:C2|decimal}` is `{total:C2}` in a translation.
    entries.push({
      key: [section + name],
      text: value.replace(/(\{\w[^{}]*)\|[^{}|]+\}/g, "$1}"),
      line: line.number,
      ...note,
    });
  }
  return entries;
}
