import type { CultureNames } from "../../config/CultureNames.ts";
import { withModifier } from "../catalog/culture.ts";
import { cultureOfCommonName, languageName } from "../catalog/languageName.ts";
import { formatsByExtension } from "../formats/registry.ts";
import type { FileGroup } from "./groupFiles.ts";
import { spellingFor } from "./PathPattern.ts";

/** Gives a function that spells a culture for a new file as these files do: `pt-BR`, `pt_BR`, `pt-br`. */
export function cultureSpeller(groups: readonly FileGroup[], names: CultureNames): (culture: string) => string {
  const known = new Map(groups.flatMap((group) => [...group.files].map(([tag, file]) => [tag, file.spelling])));
  const siblings = [...known].filter(([culture]) => !names.aliasOf(culture)).map(([, spelling]) => spelling);
  const inWords = siblings.filter(cultureOfCommonName);
  const usesModifiers = siblings.some((spelling) => spelling.includes("@"));
  const regional = siblings.filter((spelling) => /[-_]/.test(spelling));
  const usesUnderscore =
    regional.length > 0
      ? regional.some((spelling) => spelling.includes("_"))
      : groups.some(({ template }) => formatsByExtension(template).some((format) => format.usesUnderscore));
  const isLower = regional.length > 0 && regional.every((spelling) => spelling === spelling.toLowerCase());
  const isUpper = siblings.length > 0 && siblings.every((spelling) => /^[A-Z]{2,3}(?![a-z])/.test(spelling));
  const ofFormat = groups.map(({ template }) => spellingFor(template)).find(Boolean);

  return (culture) => {
    const name = inWords.length * 2 > siblings.length ? languageName(culture) : "";
    if (
      /^[A-Za-z]+$/.test(name) &&
      cultureOfCommonName(name) === culture &&
      !known.has(culture) &&
      !names.aliasOf(culture)
    )
      return inWords.every((each) => each === each.toLowerCase()) ? name.toLowerCase() : name;
    const joined =
      (usesModifiers && withModifier(culture)) || (usesUnderscore ? culture.replaceAll("-", "_") : culture);
    const usual = isUpper ? joined.toUpperCase() : isLower ? joined.toLowerCase() : joined;
    return known.get(culture) ?? names.aliasOf(culture) ?? ofFormat?.write(culture, siblings) ?? usual;
  };
}
