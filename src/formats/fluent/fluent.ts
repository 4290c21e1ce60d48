import type { Entry } from "../../catalog/entry.ts";
import type { Format, ReadContext } from "../format.ts";
import { lineCounter } from "../kit/lines.ts";
import { readNotes } from "../kit/notes.ts";
import { readSourceFile } from "../kit/readSourceFile.ts";
import { editFluent } from "./editFluent.ts";
import { type Field, fieldsOf, parseFluent } from "./parseFluent.ts";

/** Project Fluent. A message's value and each of its attributes is an entry, whose text is the pattern as it is spelled. */
export const fluent: Format = {
  syntax: "fluent",
  keyIsText: false,
  read,
  edit: editFluent,
};

// A message in a translation hides the whole of the source's, so these are copied rather than left out.
const settingNames = /^(?:style|key|keycode|href|src|url)$|(?:access|command)-?key$/i;

function read(text: string, context: ReadContext): Entry[] {
  const lineOf = lineCounter(text);
  let sourceTerms: ReadonlyMap<string, string> | undefined;
  // A language may have terms of its own, and give a term cases or a gender. None of that answers to the source.
  const isGrammar = ({ key, text: pattern }: Field): boolean => {
    if (context.isSource) return false;
    sourceTerms ??= new Map(
      readSourceFile(context, parseFluent)?.messages.map(({ key, value }) => [key[0], value.text]),
    );
    const source = sourceTerms.get(String(key[0]));
    return source === undefined ? sourceTerms.size > 0 : pattern.includes("$") && pattern !== source;
  };
  return parseFluent(text).messages.flatMap((message) => {
    const isTerm = message.key[0].startsWith("-");
    const notes = message.comment ? readNotes(message.comment) : undefined;
    return fieldsOf(message).map((field): Entry => {
      const { key, text: pattern } = field;
      const entry = { key, text: pattern, line: lineOf(field.start), ...notes };
      if (!isTerm) return key.length > 1 && settingNames.test(String(key[1])) ? { ...entry, verbatim: true } : entry;
      if (key.length > 1 || isGrammar(field)) return { ...entry, text: "", locked: true };
      // A term that is a name, or that takes parameters, is copied.
      return /^\p{Ll}[^\p{Lu}$]*$/u.test(pattern) ? entry : { ...entry, verbatim: true };
    });
  });
}
