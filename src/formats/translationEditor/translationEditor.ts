import type { Change } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import { cultureOfName, languageName } from "../../catalog/languageName.ts";
import type { Edit, EditContext, EditResult, Format, RelatedUpdate } from "../format.ts";
import { parseModel, whyNotPlain } from "../kit/guards.ts";
import { isBlank, type Line, lineEnd, linesOf } from "../kit/lines.ts";
import { refuseAll } from "../kit/relayChanges.ts";
import { Alignment, fold, type LangFile } from "./Alignment.ts";
import { parseFormatFile } from "./formatFile.ts";

const isFormatFile = (path = ""): boolean => /\.json$/i.test(path);
const decode = (line: string): string => line.replaceAll("\\n", "\n");
const encode = (text: string): string => text.replaceAll("\n", "\\n");

/** Translation Editor's `.lang` files, whose source is its format file. */
export const translationEditor: Format = {
  ignoresCase: true,
  keyIsText: false,
  sourceCulture: (text) =>
    text.trimStart().startsWith("{") ? cultureOfName(parseFormatFile(text).language) : undefined,
  read(text, context) {
    if (isFormatFile(context.path)) return parseFormatFile(text).nodes.map(({ entry }) => entry);
    const { keys, values } = new Alignment(context).parse(text);
    return values.map((line, index) => ({ key: [keys[index] ?? ""], text: decode(line.text), line: line.number }));
  },
  edit: (text, changes, context) =>
    isFormatFile(context.path)
      ? refuseAll(changes, "A format file is edited in Translation Editor.")
      : edit(text, changes, context),
  related,
};

function edit(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const alignment = new Alignment(context);
  const file = alignment.parse(text);
  const grows = alignment.complete.length > alignment.listed.length && file.keys !== alignment.complete;
  const broken = grows ? alignment.firstBroken() : undefined;
  const keys = broken ? alignment.listed : alignment.complete;
  const known = new Set(keys.map(fold));
  const absent = broken
    ? `A new key needs a line in every .lang file, and ${broken} cannot be read.`
    : `${alignment.keyPath} has no such key.`;
  const refused: { key: Key; reason: string }[] = [];
  const texts = new Map<string, string>();
  for (const { key, text: value = "" } of changes) {
    const isKnown = key.length === 1 && known.has(fold(key[0]));
    const reason = isKnown ? whyRefused(value) : value && absent;
    if (reason) refused.push({ key, reason });
    else if (isKnown) texts.set(fold(key[0]), value);
  }
  const edits = file.values.flatMap(({ start, end, text: before }, index): Edit[] => {
    const value = texts.get(fold(file.keys[index]));
    // A last line that is empty is one only where a line end follows it.
    const ending = value === "" && end === text.length ? (lineEnd(text) ?? "\n") : "";
    return value === undefined || value === decode(before) ? [] : [{ start, end, text: encode(value) + ending }];
  });
  if (edits.length === 0 && ![...texts.values()].some(Boolean)) return { edits, refused };
  if (file.header.length > 0) return { edits: [...edits, ...align(file, keys, texts, alignment)], refused };
  const lines = [...headerFor(alignment, context), ...keys.map((key) => encode(texts.get(fold(key)) ?? ""))];
  const eol = lineEnd(context.model ?? "") ?? lineEnd(context.files?.read(alignment.keyPath) ?? "") ?? "\n";
  return { edits: [{ start: 0, end: text.length, text: lines.join(eol) + eol }], refused };
}

function whyRefused(text: string): string | undefined {
  return /\r|\\n/.test(text)
    ? "A .lang file cannot hold a carriage return, or a backslash before an n."
    : whyNotPlain(encode(text));
}

function headerFor({ format }: Alignment, { model = "", culture }: EditContext): string[] {
  const [name = "", version = "1.0.0.0"] = format ? [format.name, format.versions.at(-1)] : model.split(/\r\n?|\n/, 2);
  return [name, version, languageName(culture), "locsync"];
}

/** Gives the file a line for each key that it lacks, and then the latest version. */
function align(
  file: LangFile,
  keys: readonly string[],
  texts: ReadonlyMap<string, string>,
  { format }: Alignment,
): Edit[] {
  const lines = new Map(file.values.map((line, index) => [fold(file.keys[index]), line]));
  const edits = insertLines(file.text, file.header.at(-1), keys, lines, (key) => encode(texts.get(fold(key)) ?? ""));
  const [version, latest] = [file.header[1], format?.versions.at(-1)];
  const isBehind = edits.length > 0 && version && latest && version.text !== latest;
  return isBehind ? [{ start: version.start, end: version.end, text: latest }, ...edits] : edits;
}

function insertLines(
  text: string,
  head: Line | undefined,
  keys: readonly string[],
  lines: ReadonlyMap<string, Line>,
  spell: (key: string) => string,
): Edit[] {
  const eol = lineEnd(text) ?? "\n";
  const edits: Edit[] = [];
  let at = head?.end;
  for (const key of keys) {
    const line = lines.get(fold(key));
    if (line) at = line.end;
    else edits.push({ start: at ?? 0, end: at ?? 0, text: at === undefined ? spell(key) + eol : eol + spell(key) });
  }
  const last = edits.at(-1);
  return last?.start === text.length && last.text === eol ? [...edits, last] : edits;
}

/** The other languages gain their lines first, and the keys last. Until then each is still matched by its length. */
function related(context: EditContext): RelatedUpdate[] {
  const alignment = new Alignment(context);
  const { complete, listed, langPaths, keyPath, format } = alignment;
  if (complete.length === listed.length || alignment.firstBroken()) return [];
  const defaults = new Map(format?.nodes.map(({ entry }) => [fold(entry.key[0]), entry.text]));
  const lengthen = (text: string): Edit[] => {
    const file = alignment.parse(text);
    const isSource = fold(file.header[2]?.text.trim()) === fold(format?.language);
    return isBlank(text) ? [] : align(file, complete, isSource ? defaults : new Map(), alignment);
  };
  const isReady = (path: string): boolean => {
    const length = parseModel(context.files?.read(path), alignment.parse.bind(alignment))?.keys.length;
    return length === complete.length || length === 0;
  };
  const addKeys = (text: string): Edit[] => {
    const lines = new Map([...linesOf(text)].map((line) => [fold(line.text), line]));
    return langPaths.every(isReady) ? insertLines(text, undefined, complete, lines, String) : [];
  };
  return [...langPaths.map((path) => ({ path, edit: lengthen })), { path: keyPath, edit: addKeys }];
}
