import type { Entry } from "../../../catalog/entry.ts";
import { pluralCategories } from "../../../catalog/plural.ts";
import type { Format, ReadContext } from "../../format.ts";
import { isBlank, lineCounter } from "../../kit/lines.ts";
import { nestedPlurals } from "../../kit/nestedPlurals.ts";
import { readSourceFile } from "../../kit/readSourceFile.ts";
import { editPlist } from "./editPlist.ts";
import { formatKey, type Property, parsePlist, textsIn } from "./parsePlist.ts";

/** Apple's `.stringsdict`: a format such as `%#@files@` for each message, and the plural forms of its variables. */
export const stringsdict: Format = {
  syntax: "printf",
  keyIsText: false,
  plurals: {
    ...nestedPlurals,
    isMarked: true,
    // A rule for devices has an `other` too.
    split: (key) =>
      key.length > 2 && !String(key.at(-2)).startsWith("NSString") ? nestedPlurals.split(key) : undefined,
  },
  read,
  edit: editPlist,
};

function read(xml: string, context: ReadContext): Entry[] {
  if (isBlank(xml)) return [];
  const lineOf = lineCounter(xml);
  const twins = new Map(readSourceFile(context, parsePlist)?.root.properties.map((each) => [each.key[0], each]));
  return parsePlist(xml).root.properties.flatMap((message) => {
    const twin = twins.get(message.key[0]);
    if (twin && hasOwnVariables(message, twin)) return leftAlone(message, twin, lineOf(message.name.start));
    return textsIn(message).map(({ key, name, text = "" }): Entry => {
      return { key, text, line: lineOf((key[1] === formatKey ? message.name : name).start) };
    });
  });
}

/** A translator may name the variables otherwise, or have more or fewer. Then no form answers to one of the source's. */
function hasOwnVariables(message: Property, twin: Property): boolean {
  const variablesOf = ({ properties }: Property): string =>
    properties
      .filter(({ value }) => value.name === "dict")
      .map(({ key }) => key[1])
      .sort()
      .join("\0");
  return textsIn(message).some(({ text }) => text) && variablesOf(message) !== variablesOf(twin);
}

/** Locked entries for all that the culture has or could be asked for, so that none is missing or an orphan. */
function leftAlone(message: Property, twin: Property, line: number): Entry[] {
  const keys = [...textsIn(message), ...textsIn(twin)].flatMap(({ key }) =>
    stringsdict.plurals?.split(key) ? pluralCategories.map((category) => key.with(-1, category)) : [key],
  );
  return [...new Map(keys.map((key) => [key.join("\0"), key])).values()].map((key) => ({
    key,
    text: "",
    line,
    locked: true,
  }));
}
