import { foldCulture } from "../../catalog/culture.ts";
import type { Key } from "../../catalog/key.ts";
import { FormatError, type ReadContext } from "../format.ts";
import { type JsonNode, membersOf } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";

interface StringCatalog {
  readonly text: string;
  readonly source: string | undefined;
  readonly languages: readonly string[];
  readonly strings: ReturnType<typeof membersOf>;
}

// Each culture reads the same text in turn.
let latest: StringCatalog | undefined;

export function parseCatalog(text: string): StringCatalog {
  if (latest?.text === text) return latest;
  const { root } = parseJson(text);
  const source = textAt(root, "sourceLanguage");
  if (root && (source === undefined || at(root, "strings")?.kind !== "object")) {
    throw new FormatError('A string catalog has "sourceLanguage" and "strings".', 1);
  }
  const strings = membersOf(at(root, "strings"));
  const languages = new Set(source ? [source] : []);
  for (const { value } of strings.values())
    for (const name of membersOf(at(value, "localizations")).keys()) languages.add(String(name));
  latest = { text, source, languages: [...languages], strings };
  return latest;
}

export function at(node: JsonNode | undefined, ...path: Key): JsonNode | undefined {
  return path.reduce(
    (parent, name) =>
      parent?.kind === "object" ? parent.members.findLast(({ segment }) => segment === name)?.value : undefined,
    node,
  );
}

export function textAt(node: JsonNode | undefined, ...path: Key): string | undefined {
  const value = at(node, ...path);
  return value && "text" in value ? value.text : undefined;
}

export function nameOf({ languages }: StringCatalog, { culture, spelling = culture }: ReadContext): string {
  return languages.find((name) => foldCulture(name) === foldCulture(spelling)) ?? culture;
}
