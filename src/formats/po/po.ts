import { foldCulture } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Format, ReadContext } from "../format.ts";
import { bracketPlurals, formKey } from "../kit/bracketPlurals.ts";
import { editPo } from "./editPo.ts";
import { earlierIds, outdatedForms } from "./fuzzy.ts";
import { commentsOf, flagsOf, headerField, type Po, type PoMessage, parsePo } from "./parsePo.ts";
import { formsOf } from "./pluralRule.ts";

/** gettext's PO files, and the POT template as their source. */
export const po: Format = {
  bilingual: true,
  keyIsText: false,
  mayMarkAccessKeys: true,
  plurals: bracketPlurals,
  read: readPo,
  edit: editPo,
  pluralForms(text, { culture, isSource }) {
    if (isSource) return undefined;
    // The header is all that it takes, and a file with no plurals may have any rule.
    if (text.includes("msgid") && !/msgid_plural|nplurals\s*=\s*\d/.test(text)) return formsOf(parsePo(""), culture);
    return formsOf(parse(text), culture);
  },
};

const syntaxes: ReadonlyMap<string, string> = new Map([
  ...["c", "objc", "php", "perl", "java-printf"].map((name) => [`${name}-format`, "printf"] as const),
  ["python-format", "python"],
  ["python-brace-format", "braces"],
  ["csharp-format", "dotnet"],
  ["java-format", "java"],
]);

// A file is read for its entries, for its plural forms and, where there is no template, for its source texts.
let latest: Po | undefined;

function parse(text: string): Po {
  if (latest?.text !== text) latest = parsePo(text);
  return latest;
}

function readPo(text: string, context: ReadContext): Entry[] {
  const file = parse(text);
  const isOwn = !context.isSource || isSourceCultures(file, context);
  const forms = !context.isSource && file.messages.some(({ plural }) => plural) ? formsOf(file, context.culture) : [];
  return file.messages.flatMap((message) => {
    const { key, id, plural, translations } = message;
    const details = detailsOf(message);
    const own = (index: number): string => (isOwn && translations.at(index)?.text) || "";
    if (!context.isSource) {
      if (!plural) return { key, text: own(0), ...details, ...fuzzyMarks(message, 0) };
      return forms.map(({ category, sample }, index) => ({
        key: formKey(key, category),
        text: own(index),
        ...details,
        ...fuzzyMarks(message, index, sample),
      }));
    }
    if (!plural) return { key, text: own(0) || id.text, ...details };
    return [
      { key: formKey(key, "one"), text: own(0) || id.text, ...details },
      { key: formKey(key, "other"), text: own(-1) || plural.text, ...details },
    ];
  });
}

/** `sample` is a number that selects the form, and so says which of the earlier ids it translated. */
function fuzzyMarks(message: PoMessage, index: number, sample = 1): Pick<Entry, "outdated" | "earlierSource"> {
  if (!outdatedForms(message, index + 1).includes(index)) return {};
  const { msgid, msgid_plural: plural = msgid } = earlierIds(message);
  const earlierSource = sample === 1 ? msgid : plural;
  return { outdated: true, ...(earlierSource !== undefined && { earlierSource }) };
}

/** Where the ids are identifiers, the source culture's own file has their texts. */
function isSourceCultures(file: Po, { culture, spelling = culture, path = "" }: ReadContext): boolean {
  const language = headerField(file, "Language");
  const name = foldCulture(spelling);
  // Headers are often copied from one file to the next, so a path counts for more.
  return path ? foldCulture(path).split(/[/.]/).includes(name) : foldCulture(language ?? "") === name;
}

function detailsOf(message: PoMessage): Pick<Entry, "line" | "comment" | "context" | "syntax"> {
  const comment = [...message.key.slice(0, -1), ...commentsOf(message, "#.")].join("\n");
  const syntax = flagsOf(message)
    .map((flag) => syntaxes.get(flag))
    .find(Boolean);
  const context = message.key.length > 1 ? { context: String(message.key[0]) } : undefined;
  return { line: message.line, ...(comment && { comment }), ...context, ...(syntax && { syntax }) };
}
