import { joined, type Spelling, spelled, unknown } from "../spelling.ts";
import type { Call, Expression, TypeRef } from "./facts.ts";
import { pathOf, type Values } from "./Values.ts";

/** The calls of Lexical.Localization that name a key or give it a text. */
export const lineMethods: ReadonlySet<string> = new Set(["Key", "Text", "Format", "Inline"]);

// In the order in which catalogs key their entries.
const parameters: readonly string[] = ["Resource", "Location", "Assembly", "BaseName", "Type", "Section", "Key"];
const lineType = /(^|\.)(ILine|(I?Line|StringLocalizer)Root(\.(LinkedTo|Mutable))?)$/;
const maxLength = 100;

/** What a chain such as `root.Type<T>().Key("Ok").Text("Done")` has built. */
export interface Line {
  /** Each is a parameter and its value: `Key:Ok`. */
  readonly parts: readonly (readonly Spelling[])[];
  readonly text?: string;
  readonly translations?: Readonly<Record<string, string>>;
}

/** Each key that the line may have, and its segments: `Type:App.Page`, `Key:Ok`. */
export function keysOfLine({ parts }: Line): { key: Spelling; segments: string[] }[] {
  const rank = ([first]: readonly Spelling[]): number => parameters.indexOf(first?.text.split(":")[0] ?? "");
  const sorted = parts.toSorted((a, b) => rank(a) - rank(b));
  return joined(sorted.flatMap((part, index) => (index === 0 ? [part] : [spelled("\0"), part])))
    .map(({ text, isWhole }) => ({ key: { text: text.replaceAll("\0", "."), isWhole }, segments: text.split("\0") }))
    .filter(({ key, segments }) => !key.isWhole || /^Key:./s.test(segments.at(-1) ?? ""));
}

/** `undefined` where the expression does not start from one of Lexical's lines. */
export function lineOf(expression: Expression, values: Values, length = 0): Line | undefined {
  if (length > maxLength) return undefined;
  const origins = values.origins(expression);
  const call = origins.find((each) => each.kind === "call");
  const built = call && extended(call, values, length);
  if (built) return built;
  if (origins.some((each) => /(Line|Localizer)Root\.Global$/.test(pathOf(each)?.name ?? ""))) return { parts: [] };
  const types = values.inheritedTypes(expression).filter(({ name }) => lineType.test(name));
  const typed = types.flatMap((type) => type.arguments)[0];
  if (typed) return { parts: [part("Type", fullName(typed, values))] };
  return types.length === 0 ? undefined : { parts: types.some(({ name }) => name.includes("Root")) ? [] : [unknown] };
}

function extended(
  { of, name, types, arguments: [first, second] }: Call,
  values: Values,
  length: number,
): Line | undefined {
  const line = of && lineOf(of, values, length + 1);
  if (!line) return undefined;
  if (name === "Text" || name === "Format") return { ...line, text: values.text(first) ?? line.text };
  if (name === "Inline") {
    const [culture, text] = [values.text(first)?.replace(/^Culture:/, ""), values.text(second)];
    return culture === undefined || text === undefined
      ? line
      : { ...line, translations: { ...line.translations, [culture.toLowerCase()]: text } };
  }
  if (!parameters.includes(name)) return line;
  const type = types[0] ?? values.typeNamed(first);
  return {
    parts: [...line.parts, part(name, type ? fullName(type, values) : first ? values.spellings(first) : unknown)],
  };
}

function part(parameter: string, value: readonly Spelling[]): readonly Spelling[] {
  return joined([spelled(`${parameter}:`), value]);
}

function fullName(type: TypeRef, values: Values): readonly Spelling[] {
  const name = values.types.resolve(type)?.name;
  return name ? spelled(name) : unknown;
}
