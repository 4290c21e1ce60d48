const month = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}{0,6}";
const figures = "[^\\p{L}\\d']*\\d[^\\p{L}]*";
const cellKinds = [
  "\\s*[-=+@＝＋－＠]|[\\t\\r\\n]",
  // A spreadsheet respells these: 007 as 7, 1/2 as a date, "True" as TRUE.
  `${figures}(?:[ap]m?|e[-+]?\\d+|${month}[^\\p{L}]*)?$`,
  `${month}${figures}$`,
  "\\s*(?:true|false|wahr|falsch|vrai|faux|verdadero|verdadeiro|falso|vero|waar|onwaar|prawda|fałsz|истина|ложь)\\s*$",
];
const atStart = new RegExp(`^(?='*(?:${cellKinds.join("|")}))`, "iu");

/** Puts an apostrophe where a spreadsheet would see a formula, a number or a date, and one more before any that is there. */
export function guard(text: string): string {
  return changeInnerFormulas(text, (start) => `'${start}`).replace(atStart, "'");
}

export function unguard(cell: string): string {
  if (!cell.includes("'")) return cell;
  const text = cell.startsWith("'") && atStart.test(cell) ? cell.slice(1) : cell;
  return changeInnerFormulas(text, (start) => start.replace(/^'/, ""));
}

/** A spreadsheet that expects another separator starts cells within the text. Only a call or a reference can do harm. */
function changeInnerFormulas(text: string, change: (start: string) => string): string {
  const stops = /[\n(|!]|$/g;
  // One search ahead serves every sign before that stop.
  let stop = -1;
  return text.replace(/(?<=[,;\t\r\n])'*"*[-+@=]/g, (start, offset: number) => {
    if (stop < offset) {
      stops.lastIndex = offset;
      stop = stops.exec(text)?.index ?? text.length;
    }
    return start.endsWith("=") || /[(|!]/.test(text.charAt(stop)) ? change(start) : start;
  });
}
