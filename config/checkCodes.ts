export type Severity = "error" | "warning";

export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  readonly summary: string;
}

/** Settings and baselines hold these codes, so none may ever change its meaning. */
export const rules = {
  LOC001: { name: "undefined-key", severity: "error", summary: "A key is used in code and not defined." },
  LOC002: { name: "unused-key", severity: "warning", summary: "A key is defined and not used in code." },
  LOC003: { name: "missing", severity: "error", summary: "A text is missing in a culture." },
  LOC004: { name: "duplicate", severity: "error", summary: "A key is defined more than once in a file." },
  LOC005: { name: "placeholder", severity: "error", summary: "A text's placeholders disagree with the source." },
  LOC006: { name: "markup", severity: "error", summary: "A text's tags disagree with the source." },
  LOC007: { name: "plural", severity: "error", summary: "A plural is broken, or lacks a form of its culture." },
  LOC008: { name: "outdated", severity: "warning", summary: "The source changed after the text was written." },
  LOC009: { name: "orphan", severity: "warning", summary: "An entry is no longer in the source." },
  LOC010: { name: "glossary", severity: "warning", summary: "A text does not follow the glossary." },
  LOC011: { name: "coverage", severity: "error", summary: "A culture is below its minimum coverage." },
  LOC012: { name: "no-source-text", severity: "error", summary: "A key is an identifier with no source text." },
  LOC013: { name: "unusable", severity: "error", summary: "A file or store cannot be used." },
  LOC014: { name: "skipped", severity: "warning", summary: "Something was passed over, or looks misnamed." },
  LOC015: { name: "not-a-translation", severity: "warning", summary: "A machine's text would be refused as a reply." },
  LOC016: { name: "unusual-length", severity: "warning", summary: "A machine's text is unusually long or short." },
  LOC017: { name: "same-as-source", severity: "warning", summary: "A machine's text is the same as its source." },
  LOC018: {
    name: "inconsistent",
    severity: "warning",
    summary: "The same source is translated differently elsewhere.",
  },
  LOC019: { name: "too-long", severity: "warning", summary: "A machine's text is over its length limit." },
  LOC020: { name: "pseudo", severity: "error", summary: "Pseudo text stands in a real culture." },
} as const satisfies Record<string, Rule>;

export type Code = keyof typeof rules;

export const codes = Object.keys(rules) as Code[];

/** What may be wrong with a machine's text, and is worth a person's look. Each has a title for lists and filters. */
export const doubtTitles = {
  LOC010: "Glossary term missed",
  LOC015: "Not a translation",
  LOC016: "Unusual length",
  LOC017: "Same as the source",
  LOC018: "Translated two ways",
  LOC019: "Too long",
} as const satisfies Partial<Record<Code, string>>;

export type DoubtCode = keyof typeof doubtTitles;

export const doubtCodes = Object.keys(doubtTitles) as DoubtCode[];
