import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { pluralForms } from "../../catalog/plural.ts";
import type { Format, ReadContext } from "../format.ts";
import { type JsonNode, membersOf } from "../kit/json/node.ts";
import { lineCounter } from "../kit/lines.ts";
import { editCatalog } from "./editCatalog.ts";
import { at, nameOf, parseCatalog, textAt } from "./parseCatalog.ts";

/** Xcode's string catalog. A key is the string's name, then its variations: `plural`, `one`. */
export const xcstrings: Format = {
  keyIsText: false,
  syntax: "printf",
  plurals: {
    isMarked: true,
    split: (key) =>
      key.length > 2 && key.at(-2) === "plural"
        ? { base: key.slice(0, -1), category: String(key.at(-1)), type: "cardinal" }
        : undefined,
    join: ({ base, category }) => [...base, category],
  },
  cultures: (text) => parseCatalog(text).languages,
  sourceCulture: (text) => parseCatalog(text).source,
  read: readCatalog,
  edit: editCatalog,
};

interface Leaf {
  readonly key: Key;
  readonly value: JsonNode & { readonly text: string };
  readonly state: string | undefined;
}

function leavesOf(node: JsonNode | undefined, key: Key): Leaf[] {
  const value = at(node, "stringUnit", "value");
  const variations = [...membersOf(at(node, "variations")).values()].flatMap(({ segment: kind, value: cases }) =>
    [...membersOf(cases).values()].flatMap((each) => leavesOf(each.value, [...key, kind, each.segment])),
  );
  const substitutions = [...membersOf(at(node, "substitutions")).values()].flatMap((each) =>
    leavesOf(each.value, [...key, "substitutions", each.segment]),
  );
  return [
    ...(value?.kind === "string" ? [{ key, value, state: textAt(node, "stringUnit", "state") }] : []),
    ...variations,
    ...substitutions,
  ];
}

function readCatalog(text: string, context: ReadContext): Entry[] {
  const catalog = parseCatalog(text);
  const language = nameOf(catalog, context);
  const lineOf = lineCounter(text);
  return [...catalog.strings.values()].flatMap(({ segment: name, start, value: string }) => {
    const comment = textAt(string, "comment");
    const locked = textAt(string, "shouldTranslate") === "false" || textAt(string, "extractionState") === "stale";
    const details = { line: lineOf(start), ...(comment && { comment }), ...(locked && { locked }) };
    const own = at(string, "localizations", language);
    // An App Shortcut's phrases are a `stringSet`, whose number differs from language to language.
    if (at(own, "stringSet")) return { key: [name], text: String(name), ...details, locked: true };
    const leaves = leavesOf(own, [name]);
    const entries = leaves.map(({ key, value, state }): Entry => {
      // A machine's text is written as `needs_review`, which Xcode's "Mark as Reviewed" turns into this.
      const approved = state === "translated" && language !== catalog.source;
      const unreviewed = state !== undefined && state !== "translated" && language !== catalog.source;
      return {
        key,
        text: value.text,
        ...details,
        line: lineOf(value.start),
        ...(approved && { approved }),
        ...(unreviewed && { unreviewed }),
      };
    });
    if (language === catalog.source) {
      if (leaves.length === 0) return { key: [name], text: String(name), ...details };
      // The name has a placeholder for each argument that the code passes, shown or not.
      return String(name).includes("%") ? entries.map((entry) => ({ ...entry, allArguments: String(name) })) : entries;
    }
    const sourceLeaves = leavesOf(at(string, "localizations", catalog.source ?? ""), [name]);
    const source = sourceLeaves.map(({ key }) => key);
    const wanted = source.length > 0 ? source : [[name]];
    const last = entries.at(-1);
    const variesAlike = leaves.every(({ key }) => wanted.some((each) => shapeOf(each) === shapeOf(key)));
    if (!last || (variesAlike && !dropsSubstitutions(leaves, sourceLeaves))) return entries;
    // A translator may vary a string otherwise than the source does. Then it is theirs as a whole.
    const forms = ["zero", ...pluralForms(context.culture).map(({ category }) => category)];
    const keys = wanted.flatMap((key) => (key.at(-2) === "plural" ? forms.map((form) => key.with(-1, form)) : [key]));
    const texts = new Map(entries.map((entry) => [keyId(entry.key), entry.text]));
    return [...new Map(keys.map((key) => [keyId(key), key]))].map(([id, key]) => ({
      ...last,
      key,
      text: texts.get(id) ?? "",
      locked: true,
      hasOwnShape: true,
    }));
  });
}

/** True where a person wrote a plain text for one that embeds a plural, as a language without plurals may. */
function dropsSubstitutions(leaves: readonly Leaf[], source: readonly Leaf[]): boolean {
  const embeds = ({ value }: Leaf): boolean => value.text.includes("#@");
  return (
    source.some(embeds) &&
    leaves.every((leaf) => leaf.state === "translated" && leaf.value.text !== "" && !embeds(leaf))
  );
}

/** The ways in which a key varies, without its cases. */
function shapeOf(key: Key): string {
  return key.filter((_, index) => index % 2 === 1 || key[index - 1] === "substitutions").join();
}
