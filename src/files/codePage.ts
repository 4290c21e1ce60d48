import { isUtf8 } from "node:buffer";
import { languageOf, parseCulture, scriptOf } from "../catalog/culture.ts";
import { findTableHeader } from "../formats/csv/columns.ts";
import { unicodeEscape } from "../formats/kit/unicodeEscape.ts";
import { poCharset } from "../formats/po/poCharset.ts";

export interface CodePage {
  readonly name: string;
  /** Escapes a character that it lacks. Without this, such a character cannot be written. */
  spell?(character: string): string;
  /** True for a text that declares another encoding, as a new file made from this one does. */
  isLeftBy?(text: string): boolean;
}

/** The encoding that a file's format prescribes, or that the file names. */
export function codePageOf(bytes: Buffer, path: string): CodePage | undefined {
  const head = (): string => bytes.toString("latin1", 0, 20_000);
  if (/\.pot?$/i.test(path)) {
    const name = poCharset(head());
    return name === undefined ? undefined : { name, isLeftBy: (text) => poCharset(text) !== name };
  }
  if (!/\.(?:properties|[ct]sv)$/i.test(path) || isMostlyUtf8(bytes)) return undefined;
  // Java falls back to Latin-1 in just this way.
  if (/\.properties$/i.test(path))
    return {
      name: "ISO-8859-1",
      spell: (character) =>
        character
          .split("")
          .map((unit) => unicodeEscape(unit))
          .join(""),
    };
  const cultures = [...(findTableHeader(head())?.columns.cultures.values() ?? [])].flatMap(
    (name) => parseCulture(name) ?? [],
  );
  const [name = cultures.length > 0 ? "windows-1252" : undefined, other] = new Set(
    cultures.filter((each) => !/^en\b/.test(each)).map(windowsCodePage),
  );
  return name && other === undefined ? { name } : undefined;
}

/** Read in a code page, UTF-8 with a stray byte would turn every other accent into two characters. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((character) => character === "\uFFFD").length * 2 <= beyondAscii.length;
}

const byLanguage: Readonly<Record<string, string>> = {
  "windows-1250": "bs cs hr hu pl ro sk sl sq sr",
  "windows-1254": "az tr uz",
  "windows-1257": "et lt lv",
  "windows-1258": "vi",
};
const byScript: Readonly<Record<string, string>> = {
  Latn: "windows-1252",
  Cyrl: "windows-1251",
  Grek: "windows-1253",
  Hebr: "windows-1255",
  Arab: "windows-1256",
  Thai: "windows-874",
  Jpan: "Shift_JIS",
  Kore: "cp949",
  Hans: "GBK",
  Hant: "Big5",
};

/** What Excel saves a culture's texts in. A file whose cultures all need the same one can be in no other. */
export function windowsCodePage(culture: string): string {
  const script = scriptOf(culture) ?? "";
  const latin = Object.keys(byLanguage).find((name) => byLanguage[name]?.split(" ").includes(languageOf(culture)));
  return (script === "Latn" ? latin : undefined) ?? byScript[script] ?? "";
}
