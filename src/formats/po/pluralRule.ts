import { categoryOf, type PluralForm } from "../../catalog/plural.ts";
import { FormatError } from "../format.ts";
import { headerField, type Po } from "./parsePo.ts";
import { pluralExpression } from "./pluralExpression.ts";

const germanic = "(n != 1)";
const few = "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14)";
// Where a language has a usual order of forms, these keep it.
const expressions = [
  "0",
  germanic,
  "(n > 1)",
  "(n%10!=1 || n%100==11)",
  "(n%10==4 || n%10==6 || n%10==9)",
  "(n>1 && (n<11 || n>99))",
  `(n%10==1 && n%100!=11 ? 0 : ${few} ? 1 : 2)`,
  `(n==1 ? 0 : ${few} ? 1 : 2)`,
  "(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2)",
  "(n==1 ? 0 : n==2 ? 1 : 2)",
  "(n==0 ? 0 : n==1 ? 1 : 2)",
  "(n<=1 ? 0 : n<=10 ? 1 : 2)",
  "(n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2)",
  "(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2)",
  "(n%10==0 || (n%100>=11 && n%100<=19) ? 0 : n%10==1 ? 1 : 2)",
  "(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3)",
  "(n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3)",
  "(n%10==1 ? 0 : n%10==2 ? 1 : n%20==0 ? 2 : 3)",
  "(n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4)",
  "(n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4)",
  "(n%10==1 && n%100!=11 && n%100!=71 && n%100!=91 ? 0 : n%10==2 && n%100!=12 && n%100!=72 && n%100!=92 ? 1 : " +
    "(n%10==3 || n%10==4 || n%10==9) && n%100/10!=1 && n%100/10!=7 && n%100/10!=9 ? 2 : 3)",
  "(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5)",
  "(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5)",
  "(n==0 ? 0 : n==1 ? 1 : n%20==2 ? 2 : n%20==3 ? 3 : n%20==1 ? 4 : 5)",
];
const numbers = Array.from({ length: 230 }, (_, n) => n);

/** The `Plural-Forms` that groups whole numbers as CLDR does for the culture. */
export function usualPluralForms(culture: string): string {
  const categories = numbers.map((n) => categoryOf(n, culture));
  const count = new Set(categories).size;
  const fitting = expressions.find((expression) => {
    const indexes = numbers.map(pluralExpression(expression) ?? Number);
    return (
      new Set(indexes).size === count &&
      new Set(indexes.map((index, n) => index + (categories[n] ?? ""))).size === count
    );
  });
  return fitting ? `nplurals=${count}; plural=${fitting};` : `nplurals=2; plural=${germanic};`;
}

/** `undefined` where the header has none, or only the template's. */
export function statedPluralForms(po: Po): string | undefined {
  const stated = headerField(po, "Plural-Forms");
  return stated?.includes("INTEGER") ? undefined : stated;
}

/** The file's rule. Plurals that were translated without one follow gettext's default. */
export function pluralFormsHeader(po: Po, culture: string): string {
  const isInUse = po.messages.some(({ plural, translations }) => plural && translations.some(({ text }) => text));
  return statedPluralForms(po) ?? usualPluralForms(isInUse ? "en" : culture);
}

/** One form for each `msgstr[n]`, in order. */
export function formsOf(po: Po, culture: string): PluralForm[] {
  const header = pluralFormsHeader(po, culture);
  const [, count, expression = ""] = /nplurals\s*=\s*([1-9])\s*;\s*plural\s*=([^;]+)/.exec(header) ?? [];
  const rule = pluralExpression(expression);
  if (!rule)
    throw new FormatError(
      `Plural-Forms is malformed. For ${culture} it is "${usualPluralForms(culture)}".`,
      po.header?.line,
    );
  const forms: PluralForm[] = [];
  for (let index = 0; index < Number(count); index++) {
    const chosen = [...numbers.slice(1), 1_000_000, 0].filter((n) => rule(n) === index);
    // A form that serves many numbers must show the number, so it is made from the source's plural.
    const sample = (chosen.length > 2 ? [5, ...chosen].find((n) => n > 1 && chosen.includes(n)) : chosen[0]) ?? 5;
    const category = chosen.length > 0 ? categoryOf(sample, culture) : "other";
    forms.push({ category: forms.some((form) => form.category === category) ? `form${index}` : category, sample });
  }
  return forms;
}
