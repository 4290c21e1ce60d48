import { languageOf } from "../../catalog/culture.ts";
import type { PluralForm } from "../../catalog/plural.ts";

// Qt has rules of its own, which differ from CLDR's: Turkish has one form, and Latvian's form for 0 comes last.
// Each form is given by a name, and a number that chooses it. One that serves 21 as well as 1 must show the number.
const rules: Record<string, string> = {
  "other=5": "bi bo dz fa fj gn hu id ja jv ko ms my na om su th tr tt vi yo za zh",
  "one=21 other=5": "is",
  "one=21 other=5 zero=0": "lv",
  "one=1 two=2 other=5": "dv ga gv ik iu mi sa se sm",
  "one=11 two=12 few=5 other=20": "gd",
  "one=1 few=2 other=5": "cs pl sk",
  "one=21 two=22 other=5": "mk",
  "one=21 few=2 other=10": "lt",
  "one=21 few=2 other=5": "be bs hr ru sr uk",
  "one=1 few=5 other=20": "ro",
  "one=101 two=102 few=3 other=5": "sl",
  "one=1 few=5 many=11 other=20": "mt",
  "zero=0 one=1 few=3 many=6 other=7": "cy",
  "zero=0 one=1 two=2 few=3 many=11 other=100": "ar",
};

/** One form for each `<numerusform>`, in order. */
export function numerusForms(culture: string): PluralForm[] {
  const language = languageOf(culture);
  const [forms = "one=1 other=5"] =
    Object.entries(rules).find(([, names]) => names.split(" ").includes(language)) ?? [];
  return forms.split(" ").map((form) => {
    const [category = "", sample] = form.split("=");
    return { category, sample: Number(sample) };
  });
}
