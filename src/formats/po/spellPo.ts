import type { EditContext } from "../format.ts";
import { flagsOf, headerField, type Po, type PoMessage } from "./parsePo.ts";
import { usualPluralForms } from "./pluralRule.ts";

/** A translator's comment: `msgmerge` keeps it, and unlike `fuzzy` it lets `msgfmt` compile the message. */
export const machineMark = "# Machine translation by locsync";

const width = 79;
const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\" };

export function quote(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these must be escaped
  return `"${text.replace(/["\\\0-\x1F]/g, (each) => escapes[each] ?? `\\${each.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
}

/** False for a file that was written with `--no-wrap`. */
export function wrapsLines({ text, header }: Po): boolean {
  return !/^msg(?:id|str) "(?=.* ).{80}/m.test(text.slice(header?.end));
}

/** As gettext's tools lay it out: a text of several lines, or a long one, starts below its keyword. */
export function spellField(keyword: string, text: string, wraps: boolean): string {
  const lines = text.split(/(?<=\n)/);
  const single = `${keyword} ${quote(text)}`;
  if (lines.length === 1 && (!wraps || single.length <= width)) return single;
  return [`${keyword} ""`, ...(wraps ? lines.flatMap(wrap) : lines).map(quote)].join("\n");
}

function wrap(line: string): string[] {
  const parts: string[] = [];
  for (const word of line.split(/(?<= )(?! )/)) {
    const last = parts.at(-1);
    if (last !== undefined && quote(last + word).length <= width) parts[parts.length - 1] = last + word;
    else parts.push(word);
  }
  return parts;
}

/**
 * The model's notes, locations, flags and ids, without what belongs to its translation.
 * With `earlier`, which are `#|` lines, the new message is fuzzy.
 */
export function spellOriginal({ text }: Po, message: PoMessage, earlier?: readonly string[]): string {
  const flags = [...(earlier ? ["fuzzy"] : []), ...flagsOf(message).filter((flag) => flag !== "fuzzy" && flag !== "")];
  const notes = message.comments.map((line) => line.text).filter((line) => /^#[.:]/.test(line));
  const ids = text.slice(message.bodyStart, (message.plural ?? message.id).end).replace(/\r\n?/g, "\n");
  return [...notes, ...(flags.length > 0 ? [`#, ${flags.join(", ")}`] : []), ...(earlier ?? []), ids].join("\n");
}

/** The fields that `msgfmt --check` asks for, with the values of `msginit --no-translator`. */
export function spellHeader(model: Po | undefined, { culture }: EditContext): string {
  const copied = (name: string): string | undefined => model && headerField(model, name);
  const fields = {
    "Project-Id-Version": copied("Project-Id-Version") ?? "messages",
    "Report-Msgid-Bugs-To": copied("Report-Msgid-Bugs-To"),
    "POT-Creation-Date": copied("POT-Creation-Date"),
    "PO-Revision-Date": copied("POT-Creation-Date") ?? "",
    "Last-Translator": "Automatically generated",
    "Language-Team": "none",
    Language: culture.replaceAll("-", "_"),
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": usualPluralForms(culture),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\n`));
  return `msgid ""\n${spellField("msgstr", lines.join(""), false)}`;
}
