import { join } from "node:path";
import { byKey, idOf } from "../../../catalog/byKey.ts";
import { entriesIn } from "../../../catalog/catalog.ts";
import { keyName } from "../../../catalog/key.ts";
import type { Problem } from "../../../catalog/problem.ts";
import { readTextFile } from "../../../files/readTextFile.ts";
import { FormatError } from "../../../formats/format.ts";
import { isBlank } from "../../../formats/kit/lines.ts";
import { formatsByExtension } from "../../../formats/registry.ts";
import { detectSyntax, syntaxOf } from "../../../messages/registry.ts";
import type { StoredCatalog } from "../../../stores/store.ts";
import type { Conversion } from "./Conversion.ts";

/** What the target lacks or does otherwise, besides the texts that it refused. `after` is the target, read back. */
export async function losses(root: string, conversion: Conversion, after: StoredCatalog): Promise<Problem[]> {
  const { catalog } = conversion.plan;
  let nonTexts = 0;
  for (const path of catalog.paths) nonTexts += await countNonTexts(root, path);
  return [
    ...keyChanges(conversion),
    ...lostNotes(conversion, after),
    nonTexts > 0 && `Values that are not texts, such as numbers and images, were left out: ${nonTexts}.`,
    ...runtimeChanges(conversion, after),
  ].flatMap((message) => (message ? { severity: "warning", code: "lost", file: after.id, message } : []));
}

function keyChanges({ keys }: Conversion): string[] {
  return [...keys.changes].map(([kind, { from, to }]) => {
    if (kind === "flattened") return `It cannot hold the nested keys, so they are joined, as in "${keyName(to)}".`;
    if (kind === "plural") return `It has no such plurals, so each form is a text of its own, as "${keyName(to)}" is.`;
    return `It tells keys apart by letter case, so one spelling is used: "${keyName(to)}" for "${keyName(from)}".`;
  });
}

function lostNotes({ copies }: Conversion, after: StoredCatalog): (string | false)[] {
  const [comments, locks] = [new Set<string>(), new Set<string>()];
  for (const [culture, cultureCopies] of copies) {
    const written = byKey(entriesIn(after, culture), after.rules);
    for (const { key, original } of cultureCopies) {
      const entry = written.get(idOf(key, after.rules));
      if (!entry) continue;
      if (original.comment && !entry.comment) comments.add(keyName(key));
      if ((original.locked && !entry.locked) || (original.keep && !entry.keep)) locks.add(keyName(key));
    }
  }
  const listed = (names: ReadonlySet<string>): string =>
    `"${[...names][0]?.slice(0, 60).toWellFormed()}"${names.size > 1 ? ` and ${names.size - 1} more` : ""}`;
  return [
    comments.size > 0 && `The comments were not carried over, on ${listed(comments)}.`,
    locks.size > 0 &&
      `The marks not to translate were not carried over, on ${listed(locks)}. Use "ignoreKeys" or the glossary.`,
  ];
}

function runtimeChanges({ plan, copies }: Conversion, after: StoredCatalog): (string | false)[] {
  const { catalog, cultures } = plan;
  const texts = [...copies.values()].flatMap((cultureCopies) => cultureCopies.map(({ text }) => text));
  const from = cultures[0]?.rules.syntax ?? catalog.rules.syntax ?? detectSyntax(texts, catalog.rules.usualSyntax);
  const to = after.rules.usualSyntax;
  const { evidence } = syntaxOf("", from);
  const foreign =
    to && to !== from && texts.find((text) => evidence.test(text) && !syntaxOf("", to).evidence.test(text));
  const inheriting = cultures.filter(({ entries }) => entries.some(({ state }) => state === "inherited"));
  return [
    !!foreign && `Placeholders are copied as they are, in the ${from} syntax. Its runtime expects ${to}.`,
    inheriting.length > 0 &&
      !after.rules.inherits &&
      `Its runtime may not fall back to a parent culture, as ${inheriting.map((each) => each.culture).join(", ")} did. "locsync fill" copies those texts.`,
  ];
}

/** How many values of a file are no entries: images, designer data, numbers and the like. */
async function countNonTexts(root: string, path: string): Promise<number> {
  const format = formatsByExtension(path).find((each) => each.countNonTexts);
  if (!format?.countNonTexts) return 0;
  try {
    const text = readTextFile(join(root, path))?.text ?? "";
    return isBlank(text) ? 0 : await format.countNonTexts(text);
  } catch (error) {
    // The store has reported it.
    if (error instanceof FormatError) return 0;
    throw error;
  }
}
