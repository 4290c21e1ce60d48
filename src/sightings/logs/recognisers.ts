import { parseNamedCulture } from "../../catalog/culture.ts";
import { pluralForms } from "../../catalog/plural.ts";
import { suffixPlurals } from "../../formats/kit/suffixPlurals.ts";
import type { Sighting } from "../sighting.ts";

/** One library's message about a key. */
export interface Recogniser {
  /** How the message begins. It holds nothing that JSON would escape. */
  readonly marker: string;
  /** Matches from the marker on. */
  readonly pattern: RegExp;
  /** The message has a known ending, so a key with line breaks can be followed across lines. */
  readonly canWrap?: boolean;
  read(groups: readonly (string | undefined)[]): Sighting;
  /** The keys that the sighting stands for, where it may name one form of a plural. */
  expand?(sighting: Sighting): Sighting[];
}

export const localizerCategory = "Microsoft.Extensions.Localization.ResourceManagerStringLocalizer";
export const localizerMarker = "ResourceManagerStringLocalizer searched for ";

export const recognisers: readonly Recogniser[] = [
  {
    marker: localizerMarker,
    pattern: /^\w+ searched for '(.*)' in '("?)([^'"\n]*)\2' with culture '"?([\w-]*)"?'\./s,
    canWrap: true,
    // Serilog puts a string in quotes of its own, unless the output template says `{Message:l}`.
    read: ([key = "", quote, catalog, culture]) => ({
      key: quote ? unquoted(key) : key,
      catalog,
      culture,
    }),
  },
  {
    marker: "A resource for ",
    pattern: /^A resource for '(.*)' with culture '"?([\w-]*)"?' was not found\./s,
    read: ([key = "", culture]) => ({ key, culture }),
  },
  {
    // DbLocalizationProvider
    marker: "MISSING: Resource Key ",
    pattern: /^MISSING: Resource Key \(culture: ([\w-]*)\): (.*)\. Probably class is not decorated/s,
    canWrap: true,
    read: ([culture, key = ""]) => ({ key, culture, isFlat: true }),
  },
  {
    // XLocalizer. The value is a translation, not the source text.
    marker: "Save resource to file, status: ",
    pattern: /^Save resource to file, status: '\w+', key: '(.*?)', value: '/s,
    canWrap: true,
    read: ([key = ""]) => ({ key, isFlat: true }),
  },
  {
    // XLocalizer.DB. Nothing follows the key, so one with a line break cannot be told from the next message.
    marker: "Resource not exist! Culture: ",
    pattern: /^Resource not exist! Culture: '([\w-]*)', Key: '(.*)'\s*$/s,
    read: ([culture, key = ""]) => ({ key, culture, isFlat: true }),
  },
  {
    // Volume Control. It gives the language's display name, which is no culture.
    marker: " is missing a translation for key ",
    pattern: /^ is missing a translation for key "(.*)"/,
    read: ([key = ""]) => ({ key }),
  },
  {
    marker: "i18next::translator: missingKey ",
    pattern: /^i18next::translator: missingKey (\S+) (\S+) (.*)/,
    read: ([culture, catalog, rest = ""]) => ({ ...splitI18next(rest), catalog, culture }),
    expand: allPluralForms,
  },
  {
    // vue-i18n 9 and later
    marker: "[intlify] Not found ",
    pattern: /^\[intlify\] Not found '(.*)' key in '([\w-]*)' locale messages\./s,
    read: ([key = "", culture]) => ({ key, culture }),
  },
  {
    // vue-i18n 8
    marker: "Cannot translate the value of keypath ",
    pattern: /^Cannot translate the value of keypath '(.*)'\. Use the value of keypath/s,
    read: ([key = ""]) => ({ key }),
  },
  {
    // FormatJS
    marker: "Missing message: ",
    pattern: /^Missing message: "(.*?)" for locale:? "([\w-]*)"(?:, using default message \((.*)\) as fallback\.)?/s,
    read: ([key = "", culture, text]) => ({ key, culture, isFlat: true, text: text && asWritten(text) }),
  },
];

/** Serilog's sinks write a string as JSON does, or else escape its quotes alone. */
function unquoted(text: string): string {
  try {
    return String(JSON.parse(text));
  } catch {
    return text.slice(1, -1).replaceAll('\\"', '"');
  }
}

/** i18next prints the key, a space, and the default text or else the key again. Nothing marks where a key with spaces ends. */
function splitI18next(rest: string): Pick<Sighting, "key" | "text"> {
  const half = rest.slice(0, (rest.length - 1) / 2);
  if (rest === `${half} ${half}`) return { key: half };
  // i18next 26 adds the plural suffix to the key, and not to its repetition.
  const [, form] = /^((.+?)(?:_ordinal)?_(?:zero|one|two|few|many|other)) \2$/.exec(rest) ?? [];
  if (form) return { key: form };
  const [, key = rest, text] = /^(\S+) (.+)$/.exec(rest) ?? [];
  const isName = /\S[._:/-]\S|\p{Ll}\p{Lu}/u.test(key) || (/^\p{Ll}+$/u.test(key) && /^\p{Lu}/u.test(text ?? ""));
  // `Save all Save everything` has no safe reading. With no key, the line is dropped.
  return isName || text === undefined ? { key, text } : { key: "" };
}

/**
 * i18next 26 logs the one form that the page's language takes for its count. This gives the other forms of that language
 * too, as `saveMissing` would. `step_one` and `gender_other` are ordinary keys unless they show a count.
 */
function allPluralForms(sighting: Sighting): Sighting[] {
  const { key, text, culture = "" } = sighting;
  const plural = suffixPlurals.split([key]);
  const tag = parseNamedCulture(culture);
  if (!plural || !tag) return [sighting];
  const categories = pluralForms(tag, plural.type).map(({ category }) => category);
  const isCounted = /\{\{-?\s*count\b/.test(text ?? key) || /^(few|many)$/.test(plural.category);
  if (!isCounted || !categories.includes(plural.category)) return [sighting];
  const isSingular = plural.category === "one";
  return categories.map((category) => ({
    ...sighting,
    key: suffixPlurals.join({ ...plural, category }).join(""),
    text: category === plural.category || (category === "other" && !isSingular) ? text : undefined,
  }));
}

/** A compiled default message is printed as its parts joined by commas, and its arguments lose their braces. */
function asWritten(text: string): string | undefined {
  const isCompiled = /\s,\w|^[a-z]\w*,\s|,[a-z]\w*,|\{"type":/.test(text);
  return isCompiled && !/\{\s*\w+\s*[,}]/.test(text) ? undefined : text;
}
