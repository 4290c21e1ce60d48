import type { CultureNames } from "./CultureNames.ts";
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

  return (culture) => {
    if (isAndroid) return spellings.get(culture) ?? names.aliasOf(culture) ?? androidQualifier(culture);
    const joined = usesUnderscore || wantsUnderscore ? culture.replaceAll("-", "_") : culture;
    const cased = isUpper ? joined.toUpperCase() : isLower ? joined.toLowerCase() : joined;
    return spellings.get(culture) ?? names.aliasOf(culture) ?? cased;
  };
}

function androidQualifier(culture: string): string {
  return /^[a-z]{2}(-[A-Z]{2})?$/.test(culture) ? culture.replace("-", "-r") : `b+${culture.replaceAll("-", "+")}`;
}
