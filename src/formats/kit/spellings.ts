import { languageName } from "../../catalog/languageName.ts";
import type { ReadContext } from "../format.ts";

/** How the path of another file of the catalog spells its culture. `undefined` where it lacks the culture part. */
export function spellingIn(
  sibling: string,
  { path = "", culture, spelling = culture }: ReadContext,
): string | undefined {
  for (let at = path.indexOf(spelling); at !== -1; at = path.indexOf(spelling, at + 1)) {
    const [head, tail] = [path.slice(0, at), path.slice(at + spelling.length)];
    const middle = sibling.slice(at, sibling.length - tail.length);
    if (sibling === head + middle + tail && /^[\w@+-]+$/.test(middle) && !/^[a-z]/i.test(tail)) return middle;
  }
  return undefined;
}

const words = (spelling: string): string[] => spelling.split(/[-_]/);
const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** A name in code for another culture: `enUS` becomes `ptBR`, `messagesEn` becomes `messagesPtBR`, `english` `german`. */
export function renameFor(name: string, from: string, to: string): string {
  const camel = (spelling: string): string =>
    words(spelling)
      .map((word, index) => (index ? capital(word) : word))
      .join("");
  const inEnglish = (spelling: string): string =>
    languageName(words(spelling)[0] ?? "")
      .replace(/\W/g, "")
      .toLowerCase();
  const styles: ((spelling: string) => string)[] = [
    camel,
    (spelling) => camel(spelling.toLowerCase()),
    (spelling) => camel(spelling.replace(/(?<=[-_])[a-z]{2}$/, (region) => region.toUpperCase())),
    (spelling) => words(spelling).join("_"),
    (spelling) => words(spelling).join("_").toLowerCase(),
    (spelling) => words(spelling).join("").toLowerCase(),
  ];
  const pairs = [...styles.map((style) => [style(from), style(to)]), [words(from)[0], camel(to)]];
  if (/^[a-z]{2,3}$/.test(`${words(from)[0]}`) && /^[a-z]{2,3}$/.test(`${words(to)[0]}`))
    pairs.push([inEnglish(from), inEnglish(to)]);
  for (const [old = "", now = ""] of pairs.filter(([old]) => /^\w+$/.test(old ?? ""))) {
    const renamed = name
      .replace(new RegExp(`(?<![A-Za-z])${old}(?![a-z])`), now)
      .replace(new RegExp(`(?<![A-Z])${capital(old)}(?![a-z])`), capital(now))
      .replace(new RegExp(`(?<![A-Z])${old.toUpperCase()}(?![A-Za-z])`), words(to).join("_").toUpperCase());
    if (renamed !== name) return renamed;
  }
  return name;
}
