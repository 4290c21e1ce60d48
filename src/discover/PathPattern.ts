import type { CultureNames } from "../../config/CultureNames.ts";
import type { CultureSpelling } from "../formats/registration.ts";
import { formats } from "../formats/registry.ts";

/** Stands for the culture in a template, which is one catalog's path: `Resources/Shared.{culture}.resx`. */
export const cultureSlot = "{culture}";

/** The way of naming cultures that a format has for this pattern or template, if any has one. */
export function spellingFor(pattern: string): CultureSpelling | undefined {
  return formats.find(({ spelling }) => spelling?.paths.test(pattern))?.spelling;
}

export interface PathMatch {
  readonly template: string;
  /** The culture as the path spells it. */
  readonly spelling: string;
  /** `undefined` where the spelling has the shape of a culture and is none. */
  readonly culture: string | undefined;
}

/** A resource's `path`. It ignores letter case, as Windows and macOS do. */
export class PathPattern {
  /** The folder above the first wildcard. */
  readonly base: string;
  /** Without it, each file that matches holds all of its cultures. */
  readonly hasCulture: boolean;
  readonly cultureIsFolder: boolean;
  readonly #anyCulture: RegExp;
  readonly #template: RegExp;
  /** Reads the names for cultures that only this kind of file has. */
  readonly #ownName: ((spelling: string) => string | undefined) | undefined;
  readonly #repeatsCulture: boolean;
  readonly #neutral: { readonly shape: RegExp; readonly part: string } | undefined;

  constructor(pattern: string) {
    this.base = /^[^*?{]*(?=\/)/.exec(pattern)?.[0] ?? "";
    const parts = pattern.split(cultureSlot);
    const [before = "", after = ""] = parts;
    this.hasCulture = parts.length > 1;
    this.#ownName = spellingFor(pattern)?.read;
    this.#repeatsCulture = parts.length > 2;
    this.cultureIsFolder = /(^|\/)$/.test(before) && after.startsWith("/");
    this.#anyCulture = new RegExp(`^${parts.map(globSource).join("[^/]+")}$`, "i");
    this.#template = new RegExp(`^${parts.map(globSource).join("\\{culture\\}")}$`, "i");

    // The source may lack the culture, and with it the separator that joins the culture to the rest.
    const left = /[._-]$/.exec(before)?.[0] ?? "";
    const right = left ? "" : (/^(?:\/|[._-](?=.*\.))/.exec(after)?.[0] ?? "");
    if (parts.length === 2 && (left || right)) {
      const [head, tail] = [before.slice(0, before.length - left.length), after.slice(right.length)].map(globSource);
      this.#neutral = { shape: new RegExp(`^(${head})(${tail})$`, "i"), part: left + cultureSlot + right };
    }
  }

  fitsTemplate(template: string): boolean {
    return this.#template.test(template);
  }

  fits(path: string): boolean {
    return this.#anyCulture.test(path);
  }

  /** Finds the culture in a path. Of two readings, `app_pt_BR` takes the one that starts first and is longest. */
  match(path: string, names: CultureNames): PathMatch | undefined {
    if (!this.fits(path)) return undefined;
    let unknown: PathMatch | undefined;
    for (const { start, end, culture } of this.#ownName
      ? namesIn(path, names, this.#ownName)
      : usualNamesIn(path, names)) {
      if (!culture && unknown) continue;
      const spelling = path.slice(start, end);
      const rest = path.slice(end);
      const tail = this.#repeatsCulture ? rest.replace(wholeWord(spelling), cultureSlot) : rest;
      const template = path.slice(0, start) + cultureSlot + tail;
      if (!this.fitsTemplate(template)) continue;
      if (culture) return { template, spelling, culture };
      unknown = { template, spelling, culture };
    }
    return unknown;
  }

  /** The template of the catalog whose source this path would be, if it lacks the culture part. */
  matchNeutral(path: string): string | undefined {
    const found = this.#neutral?.shape.exec(path);
    return found ? `${found[1]}${this.#neutral?.part}${found[2]}` : undefined;
  }
}

interface NameInPath {
  readonly start: number;
  readonly end: number;
  readonly culture: string | undefined;
}

// `zz`, `nan_TW`, `de_formal`, `en@quot`
const cultureShape = /^(?:[a-z]{2}(?:[-_][A-Za-z]{2,4})*(?:@\w+|[-_](?:in)?formal)?|[a-z]{3}[-_][A-Z]{2})$/;

/** The parts of a path that are a culture, or have the shape of one. */
function namesIn(path: string, names: CultureNames, ownName?: (spelling: string) => string | undefined): NameInPath[] {
  const found: NameInPath[] = [];
  for (const [start, end] of spans(path)) {
    const spelling = path.slice(start, end);
    const culture = names.inPath(spelling) ?? ownName?.(spelling);
    if (culture || cultureShape.test(spelling)) found.push({ start, end, culture });
  }
  return found;
}

// Detection tries a dozen patterns on each file, files share folders, and the daemon starts again at every change.
const remembered = new WeakMap<CultureNames, Map<string, readonly NameInPath[]>>();

/** The same for one folder's or file's name. */
export function namesInSegment(segment: string, names: CultureNames): readonly NameInPath[] {
  const known = remembered.get(names) ?? new Map<string, readonly NameInPath[]>();
  const found = known.get(segment) ?? namesIn(segment, names);
  remembered.set(names, known.set(segment, found));
  return found;
}

function usualNamesIn(path: string, names: CultureNames): readonly NameInPath[] {
  const found: NameInPath[] = [];
  let at = 0;
  for (const segment of path.split("/")) {
    for (const { start, end, culture } of namesInSegment(segment, names))
      found.push({ start: at + start, end: at + end, culture });
    at += segment.length + 1;
  }
  return found;
}

/** A whole name such as `Simplified Chinese` or `Spanish (Argentina)`. */
const nameWithSpace = /(?<=^|[/._-])\p{L}{4,20} (?:\p{L}{4,20}|\([\p{L} ]{2,30}\))(?=[/.]|$)/gu;

/** Each run of up to four words that a culture could be spelled with. */
export function* spans(path: string): Generator<[number, number]> {
  if (path.includes(" "))
    for (const { 0: name, index } of path.matchAll(nameWithSpace)) yield [index, index + name.length];
  const words = [...path.matchAll(/[\p{L}\p{N}]+/gu)].map((word) => [word.index, word.index + word[0].length] as const);
  for (const [index, [start, firstEnd]] of words.entries()) {
    const ends = [firstEnd];
    for (const [nextStart, nextEnd] of words.slice(index + 1, index + 4)) {
      if (!/^[-_+@]$/.test(path.slice(ends[0], nextStart))) break;
      ends.unshift(nextEnd);
    }
    for (const end of ends) yield [start, end];
  }
}

function wholeWord(word: string): RegExp {
  return new RegExp(`(?<![a-z\\d])${escapeRegExp(word)}(?![a-z\\d])`, "gi");
}

// Brackets and parentheses are plain here, unlike in most globs: web frameworks name folders `[id]` and `(shop)`.
function globSource(glob: string): string {
  const wildcards: Record<string, string> = { "**/": "(?:[^/]+/)*", "**": ".*", "*": "[^/]*", "?": "[^/]" };
  return glob.replace(/\*\*\/?|[*?]|\{name\}|./g, (token) =>
    token === "{name}" ? "[^/]+" : (wildcards[token] ?? escapeRegExp(token)),
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
