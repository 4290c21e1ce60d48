import type { MessageRules } from "../../messages/message.ts";
import { prepare } from "../../messages/prepare.ts";
import { isWords } from "../../messages/segment.ts";
import { type Glossary, type Term, withoutMarkers } from "./Glossary.ts";

/** How a translation departs from the glossary, in one line that follows its key, as `verifyHuman`'s does. */
export function checkGlossary(
  glossary: Glossary,
  source: string,
  translation: string,
  rules: MessageRules,
): string | undefined {
  if (!glossary.mayApply(source, rules)) return undefined;
  const terms = prepare(source, rules)
    .segments.flat()
    .filter(isWords)
    .flatMap((words) => glossary.find(words, rules.targetCulture).map(({ term }) => term));
  return breachOf(terms, `${withoutMarkers(translation, rules.accessKey)}\n${translation}`);
}

/** The first of the terms that the words lack. A name must be exact; a fixed translation may be inflected. */
export function breachOf(terms: readonly Term[], words: string): string | undefined {
  const folded = fold(words);
  const spaced = words.replace(/\s+/g, " ");
  const missing = terms.find(({ target, isKept }) =>
    isKept ? !spaced.includes(target) : !stemsOf(target).every((stem) => folded.includes(stem)),
  );
  if (!missing) return undefined;
  return missing.isKept
    ? `lacks "${missing.source}", which the glossary keeps`
    : `does not translate "${missing.source}" as "${missing.target}"`;
}

/** Endings change (`Konto`, `Konten`), and so do accents (`Buch`, `Bücher`). Scripts without spaces are taken whole. */
function stemsOf(term: string): string[] {
  return (fold(term).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [fold(term)]).map((word) =>
    /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]+$/u.test(word) ? word.slice(0, Math.max(3, word.length - 2)) : word,
  );
}

function fold(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "");
}
