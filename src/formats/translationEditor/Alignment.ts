import { posix } from "node:path";
import { FormatError, type ReadContext } from "../format.ts";
import { parseModel, refuseConflicts } from "../kit/guards.ts";
import { isBlank, type Line, linesOf } from "../kit/lines.ts";
import { type FormatFile, parseFormatFile } from "./formatFile.ts";

/** The format's name, its version, the language and the author. */
const headerLength = 4;

export interface LangFile {
  readonly text: string;
  readonly header: readonly Line[];
  readonly values: readonly Line[];
  /** The key of each value. */
  readonly keys: readonly string[];
}

/** Says which key each line of a `.lang` file has: line 5 goes with line 1 of the `.langkey` file. */
export class Alignment {
  readonly format: FormatFile | undefined;
  readonly keyPath: string;
  /** The keys that the `.langkey` file has. */
  readonly listed: readonly string[];
  /** Those and the format file's others, each in its alphabetical place. */
  readonly complete: readonly string[];
  /** The `.lang` files beside it. */
  readonly langPaths: readonly string[];
  readonly #context: ReadContext;

  constructor(context: ReadContext) {
    const { path = "", sourcePath = "", files } = context;
    this.#context = context;
    this.format = /\.json$/i.test(sourcePath) ? parseModel(files?.read(sourcePath), parseFormatFile) : undefined;
    const folder = posix.dirname(path);
    const paths = (files?.list(folder) ?? []).map((name) => posix.join(folder, name));
    const usual = posix.join(folder, `${posix.parse(sourcePath).name || "Base"}.langkey`);
    const found = paths.filter((each) => /\.langkey$/i.test(each));
    if (found.length > 1 && !found.includes(usual))
      throw new FormatError("Its folder has several .langkey files. Keep one.");
    this.keyPath = found.length === 1 ? (found[0] ?? usual) : usual;
    this.langPaths = paths.filter((each) => /\.lang$/i.test(each));
    const keyText = files?.read(this.keyPath) ?? "";
    if (parseModel(keyText, (each) => refuseConflicts(each) ?? true) === undefined) {
      throw new FormatError(`${this.keyPath} has a merge-conflict marker. Resolve the conflict.`);
    }
    this.listed = [...linesOf(keyText.trimEnd())].map((line) => line.text.trim());
    this.complete = merged(this.listed, this.format?.nodes.map(({ entry }) => String(entry.key[0])) ?? []);
  }

  /** A file may be ahead of the keys, after a run that was cut short, or behind them, as its version then shows. */
  parse(text: string): LangFile {
    refuseConflicts(text);
    if (isBlank(text)) return { text: "", header: [], values: [], keys: [] };
    const lines = [...linesOf(text)];
    const [header, values] = [lines.slice(0, headerLength), lines.slice(headerLength)];
    const layouts = [this.listed, this.complete, this.#keysAt(header[1]?.text ?? "")];
    const keys = layouts.find((each) => each?.length === values.length);
    if (keys && header.length === headerLength && !this.#isPadded(keys, values)) return { text, header, values, keys };
    const counts = `It has ${values.length} texts below its ${headerLength} header lines, and ${posix.basename(this.keyPath)} has ${this.listed.length} keys`;
    throw new FormatError(
      `${counts}, so they cannot be matched. Give it one line for each key and no other, or export it again.`,
      lines.length,
    );
  }

  /** The first of the other `.lang` files that a new key would leave misaligned. */
  firstBroken(): string | undefined {
    const { path, files } = this.#context;
    return this.langPaths.find((each) => each !== path && !parseModel(each, () => this.parse(files?.read(each) ?? "")));
  }

  /** A stray blank line at the end must not pass for the line of a new key. */
  #isPadded(keys: readonly string[], values: readonly Line[]): boolean {
    if (keys === this.listed || this.listed.length === 0 || values.at(-1)?.text !== "") return false;
    const listed = new Set(this.listed);
    const last = this.format?.nodes.find(({ entry }) => fold(entry.key[0]) === fold(keys.at(-1)));
    const isLastDue = listed.has(keys.at(-1) ?? "") && last?.entry.text !== "";
    return isLastDue && values.some((line, index) => line.text !== "" && !listed.has(keys[index] ?? ""));
  }

  #keysAt(version: string): string[] | undefined {
    const index = this.format?.versions.indexOf(version.trim()) ?? -1;
    const later = new Set(
      this.format?.nodes.filter((node) => node.version > index).map(({ entry }) => fold(entry.key[0])),
    );
    return index < 0 ? undefined : this.complete.filter((key) => !later.has(fold(key)));
  }
}

export const fold = (key: unknown): string => String(key).trim().toLowerCase();

function merged(listed: readonly string[], defined: readonly string[]): string[] {
  const known = new Set(listed.map(fold));
  // Early releases of the editor export keys in lower case.
  const lowers =
    listed.length > 0 &&
    listed.every((key) => key === fold(key)) &&
    defined.some((key) => known.has(fold(key)) && key !== fold(key));
  const { compare } = new Intl.Collator("en");
  const waiting = [...new Map(defined.map((key) => [fold(key), lowers ? fold(key) : key]))]
    .flatMap(([id, key]) => (known.has(id) ? [] : key))
    .sort((a, b) => compare(b, a));
  const keys: string[] = [];
  for (const key of listed) {
    while (waiting.length > 0 && compare(waiting.at(-1) ?? "", key) < 0) keys.push(waiting.pop() ?? "");
    keys.push(key);
  }
  return [...keys, ...waiting.reverse()];
}
