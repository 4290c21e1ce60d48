import { parseCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { cultureOfName } from "../../catalog/languageName.ts";
import { type EditContext, type Format, FormatError, type ReadContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isNamedForCulture } from "../kit/namesCulture.ts";
import { relayChanges } from "../kit/relayChanges.ts";
import { nameAmong, nameForNewFile } from "./languageNames.ts";

/** JSON or YAML. */
export interface Notation extends Pick<Format, "edit"> {
  entries(text: string): Entry[];
  root(text: string): Tree | undefined;
}

interface Tree {
  readonly kind: string;
  readonly members?: readonly { readonly segment: Key[number]; readonly value: Tree }[];
}

interface Config {
  readonly entries: readonly Entry[];
  /** The `$LanguageName` of the single-language syntax. Without it, each key ends in a language's name. */
  readonly heading: Entry | undefined;
  /** The most used first. */
  readonly names: readonly string[];
}

const headingKey = ["$LanguageName"];
const endsIn = (key: Key, name: string | undefined): boolean => key.length > 1 && key.at(-1) === name;

/** The translation configs of Volume Control and of its localization library. */
export function volumeControl(notation: Notation): Format {
  const parse = (text: string): Config => configOf(notation.entries(text));
  return {
    syntax: "braces",
    keyIsText: false,
    cultures: (text) => parse(text).names,
    cultureOf: (spelling) => (parseCulture(spelling) ? undefined : cultureOfName(spelling)),
    read(text, context) {
      const config = parse(text);
      const name = ownName(config, context);
      const blanks = context.isSource ? [...emptySections(notation.root(text), [])] : [];
      const own = config.entries.filter(({ key }) => (config.heading ? name !== undefined : endsIn(key, name)));
      return [
        ...own.map((entry) => (endsIn(entry.key, name) ? { ...entry, key: entry.key.slice(0, -1) } : entry)),
        ...blanks,
      ];
    },
    edit(text, changes, context) {
      const config = parse(text);
      const model = parseModel(context.model, parse);
      const name = ownName(config, context) ?? nameForNewFile(context, (other) => parse(other).names);
      const isNew = config.names.length === 0;
      const isSingle = isNew ? !model?.names.length || model.heading !== undefined : config.heading !== undefined;
      const isForeign = config.heading !== undefined && config.heading.text !== name;
      // A file that was converted to the single-language syntax may still have texts in the other.
      const unconverted = new Set(
        config.entries.flatMap(({ key }) => (endsIn(key, name) ? keyId(key.slice(0, -1)) : [])),
      );
      const inFile = (key: Key): Key => (isSingle && !unconverted.has(keyId(key)) ? key : [...key, name]);
      const order = [headingKey, ...context.order.map(inFile)];
      const others = isSingle ? [] : config.entries.map(({ key }) => key).filter((key) => key.at(-1) !== name);
      const like = { ...context, model: modelFor(context, model, isSingle, name), order: [...others, ...order] };
      return relayChanges(
        changes,
        ({ key }) => (isForeign ? `The file's "$LanguageName" makes it one language's alone.` : [inFile(key)]),
        (relayed) => {
          const opens = isNew && isSingle && relayed.some((change) => change.text !== undefined);
          return notation.edit(text, opens ? [{ key: headingKey, text: name }, ...relayed] : relayed, like);
        },
      );
    },
  };
}

/** `"Tooltip": {}` is a text that English does without, and that other languages may have. */
function* emptySections(tree: Tree | undefined, key: Key): Generator<Entry> {
  if (tree?.members?.length === 0 && key.length > 0) yield { key, text: "" };
  for (const { segment, value } of tree?.members ?? []) yield* emptySections(value, [...key, segment]);
}

function configOf(all: readonly Entry[]): Config {
  const heading = all.find(({ key }) => key.length === 1 && /^\$LanguageName$/i.test(String(key[0])));
  if (heading) return { heading, entries: all.filter((entry) => entry !== heading), names: [heading.text] };
  const counts = new Map<string, number>();
  for (const { key, locked } of all) {
    if (key.length > 1 && !locked) counts.set(String(key.at(-1)), (counts.get(String(key.at(-1))) ?? 0) + 1);
  }
  const names = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  const stray = names.length === 0 ? all.find(({ locked }) => !locked) : undefined;
  if (stray) throw new FormatError(unnamed, stray.line);
  return { heading, entries: all, names };
}

const unnamed = 'The file names no language. Give it a "$LanguageName", or put each text under its language\'s name.';

function ownName({ names, heading }: Config, context: ReadContext): string | undefined {
  const name = nameAmong(names, context);
  if (name !== undefined || names.length === 0 || !isNamedForCulture(context)) return name;
  const message = `The file is named for ${context.culture}, but its language is "${names[0]}". Correct one of them.`;
  throw new FormatError(message, heading?.line);
}

/** The model shows where lines break, which it can only for a file in the same syntax. */
function modelFor(
  { model: text }: EditContext,
  model: Config | undefined,
  isSingle: boolean,
  name: string,
): string | undefined {
  if (!model || isSingle !== (model.heading !== undefined)) return undefined;
  const [theirs] = model.names;
  if (theirs === undefined) return text;
  return model.names.includes(name) ? text : text?.replaceAll(JSON.stringify(theirs), () => JSON.stringify(name));
}
