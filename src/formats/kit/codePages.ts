import { isUtf8 } from "node:buffer";
import { languageOf, scriptOf } from "../../catalog/culture.ts";

/** Read in a code page, UTF-8 with a stray byte would turn every other accent into two characters. */
export function isMostlyUtf8(bytes: Buffer): boolean {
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
