import type { CultureNames } from "../../config/CultureNames.ts";
import { parseCulture } from "../catalog/culture.ts";
import { cultureOfName, languageName } from "../catalog/languageName.ts";
import type { FileGroup } from "./groupFiles.ts";

/** Gives a function that spells a culture for a new file as these files do: `pt-BR`, `pt_BR`, `pt-br`. */
export function cultureSpeller(groups: readonly FileGroup[], names: CultureNames): (culture: string) => string {
  const spellings = new Map(groups.flatMap((group) => [...group.files].map(([tag, file]) => [tag, file.spelling])));
  const plain = [...spellings].filter(([culture]) => !names.aliasOf(culture)).map(([, spelling]) => spelling);
  const regional = plain.filter((spelling) => /[-_]/.test(spelling));
  const usesUnderscore = regional.some((spelling) => spelling.includes("_"));
  const isLower = regional.length > 0 && regional.every((spelling) => spelling === spelling.toLowerCase());
  const isUpper = plain.length > 0 && plain.every((spelling) => spelling === spelling.toUpperCase());

  const isAndroid = groups.some((group) => /(^|\/)values-\{culture\}\//.test(group.template));
  // gettext, Java and Flutter find no file under any other spelling.
  const wantsUnderscore =
    groups.some((group) => /\.(po|properties|arb)$/i.test(group.template)) && regional.length === 0;

  // Translation Editor's files are named as people like, and mostly `German.lang`.
  const usesNames = groups.some((group) => /\.lang$/i.test(group.template)) && !plain.some(parseCulture);

  return (culture) => {
    const name = usesNames && !spellings.has(culture) && !names.aliasOf(culture) ? languageName(culture) : "";
    if (/^[A-Za-z]+$/.test(name) && cultureOfName(name) === culture) return name;
    if (isAndroid) return spellings.get(culture) ?? names.aliasOf(culture) ?? androidQualifier(culture);
    const joined = usesUnderscore || wantsUnderscore ? culture.replaceAll("-", "_") : culture;
    const cased = isUpper ? joined.toUpperCase() : isLower ? joined.toLowerCase() : joined;
    return spellings.get(culture) ?? names.aliasOf(culture) ?? cased;
  };
}

function androidQualifier(culture: string): string {
  // Android finds these three under their former codes.
  const former = culture.replace(/^he\b/, "iw").replace(/^id\b/, "in").replace(/^yi\b/, "ji");
  return /^[a-z]{2}(-[A-Z]{2})?$/.test(culture) ? former.replace("-", "-r") : `b+${culture.replaceAll("-", "+")}`;
}
