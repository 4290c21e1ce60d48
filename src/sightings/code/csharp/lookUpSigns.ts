import { type CsharpFacts, simpleName, type TypeFacts } from "./facts.ts";

const always = [
  /Locali[sz]|ILine\b|LineRoot|\bL\s*(\[|\.Get)/,
  /[[,]\s*(\w+\.)*Display|[(,]\s*ErrorMessage\w*\s*=|LanguageTerms/,
  /global\s+using|ResourceManager\("|\bMain\s*\(|\b(CreateBuilder|CreateDefault\w*|Run(Async)?)\s*\(\s*(args)?\s*\)/,
].map(({ source }) => source);
const library = /Locali[sz]er|^ILine$|LineRoot|^LinkedTo$/;

/**
 * Parsing is slow, and most files look nothing up. This matches each file that may, given those parsed so far: they
 * can declare localizers, wrappers and models that other files use under names of their own.
 */
export function lookUpSigns(files: readonly CsharpFacts[], functions: readonly string[]): RegExp {
  const types = files.flatMap((facts) => facts.types);
  const wrappers = files.flatMap(({ uses }) => uses.flatMap(({ wrapper }) => wrapper ?? []));
  const indexed = new Set(wrappers.flatMap(({ type, name }) => (name === "[]" ? type : [])));
  const aliases = files.flatMap(({ globalUsings }) => [...globalUsings.aliases]);
  const localizers = withDerived(types, [
    ...types.flatMap(({ name, bases }) => (indexed.has(name) ? [name, ...bases.map((base) => base.name)] : [])),
    ...types.flatMap(({ name, bases }) => (bases.some((base) => library.test(base.name)) ? name : [])),
    ...aliases.flatMap(([alias, { name }]) => (library.test(name) ? alias : [])),
  ]);
  const holders = types
    .flatMap(({ members }) => members)
    .filter(({ type }) => type && (library.test(type.name) || localizers.has(simpleName(type.name))));
  const models = withDerived(
    types,
    types.filter(isAnnotated).map(({ name }) => name),
  );
  const signs = [
    anyOf("\\b", localizers, "\\b"),
    anyOf("\\b", new Set(holders.map(({ name }) => name)), "\\s*[[(?!.,;)]"),
    anyOf(
      "\\b",
      new Set(wrappers.map(({ name }) => name).filter((name) => name !== "[]")),
      '(<[^()]*>)?\\s*\\([^"()]*"',
    ),
    anyOf(":\\s*(\\w+\\.)*", models, "\\b"),
    anyOf("", new Set(functions.map(simpleName)), ""),
  ];
  return new RegExp([...always, ...signs.flat()].join("|"));
}

/** The names of the types that a file declares, and perhaps a few more words. */
export function declaredNames(code: string): string[] {
  const names = code.matchAll(/\b(?:class|struct|interface|enum|record)\s+(?=@?([\p{L}\p{N}_]+))/gu);
  // A part of a string would keep the whole file in memory.
  return structuredClone([...new Set(Array.from(names, ([, name = ""]) => name))]);
}

function isAnnotated({ members }: TypeFacts): boolean {
  return members.some(({ attributes }) =>
    attributes.some(({ name, arguments: given }) => name.startsWith("Display") || given.has("ErrorMessage")),
  );
}

function withDerived(types: readonly TypeFacts[], roots: readonly string[]): Set<string> {
  const names = new Set(roots.map(simpleName));
  for (let size = 0; size < names.size; ) {
    size = names.size;
    for (const { name, bases } of types) {
      if (bases.some((base) => names.has(simpleName(base.name)))) names.add(simpleName(name));
    }
  }
  return names;
}

function anyOf(before: string, names: ReadonlySet<string>, after: string): string[] {
  const escaped = [...names].filter(Boolean).map((name) => name.replace(/[^\p{L}\p{N}_]/gu, "\\$&"));
  // `\b` knows only ASCII.
  const bounded = (pattern: string): string => (/[^ -~]/.test(escaped.join("")) ? pattern.replace("\\b", "") : pattern);
  return escaped.length > 0 ? [`${bounded(before)}(?:${escaped.sort().join("|")})${bounded(after)}`] : [];
}
