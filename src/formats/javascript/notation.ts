import { unicodeEscape } from "../../wording/unicodeEscape.ts";
import type { EditContext } from "../format.ts";
import type { Notation } from "../kit/literals/LiteralComposer.ts";
import { allMembers, type Member, usualQuote } from "../kit/literals/literal.ts";
import { sourceOf } from "./cultureModules.ts";
import { codeCopier } from "./newModule.ts";
import type { Module } from "./parseModule.ts";

const bareKey = /^(?:[A-Za-z_$][\w$]*|0|[1-9]\d{0,14})$/;
const letters = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t" }));

/** Quotes are the file's own where it has some, and else the model's. */
export function notationOf(file: Module, model: Module | undefined, context: EditContext): Notation {
  const quote = usualQuote(file) ?? (model && usualQuote(model)) ?? '"';
  const quoteOfKey = (module: Module | undefined, member: Member | undefined): string | undefined =>
    module && member && /^["']?/.exec(module.text.charAt(member.start))?.[0];
  const sample = [...allMembers(file.root)].find(
    ({ segment, start, keyEnd }) => typeof segment === "string" && keyEnd > start && /^[a-z]\w*$/i.test(segment),
  );
  let copy: Notation["code"];
  return {
    arrow: ": ",
    brackets: (kind) => (kind === "array" ? ["[", "]"] : ["{", "}"]),
    key(name, twin) {
      if (name === "__proto__") return `[${quoteScript(name, quote)}]`;
      const own = quoteOfKey(file, sample) ?? quoteOfKey(model, twin);
      return !own && bareKey.test(name) ? name : quoteScript(name, own || quote);
    },
    text: (text) => quoteScript(text, quote),
    // Without the source's functions and spreads, a new object would not have the source's type.
    code(start, end) {
      copy ??= model && codeCopier(model, sourceOf(context), context);
      return copy?.(start, end) ?? "";
    },
  };
}

/** Never a template, in which `${…}` would be code. As formatters do, it takes the other quote where that saves escapes. */
function quoteScript(text: string, usual: string): string {
  const other = usual === "'" ? '"' : "'";
  const quote = text.split(usual).length > text.split(other).length ? other : usual;
  const escaped = text.replace(/[\\"'\p{Cc}\p{Surrogate}\u2028\u2029]/gu, (character) => {
    if (/["']/.test(character) && character !== quote) return character;
    return /[\\"']/.test(character) ? `\\${character}` : (letters.get(character) ?? unicodeEscape(character));
  });
  return quote + escaped + quote;
}
