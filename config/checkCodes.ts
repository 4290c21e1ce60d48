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
} as const satisfies Record<string, Rule>;

export type Code = keyof typeof rules;

export const codes = Object.keys(rules) as Code[];
