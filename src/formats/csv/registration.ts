import { parseCulture } from "../../catalog/culture.ts";
import { isMostlyUtf8, windowsCodePage } from "../kit/codePages.ts";
import { isNamedForTexts } from "../kit/layouts.ts";
import type { CodePage, FormatRegistration } from "../registration.ts";
import { findTableHeader } from "./columns.ts";

/** Most CSV files hold data, and `id`, `to` and `no` are languages too. */
function isTableOfTexts(text: string, path: string): boolean {
  // A file that cannot be decoded comes as blank. Where its name leaves no doubt, its trouble is to be reported.
  if (text === "") return /(^|[/._-])(locales?|locali[sz]\w*|i18n|l10n|translations?)[/._-]/i.test(path);
  const header = findTableHeader(text.slice(0, 8192));
  // A `catalog` column marks what `locsync export` wrote.
  if (!header || header.names.includes("catalog")) return false;
  const { names, columns } = header;
  const hasEnglish = [...columns.cultures.values()].some((name) => /^en(?![a-z])/i.test(name));
  if (!isNamedForTexts(path)) return hasEnglish && /^keys?$/i.test(names[columns.key] ?? "");
  return hasEnglish || columns.cultures.size >= Math.max(2, (names.length - 1) / 2);
}

/** The one code page that Excel would save all the table's cultures in, if there is one. */
function excelCodePage(bytes: Buffer): CodePage | undefined {
  const head = bytes.toString("latin1", 0, 20_000);
  const cultures = [...(findTableHeader(head)?.columns.cultures.values() ?? [])].flatMap(
    (name) => parseCulture(name) ?? [],
  );
  const [name = cultures.length > 0 ? "windows-1252" : undefined, other] = new Set(
    cultures.filter((each) => !/^en\b/.test(each)).map(windowsCodePage),
  );
  return name && other === undefined ? { name } : undefined;
}

export const csv: FormatRegistration = {
  name: "csv",
  extensions: [".csv", ".tsv"],
  layouts: [
    { patterns: ["**/{name}.csv", "**/{name}.tsv"], accepts: ({ template }) => isNamedForTexts(template) },
    { patterns: ["**/{name}.csv", "**/{name}.tsv"], opening: /^(?=.*\bkeys?\b).*\ben(glish|(?![a-z]))/im },
  ],
  recognises: isTableOfTexts,
  codePage: (bytes) => (isMostlyUtf8(bytes) ? undefined : excelCodePage(bytes)),
  load: async () => (await import("./csv.ts")).csv,
};
