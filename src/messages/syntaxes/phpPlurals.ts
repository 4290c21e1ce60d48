import { languageOf } from "../../catalog/culture.ts";
import { categoryOf } from "../../catalog/plural.ts";
import type { MessageRules } from "../message.ts";
import { wordsOf } from "../segment.ts";
import type { Choice } from "../syntax.ts";
import { countOf, type PipeForm } from "./pipes.ts";

// Laravel and Symfony share plural rules that predate CLDR's. Each list has, in order, a number that selects each form.
const samplesByLanguages: readonly (readonly [string, readonly number[]])[] = [
  ["af am bg bh bn ca da de el en eo es et eu fa fi fil fo fr fur fy gl gu gun ha he hi hu hy is it ku lb ln", [1, 5]],
  ["mg ml mn mr nah nb ne nl nn no nso om or pa pap ps pt so sq sv sw ta te ti tk ur wa zu", [1, 5]],
  ["be bs hr ru sh sr uk", [21, 2, 5]],
  ["cs pl sk", [1, 2, 5]],
  ["ar", [0, 1, 2, 3, 11, 100]],
  ["cy", [1, 2, 8, 5]],
  ["ga", [1, 2, 5]],
  ["lt", [21, 2, 10]],
  ["lv", [0, 21, 5]],
  ["mk", [21, 5]],
  ["mt", [1, 2, 11, 20]],
  ["oc", [1, 5]],
  ["ro", [1, 2, 20]],
  ["sl", [101, 2, 3, 5]],
];
const samplesByLanguage = new Map(
  samplesByLanguages.flatMap(([languages, samples]) => languages.split(" ").map((each) => [each, samples] as const)),
);

/** Every other language always gets the first form. */
export function samplesOf(culture: string): readonly number[] {
  return samplesByLanguage.get(languageOf(culture)) ?? [5];
}

/** A form with an interval stays as it is, with a number from that interval. */
export function intervalChoice({ label }: PipeForm): Choice {
  const [from = 0, to = from] = label.slice(1, -1).split(",").map(boundOf);
  const isInside = (number: number): boolean =>
    (label.startsWith("]") ? number > from : number >= from) && (label.endsWith("[") ? number < to : number <= to);
  const sample = [5, from, from + 1].find((number) => Number.isInteger(number) && number >= 0 && isInside(number));
  return { label, from: [label], ...(sample !== undefined && { sample }) };
}

function boundOf(spelled: string, index: number): number {
  const number = Number(spelled);
  if (!Number.isNaN(number)) return number;
  return index === 0 ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
}

/** The target's own forms for forms without intervals. `undefined` where the pipes only separate texts: `Yes|No`. */
export function positionChoices(forms: readonly PipeForm[], rules: MessageRules): Choice[] | undefined {
  const own = samplesOf(rules.sourceCulture);
  if (forms.length !== own.length || !(countOf(forms) || shareAWord(forms))) return undefined;
  const category = (number: number): string => categoryOf(number, rules.sourceCulture);
  return samplesOf(rules.targetCulture).map((sample, index) => {
    const twin = own.findIndex((number) => category(number) === category(sample));
    return { label: String(index), from: [String(twin < 0 ? own.length - 1 : twin)], sample };
  });
}

/** `child|children` has a word that begins alike in both forms. */
function shareAWord(forms: readonly PipeForm[]): boolean {
  const stems = (form: PipeForm | undefined): string[] =>
    wordsOf(form?.parts ?? [])
      .toLowerCase()
      .match(/(?<!\p{L})\p{L}{3}/gu) ?? [];
  const first = new Set(stems(forms[0]));
  const last = stems(forms.at(-1));
  return last.filter((stem) => first.has(stem)).length * 2 > Math.min(first.size, last.length);
}
