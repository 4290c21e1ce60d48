import { foldCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { ReadContext } from "../format.ts";
import { isNamedForCulture } from "../kit/namesCulture.ts";

/** In XML, a parameter is either an element's name or an attribute. */
export type Parameter = readonly [name: string, value: string, isAttribute?: true];

export const segmentOf = ([name, value]: Parameter): string => `${name}:${value}`;
const valued = ([name, , ...rest]: Parameter, value: string): Parameter => [name, value, ...rest];

/** The parameters of a line, as the file groups them: by section and key, by object, or by element. */
export type Path = readonly (readonly Parameter[])[];

/** A text as a file has it. */
export interface Written extends Pick<Entry, "text" | "line" | "comment"> {
  readonly path: Path;
}

export interface Line<Of extends Written = Written> {
  readonly written: Of;
  /** As the file spells it. It is empty for the text that every culture falls back to. */
  readonly culture: string;
  /** The parameters that tell texts apart: `Type:App.Home`, `Key:Cats`, `N:one`. */
  readonly key: Key;
  /** The parameters that say how to format the text. */
  readonly hints: string;
}

const hint = /^(?:StringFormat|CulturePolicy|FormatProvider|Functions|PluralRules|StringResolver|ResourceResolver)$/;
const ranks = ["Location", "Assembly", "BaseName", "Type", "Section", "Key"];
const rankOf = (name: string): number => (/^N\d*$/.test(name) ? 10 + Number(name.slice(1)) : ranks.indexOf(name));
const isKeyPart = ([name]: Parameter): boolean => name !== "Culture" && !hint.test(name);
const keyParts = (path: Path): Parameter[] =>
  path
    .flat()
    .filter(isKeyPart)
    .sort(([a], [b]) => rankOf(a) - rankOf(b));
const nameOf = (segment: Key[number]): string => String(segment).split(":", 1)[0] ?? "";
const shapeOf = (key: Key, hints: string): string => `${key.map(nameOf).join(":")} ${hints}`;

export function linesOf<Of extends Written>(all: readonly Of[]): Line<Of>[] {
  return all
    .map((written): Line<Of> => {
      const parameters = written.path.flat();
      return {
        written,
        culture: parameters.findLast(([name]) => name === "Culture")?.[1] ?? "",
        key: keyParts(written.path).map(segmentOf),
        hints: parameters
          .filter(([name]) => hint.test(name))
          .map(segmentOf)
          .sort()
          .join(),
      };
    })
    .filter(({ key }) => key.some((segment) => nameOf(segment) === "Key"));
}

/** One culture's view of a file. */
export class Lines<Of extends Written> {
  readonly all: readonly Line<Of>[];
  /** Of a source, those without a culture come first, so that the source culture's own win. */
  readonly own: readonly Line<Of>[];
  readonly #context: ReadContext;

  constructor(written: readonly Of[], context: ReadContext) {
    this.#context = context;
    this.all = linesOf(written);
    const names = [context.culture, context.spelling ?? context.culture].map(foldCulture);
    const named = this.all.filter(({ culture }) => names.includes(foldCulture(culture)));
    // A file that is loaded by a pattern may leave its culture to its name.
    const isImplied = this.all.every(({ culture }) => culture === "") && isNamedForCulture(context);
    const overridden = new Set(named.map(({ key }) => keyId(key)));
    const plain = context.isSource || isImplied ? this.all.filter(({ culture }) => culture === "") : [];
    this.own = [...plain.filter(({ key }) => !overridden.has(keyId(key))), ...named];
  }

  /** Gives the path for a new line: like one of the culture's own, or else like the source's, with the same hints. */
  speller(source: readonly Line[]): (key: Key) => Path | undefined {
    const { isSource, spelling, culture } = this.#context;
    const kin = (key: Key): string => keyId(key.with(-1, nameOf(key.at(-1) ?? "")));
    const twins = new Map(
      source.flatMap((line) => [
        [kin(line.key), line],
        [keyId(line.key), line],
      ]),
    );
    const ownShapes = new Map(this.own.map((line) => [shapeOf(line.key, line.hints), line]));
    const sourceShapes = new Map(source.map((line) => [shapeOf(line.key, ""), line]));
    const firstOwn = new Map(this.own.map((line) => [shapeOf(line.key, ""), line]));
    const named = this.own.find((line) => line.culture)?.culture ?? spelling ?? culture;
    return (key) => {
      const parts = key.map(
        (segment): Parameter => [nameOf(segment), String(segment).slice(nameOf(segment).length + 1)],
      );
      const isSound =
        key.every((segment) => /^[A-Za-z]\w*:./s.test(String(segment))) && parts.some(([name]) => name === "Key");
      if (!isSound || keyId(keyParts([parts]).map(segmentOf)) !== keyId(key)) return undefined;
      const twin = twins.get(keyId(key)) ?? twins.get(kin(key)) ?? sourceShapes.get(shapeOf(key, ""));
      const own = twin ? ownShapes.get(shapeOf(key, twin.hints)) : firstOwn.get(shapeOf(key, ""));
      const like = (own ?? twin)?.written.path ?? [parts];
      const values = new Map(keyParts(like).map((part, index) => [part, valued(part, parts[index]?.[1] ?? "")]));
      const path = like.map((level) => level.map((part) => values.get(part) ?? part));
      if (own || isSource) return path;
      const renamed = path.map((level) => level.map((part) => (part[0] === "Culture" ? valued(part, named) : part)));
      return twin?.culture ? renamed : [[["Culture", named]], ...path];
    };
  }
}
