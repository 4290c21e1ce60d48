import { posix } from "node:path";
import { foldCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Format, FormatError, type ProjectFiles, type ReadContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { relayChanges } from "../kit/relayChanges.ts";
import { rowFormat } from "../kit/rows/rowFormat.ts";
import { dialect } from "./dialect.ts";
import { placeOf, propertyFiles, textFolder } from "./localeFolders.ts";
import { declaredCulture, metadataUpdates } from "./metadata.ts";
import { separateBlocks } from "./separateBlocks.ts";

const rows = rowFormat(dialect);
const nameOf = ({ key }: Pick<Entry, "key">): string => String(key[0]);

/** The locales of the Battle Cats Save File Editor. A key may be in any file of its locale, but in one only. */
export const bcsfe: Format = {
  syntax: "bcsfe",
  keyIsText: false,
  cultureOf: declaredCulture,
  related: metadataUpdates,
  locate(context) {
    const [place, { path = "", files }] = [placeOf(context), context];
    if (!place || !files || files.list(place.locale).length === 0) return path;
    return `${textFolder(place.locale, files)}/${place.name.replace(/^files\//, "")}`;
  },
  read(text, context) {
    const own = rows.read(text, context);
    const { files, sourcePath, path } = context;
    const [place, source] = [placeOf(context), sourceFolder(context)];
    if (context.isSource || !files || !place || !source) return own;
    const wanted = new Set(parseModel(sourcePath, (each) => rows.read(files.read(each) ?? "", context))?.map(nameOf));
    const present = new Set(own.map(nameOf));
    // An entry in another file than the source's is a person's, and can be neither an orphan nor written again.
    const lacking = [...wanted].filter((name) => !present.has(name));
    const elsewhere = lacking.length > 0 ? entriesIn(place.locale, path, files) : undefined;
    const inSource = own.some((entry) => !wanted.has(nameOf(entry))) ? entriesIn(source, sourcePath, files) : undefined;
    return [
      ...own.map((entry) =>
        !wanted.has(nameOf(entry)) && inSource?.has(nameOf(entry)) ? { ...entry, locked: true } : entry,
      ),
      ...lacking
        .flatMap((name) => elsewhere?.get(name) ?? [])
        .map(({ key, text: value }) => ({ key, text: value, locked: true })),
    ];
  },
  edit(text, changes, context) {
    const [place, { files, path }] = [placeOf(context), context];
    const present = new Set(rows.read(text, context).map(nameOf));
    const adds = changes.some((change) => change.text !== undefined && !present.has(nameOf(change)));
    const elsewhere = adds && place && files ? entriesIn(place.locale, path, files) : undefined;
    return relayChanges(
      changes,
      (change) =>
        !present.has(nameOf(change)) && elsewhere?.has(nameOf(change))
          ? "Another file of the locale has this key."
          : [change.key],
      (relayed) => separateBlocks(text, rows.edit(text, relayed, context)),
    );
  },
};

function sourceFolder(context: ReadContext): string | undefined {
  const base = placeOf(context)?.base;
  const name =
    base && context.files?.list(base).find((each) => foldCulture(each) === foldCulture(context.sourceCulture ?? "en"));
  return name && posix.join(base, name);
}

/** A file that cannot be read may hold any key, so it stops those that would add one. */
function entriesIn(locale: string, except: string | undefined, files: ProjectFiles): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const path of propertyFiles(locale, files)) {
    const found = path === except ? [] : parseModel(path, () => rows.read(files.read(path) ?? "", { culture: "" }));
    if (!found) throw new FormatError(`Its keys may be in ${path}, which cannot be read.`);
    for (const entry of found) entries.set(nameOf(entry), entry);
  }
  return entries;
}
