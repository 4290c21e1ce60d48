import { EntryList } from "../catalog/EntryList.ts";
import { type PackedEntries, packEntries } from "../catalog/packEntries.ts";
import { type Format, FormatError } from "../formats/format.ts";
import type { Candidate } from "./candidate.ts";
import type { CatalogReader, FileContent } from "./catalogFiles.ts";
import type { Search } from "./search.ts";

/** What the index keeps of a file. */
interface ParsedFile extends Pick<FileContent, "forms"> {
  readonly packed: PackedEntries;
}

/** A file gives the very same list for as long as it is unchanged. */
const lists = new WeakMap<PackedEntries, EntryList>();

export function catalogReader(
  { cache }: Search,
  candidate: Candidate,
  given: { format: Format; sourceFormat: Format | undefined; sourceCulture: string; spell(culture: string): string },
): CatalogReader {
  const { format, sourceFormat, sourceCulture, spell } = given;
  const sourcePath = candidate.neutral ?? candidate.files.get(sourceCulture)?.path;
  const contents = new Map<string, FileContent | FormatError>();
  const reader: CatalogReader = {
    format,
    formatOf: (path) => (path === candidate.neutral ? sourceFormat : undefined) ?? format,
    contextOf: (path, culture) => ({
      culture,
      spelling: spell(culture),
      sourceCulture,
      isSource: culture === sourceCulture,
      path,
      sourcePath,
    }),
    read(path, culture) {
      const id = `${culture} ${path}`;
      const content = contents.get(id) ?? parse(path, culture);
      contents.set(id, content);
      return content;
    },
  };
  function parse(path: string, culture: string): FileContent | FormatError {
    const context = reader.contextOf(path, culture);
    // A source file that is in another format is so because it is the neutral one.
    const question = `entries ${candidate.format.name} ${path === candidate.neutral} ${JSON.stringify(context)}`;
    try {
      const { packed, forms } = cache.get<ParsedFile>(question, path, (files, outdated) => {
        const text = files.read(path) ?? "";
        const own = reader.formatOf(path);
        const packed = packEntries(own.read(text, { ...context, files }), outdated?.packed);
        return { packed, forms: own.pluralForms?.(text, { ...context, files }) };
      });
      const entries = lists.get(packed) ?? new EntryList(packed);
      lists.set(packed, entries);
      return { entries, forms };
    } catch (error) {
      if (error instanceof FormatError) return error;
      throw error;
    }
  }
  return reader;
}
