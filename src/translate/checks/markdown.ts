import type { Reply } from "./reply.ts";

const markdown = /\]\(|\*|`|~~|__/;
const link = /\[[^[\]]*\]\([^()\s]+\)/g;
const pairedMarks = ["**", "__", "~~", "`"];

/** `[la guía] (URL)` and `** Borrar **`: Markdown allows no space there, and no full-width brackets. */
export function closeMarkdownGaps({ source, text }: Reply): string | undefined {
  if (!markdown.test(source)) return undefined;
  let repaired = text;
  if (linksIn(text) < linksIn(source)) {
    repaired = repaired.replace(/[[［【] ?([^[\]［］【】]*?) ?[\]］】] ?[(（] ?([^()（）\s]+) ?[)）]/g, "[$1]($2)");
  }
  if (source.includes("**") && countOf("**", repaired) < countOf("**", source)) {
    repaired = repaired.replaceAll("* *", "**");
  }
  for (const mark of ["**", "__", "~~"]) {
    const [before, after] = [source.split(mark), repaired.split(mark)];
    if (!isPaired(before) || after.length % 2 === 0) continue;
    repaired = after.map((part, index) => withSpacesOutside(part, index, after)).join(mark);
  }
  return repaired;
}

/** Parts at odd indexes lie between two marks. A space at their edge moves to the word outside, if one is there. */
function withSpacesOutside(part: string, index: number, parts: readonly string[]): string {
  if (index % 2 === 1) return part.trim();
  const left = parts[index - 1]?.endsWith(" ") && /^[\p{L}\p{N}]/u.test(part) ? " " : "";
  const right = parts[index + 1]?.startsWith(" ") && /[\p{L}\p{N}]$/u.test(part) ? " " : "";
  return left + part + right;
}

export function brokenMarkdown({ source, text }: Reply): string | undefined {
  if (!markdown.test(source)) {
    return /\*\*[^*]+\*\*|```/.test(text) ? "has Markdown that the source does not" : undefined;
  }
  if (linksIn(text) < linksIn(source)) return "breaks a Markdown link";
  for (const mark of pairedMarks) {
    if (!isPaired(source.split(mark))) continue;
    const count = countOf(mark, text);
    // Translators put quotation marks for backticks, so only half a pair of those is a fault.
    if (count % 2 === 1 || (count === 0 && mark !== "`")) return `breaks the Markdown in ${mark}`;
  }
  return undefined;
}

/** The marks come in pairs, with words tight between them. `2 ** 8` and `____` are no emphasis. */
function isPaired(parts: readonly string[]): boolean {
  if (parts.length < 3 || parts.length % 2 === 0) return false;
  return parts.every((part, index) => index % 2 === 0 || (part !== "" && part === part.trim()));
}

function linksIn(text: string): number {
  return text.match(link)?.length ?? 0;
}

function countOf(mark: string, text: string): number {
  return text.split(mark).length - 1;
}
