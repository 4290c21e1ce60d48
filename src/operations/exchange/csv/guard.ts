const month = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\p{L}{0,6}";
const figures = "[^\\p{L}\\d']*\\d[^\\p{L}]*";
const cellKinds = [
  "\\s*[-=+@＝＋－＠]|[\\t\\r\\n]",
  // A spreadsheet respells these: 007 as 7, 1/2 as a date, "True" as TRUE.
  `${figures}(?:[ap]m?|e[-+]?\\d+|${month}[^\\p{L}]*)?$`,
  `${month}${figures}$`,
  "\\s*(?:true|false|wahr|falsch|vrai|faux|verdadero|verdadeiro|falso|vero|waar|onwaar|prawda|fałsz|истина|ложь)\\s*$",
];
const start = `(?='*(?:${cellKinds.join("|")}))`;
// A spreadsheet that expects another separator starts cells here, too. Only a call or a reference can do harm.
const inner = `(?='*"*(?:=|[-+@][^\\n(|!]*[(|!]))`;

const [atStart, within] = [new RegExp(`^${start}`, "iu"), new RegExp(`(?<=[,;\\t\\r\\n])${inner}`, "g")];
const guardWithin = new RegExp(`(?<=[,;\\t\\r\\n])'${inner}`, "g");

/** Puts an apostrophe where a spreadsheet would see a formula, a number or a date, and one more before any that is there. */
export function guard(text: string): string {
  return text.replace(within, "'").replace(atStart, "'");
}

export function unguard(cell: string): string {
  if (!cell.includes("'")) return cell;
  return (cell.startsWith("'") && atStart.test(cell) ? cell.slice(1) : cell).replace(guardWithin, "");
}
